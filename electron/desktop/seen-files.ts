import { z } from 'zod';
import { sha256 } from '../../shared/digest';
import { ifPresent } from '../disk/disk-errors';
import { pathKey } from '../disk/paths';
import { readBytes } from '../disk/read-source';
import { readState, writeState } from '../disk/state-files';
import { realLocation } from '../disk/write-files';

const MAX_REMEMBERED = 200;

/** What each project file held when this app last read or wrote it. It outlasts the app, as a stored project does. */
export class SeenFiles {
  constructor(private readonly stateFile: string) {}

  async note(location: string, bytes: Uint8Array): Promise<void> {
    const key = await this.#keyOf(location);
    const others = (await this.#all()).filter(([other]) => other !== key);
    // The user's file has been read or written by now, and a failure here must not say otherwise.
    await writeState(this.stateFile, [[key, await sha256(bytes)], ...others].slice(0, MAX_REMEMBERED)).catch(
      () => undefined,
    );
  }

  async hasChanged(location: string): Promise<boolean> {
    const seen = new Map(await this.#all()).get(await this.#keyOf(location));
    const bytes = seen === undefined ? undefined : await ifPresent(readBytes(location));
    return bytes !== undefined && (await sha256(bytes)) !== seen;
  }

  async #all(): Promise<[string, string][]> {
    return (await readState(this.stateFile, z.array(z.tuple([z.string(), z.string()])))) ?? [];
  }

  async #keyOf(location: string): Promise<string> {
    return pathKey(await realLocation(location));
  }
}
