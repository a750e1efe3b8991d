import { messageOf } from '../errors';
import type { Project } from '../model/project';
import type { TextFile } from '../model/records';
import { compareCodeUnits, fold } from '../text';

export const TAGS_INI = 'Tags.ini';

/** A file as a host hands it over. One that could not be read has the reason instead of bytes. */
export type SourceFile = { readonly path: string } & ({ readonly bytes: Uint8Array } | { readonly error: string });

/** A folder on a disk or in a browser. Paths are relative to it, with forward slashes; its own is empty. */
export interface Folder {
  list(path: string): Promise<{ name: string; isFolder: boolean }[]>;
  read(path: string): Promise<Uint8Array>;
}

const TAG_FILE = /^(?:Tags\/)?([^/]+)_\d+\/[^/]+\.tag$/i;
const SETTINGS_FILE = /^(?:Settings|WorkstationSettings\/[^/]+)\.(?:Dynamic|Startup)$/i;
const PHRASE_FILE = /^Languages\/[^/]+\.csv$/i;
const FOLDER_TO_ENTER = /^(?:Tags|Languages|WorkstationSettings|(?:Tags\/)?[^/]+_\d+)$/i;

/** The type of the tags in a file. Only the name of its folder says so. */
export function tagTypeOfFile(path: string): string | undefined {
  return TAG_FILE.exec(path)?.[1];
}

export function isPhraseFile(path: string): boolean {
  return PHRASE_FILE.test(path);
}

export function isTagsIni(path: string): boolean {
  return fold(path) === fold(TAGS_INI);
}

export function isKeptFile(path: string): boolean {
  return SETTINGS_FILE.test(path) || isPhraseFile(path);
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
  const visit = async (parent: string): Promise<void> => {
    const entries = await folder.list(parent);
    const isApplication = entries.some(({ name }) => /^(Tags|Settings\.Dynamic)$/i.test(name));
    for (const { name, isFolder } of entries) {
      signal?.throwIfAborted();
      const path = parent === '' ? name : `${parent}/${name}`;
      // Type folders stand at the top only where the Tags folder itself was opened.
      if (parent === '' && isApplication && /_\d+$/.test(name)) continue;
      try {
        if (isFolder && FOLDER_TO_ENTER.test(path)) await visit(path);
        else if (!isFolder && (isKeptFile(path) || isTagsIni(path) || tagTypeOfFile(path))) {
          files.push({ path, bytes: await folder.read(path) });
        }
      } catch (error) {
        signal?.throwIfAborted();
        files.push({ path, error: messageOf(error) });
      }
    }
  };
  await visit('');
  return files.sort((a, b) => compareCodeUnits(a.path, b.path));
}
