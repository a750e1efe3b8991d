import { z } from 'zod';
import { sha256 } from '../../shared/digest';
import { pathKey } from '../disk/paths';
import { readState, writeState } from '../disk/state-files';
import { realLocation, type PlannedWrite } from '../disk/write-files';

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

  /** Whether the write would replace something that this app has not seen there. */
  async hasChanged({ target, effect, existing }: PlannedWrite): Promise<boolean> {
    if (effect !== 'replace' || !existing) return false;
    const seen = new Map(await this.#all()).get(await this.#keyOf(target));
    return seen !== undefined && (await sha256(existing)) !== seen;
  }

  async #all(): Promise<[string, string][]> {
    return (await readState(this.stateFile, z.array(z.tuple([z.string(), z.string()])))) ?? [];
  }

  async #keyOf(location: string): Promise<string> {
    return pathKey(await realLocation(location));
  }
}
