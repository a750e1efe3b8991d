import { messageOf } from '../errors';
import type { Project } from '../model/project';
import type { TextFile } from '../model/records';
import { compareCodeUnits, fold } from '../text';
import { decodeText } from './encoding';
import { APP_ROOT, typeFileName } from './modules';

export const TAGS_INI = 'Tags.ini';

/** A file as a host hands it over. One that could not be read has the reason instead of bytes. */
export type SourceFile = { readonly path: string } & ({ readonly bytes: Uint8Array } | { readonly error: string });

/** A folder on a disk or in a browser. Paths are relative to it, with forward slashes; its own is empty. */
export interface Folder {
  list(path: string): Promise<{ name: string; isFolder: boolean }[]>;
  read(path: string): Promise<Uint8Array>;
  describe?(path: string): Promise<{ size: number; modified: number; isReadOnly?: boolean }>;
}

const TAG_FILE = /^(?:Tags\/)?([^/]+)_\d+\/[^/]+\.tag$/i;
const SETTINGS_FILE = /^(?:Settings|WorkstationSettings\/[^/]+)\.(?:Dynamic|Startup)$/i;
const PHRASE_FILE = /^Languages\/[^/]+\.csv$/i;
const FOLDER_TO_ENTER = /^(?:Tags|Languages|WorkstationSettings|(?:Tags\/)?[^/]+_\d+)$/i;

/** The type of the tags in a file. Only the name of its folder says so. */
export function tagTypeOfFile(path: string): string | undefined {
  return TAG_FILE.exec(path)?.[1];
}

export function mayEnter(folder: string): boolean {
  return FOLDER_TO_ENTER.test(folder);
}

export function isPhraseFile(path: string): boolean {
  return PHRASE_FILE.test(path);
}

export function isTagsIni(path: string): boolean {
  return fold(path) === fold(TAGS_INI);
}

function isModuleFile(path: string): boolean {
  return /^[^/]+\.SRC$/i.test(path);
}

/** As opposed to the phrase and source files that a project also keeps. */
export function isSettingsFile(path: string): boolean {
  return !isPhraseFile(path) && !isModuleFile(path);
}

export function isKeptFile(path: string): boolean {
  return SETTINGS_FILE.test(path) || isPhraseFile(path) || isModuleFile(path);
}

/** Whether a project may hold a file of this path. An export writes it, so it must stay inside the folder. */
export function isSafeFileId(path: string): boolean {
  return !/[\\:*?"<>|\p{Cc}]/u.test(path) && (isKeptFile(path) || (/^[^/]+\.ini$/i.test(path) && !isTagsIni(path)));
}

export function findFile(project: Project, path: string): TextFile | undefined {
  return [...project.files.values()].find((file) => fold(file.id) === fold(path));
}

/** Reads the files that Tagwright uses and no others. Data, .sync and the accounts are never entered or opened. */
export async function collectApplicationFiles(folder: Folder, signal?: AbortSignal): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  const modules = new Map<string, string>();
  const attempt = async (path: string, work: () => Promise<unknown>): Promise<void> => {
    signal?.throwIfAborted();
    await work().catch((error: unknown) => {
      signal?.throwIfAborted();
      files.push({ path, error: messageOf(error) });
    });
  };
  const read = (path: string): Promise<void> =>
    attempt(path, async () => files.push({ path, bytes: await folder.read(path) }));
  const visit = async (parent: string): Promise<void> => {
    const entries = await folder.list(parent);
    const isApplication = entries.some(({ name }) => /^(Tags|Settings\.Dynamic)$/i.test(name));
    for (const { name, isFolder } of entries) {
      const path = parent === '' ? name : `${parent}/${name}`;
      // Type folders stand at the top only where the Tags folder itself was opened.
      if (parent === '' && isApplication && /_\d+$/.test(name)) continue;
      if (isFolder && mayEnter(path)) await attempt(path, () => visit(path));
      else if (!isFolder && isModuleFile(path) && fold(path) !== fold(APP_ROOT)) modules.set(fold(path), path);
      else if (!isFolder && (isKeptFile(path) || isTagsIni(path) || tagTypeOfFile(path))) await read(path);
    }
  };
  await visit('');
  for (const path of neededModules(files, modules)) await read(path);
  return files.sort((a, b) => compareCodeUnits(a.path, b.path));
}

/** The source files of the tag types in use. An export has no tag files, and only the source files that were needed. */
function neededModules(files: readonly SourceFile[], modules: ReadonlyMap<string, string>): string[] {
  const types = new Set(files.flatMap(({ path }) => tagTypeOfFile(path) ?? []));
  if (types.size === 0 && files.some(({ path }) => isTagsIni(path))) return [...modules.values()];
  const appRoot = files.find(({ path }) => fold(path) === fold(APP_ROOT));
  let declarations = '';
  try {
    if (appRoot && 'bytes' in appRoot) declarations = decodeText(appRoot.path, appRoot.bytes).text;
  } catch {
    // The reader reports it. Each type's file is then looked for under the type's own name.
  }
  return [...new Set([...types].flatMap((type) => modules.get(fold(typeFileName(declarations, type))) ?? []))];
}
