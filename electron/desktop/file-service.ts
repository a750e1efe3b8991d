import path from 'node:path';
import { z } from 'zod';
import { Refusal } from '../../shared/errors';
import type { OutputFile } from '../../shared/formats/export';
import type { Source } from '../../shared/formats/source';
import type { RecentSource } from '../../shared/host';
import { counted } from '../../shared/text';
import { nameOf, pathKey } from '../disk/paths';
import { readSource } from '../disk/read-source';
import { readState, writeState } from '../disk/state-files';
import { planWrite, writeFiles } from '../disk/write-files';
import { SeenFiles } from './seen-files';

const MAX_RECENT = 10;
const isProjectFile = (location: string): boolean => /\.tagwright$/i.test(location);

/** The native dialogs. Each gives undefined if the user cancels. */
export interface Dialogs {
  chooseSource(kind: Source['kind'], startFolder: string | undefined): Promise<string | undefined>;
  /** It asks before an existing file is chosen. */
  chooseFileTarget(suggestedPath: string): Promise<string | undefined>;
  chooseFolderTarget(startFolder: string | undefined): Promise<string | undefined>;
  confirmReplace(files: readonly string[]): Promise<boolean>;
  /** For a project file that someone else has changed. */
  confirmChanged(file: string): Promise<boolean>;
}

/** The desktop's file handling. Every path comes from a dialog, the system or the recent list, never from the page. */
export class FileService {
  readonly #seen: SeenFiles;
  #lastUsed: string | undefined;

  constructor(
    private readonly dialogs: Dialogs,
    private readonly recentFile: string,
    private readonly onRecent: (recent: RecentSource[]) => void,
  ) {
    this.#seen = new SeenFiles(path.join(path.dirname(recentFile), 'seen.json'));
  }

  readonly open = async (location: string): Promise<Source> => {
    const source = await readSource(location);
    if (source.kind === 'file' && isProjectFile(location)) await this.#seen.note(location, source.bytes);
    await this.#remember(location);
    return source;
  };

  readonly pickSource = async (kind: Source['kind']): Promise<Source | undefined> => {
    const location = await this.dialogs.chooseSource(kind, await this.#startFolder());
    return location === undefined ? undefined : this.open(location);
  };

  readonly recentSources = async (): Promise<RecentSource[]> => {
    const paths = (await readState(this.recentFile, z.array(z.string()))) ?? [];
    return paths.map((location) => ({ name: nameOf(location), path: location }));
  };

  readonly openRecent = async (location: string): Promise<Source> => {
    if (!(await this.recentSources()).some((recent) => recent.path === location))
      throw new Refusal(`${location} is not a recent file.`);
    return this.open(location);
  };

  readonly saveFile = async (file: OutputFile): Promise<string | undefined> => {
    const target = await this.dialogs.chooseFileTarget(path.join((await this.#startFolder()) ?? '', file.path));
    if (target === undefined) return undefined;
    this.#lastUsed = target;
    const write = await planWrite(target, file.bytes);
    if ((await this.#seen.hasChanged(write)) && !(await this.dialogs.confirmChanged(target))) return undefined;
    const [backup] = await writeFiles([write]);
    if (isProjectFile(target)) await this.#seen.note(target, file.bytes);
    if (/\.(tagwright|ini)$/i.test(file.path)) await this.#remember(target);
    return `Saved ${target}.${backup ? ` The earlier file is kept as ${path.basename(backup)}.` : ''}`;
  };

  readonly saveFolder = async (_name: string, files: readonly OutputFile[]): Promise<string | undefined> => {
    const folder = await this.dialogs.chooseFolderTarget(await this.#startFolder());
    if (folder === undefined) return undefined;
    this.#lastUsed = folder;
    const plan = await Promise.all(files.map((file) => planWrite(path.join(folder, file.path), file.bytes)));
    const replaced = plan.filter(({ effect }) => effect === 'replace').map(({ target }) => target);
    if (replaced.length > 0 && !(await this.dialogs.confirmReplace(replaced))) return undefined;
    const backups = await writeFiles(plan);
    return `Exported ${counted(files.length, 'file')} to ${folder}.${backups.length > 0 ? ` ${counted(backups.length, 'earlier file')} kept as .bak.` : ''}`;
  };

  /** Electron's dialogs start in Downloads every time unless told. Beside a folder, so as not to invite saving into an application. */
  async #startFolder(): Promise<string | undefined> {
    const last = this.#lastUsed ?? (await this.recentSources())[0]?.path;
    return last && path.dirname(last);
  }

  async #remember(location: string): Promise<void> {
    this.#lastUsed = path.resolve(location);
    const earlier = (await this.recentSources()).map((recent) => recent.path);
    const others = earlier.filter((other) => pathKey(other) !== pathKey(location));
    const paths = [path.resolve(location), ...others].slice(0, MAX_RECENT);
    // The user's file has been read or written by now, and a list that cannot be updated must not say otherwise.
    await writeState(this.recentFile, paths).catch(() => undefined);
    this.onRecent(await this.recentSources());
  }
}
