import { readFile, readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError, Refusal } from '../../shared/errors';
import { folderSource } from '../../shared/application/folder-listing';
import type { Folder } from '../../shared/formats/application-files';
import type { Source } from '../../shared/formats/source';
import { requireFileSize } from '../../shared/limits';
import { causeOf } from './disk-errors';
import { nameOf } from './paths';

export async function readBytes(file: string): Promise<Uint8Array> {
  requireFileSize(file, (await stat(file)).size);
  return readFile(file);
}

export function diskFolder(root: string): Folder {
  const explained = (error: unknown): never => {
    throw new Error(causeOf(error));
  };
  return {
    async list(relative) {
      const entries = await readdir(path.join(root, relative), { withFileTypes: true }).catch(explained);
      const leadsToFolder = (name: string): Promise<boolean> =>
        stat(path.join(root, relative, name)).then(
          (target) => target.isDirectory(),
          () => false,
        );
      return Promise.all(
        entries.map(async (entry) => ({
          name: entry.name,
          isFolder: entry.isSymbolicLink() ? await leadsToFolder(entry.name) : entry.isDirectory(),
        })),
      );
    },
    async describe(relative) {
      const { size, mtimeMs, mode } = await stat(path.join(root, relative));
      return { size, modified: Math.round(mtimeMs), isReadOnly: (mode & 0o200) === 0 };
    },
    read: (relative) => readBytes(path.join(root, relative)).catch(explained),
  };
}

/** The descriptions and settings of a Tags folder stand beside it, so its application is what gets opened. */
export async function sourceRoot(location: string): Promise<string> {
  const absolute = path.resolve(location);
  if (!/^Tags$/i.test(path.basename(absolute))) return absolute;
  const siblings = await readdir(path.dirname(absolute)).catch(() => []);
  return siblings.some((name) => /^(Languages|Settings\.Dynamic)$/i.test(name)) ? path.dirname(absolute) : absolute;
}

export async function readSource(location: string): Promise<Source> {
  try {
    if (!(await stat(location)).isDirectory())
      return { kind: 'file', name: path.basename(location), bytes: await readBytes(location) };
    const root = await sourceRoot(location);
    return await folderSource(nameOf(root), diskFolder(root));
  } catch (error) {
    throw error instanceof Refusal ? error : new InputError(location, causeOf(error));
  }
}
