import { getOrAdd } from '../../shared/collections';
import { folderSource } from '../../shared/application/folder-listing';
import type { Folder } from '../../shared/formats/application-files';
import type { Source } from '../../shared/formats/source';
import { requireFileSize } from '../../shared/limits';

export async function bytesOf(file: File): Promise<Uint8Array> {
  requireFileSize(file.name, file.size);
  return new Uint8Array(await file.arrayBuffer());
}

export function factsOf({ size, lastModified }: File): { size: number; modified: number } {
  return { size, modified: lastModified };
}

export async function sourceFromFile(file: File): Promise<Source> {
  return { kind: 'file', name: file.name, bytes: await bytesOf(file) };
}

/** A folder input lists every file beneath the folder, but only those that are needed get read. */
export async function sourceFromFolderInput(files: readonly File[]): Promise<Source> {
  const byPath = new Map<string, File>();
  const listings = new Map<string, Map<string, boolean>>();
  for (const file of files) {
    const parts = file.webkitRelativePath.split('/').slice(1);
    byPath.set(parts.join('/'), file);
    parts.forEach((name, depth) =>
      getOrAdd(listings, parts.slice(0, depth).join('/'), () => new Map()).set(name, depth < parts.length - 1),
    );
  }
  const folder: Folder = {
    list: (path) => Promise.resolve([...(listings.get(path) ?? [])].map(([name, isFolder]) => ({ name, isFolder }))),
    read: (path) => bytesOf(byPath.get(path) as File),
    describe: (path) => Promise.resolve(factsOf(byPath.get(path) as File)),
  };
  return folderSource(files[0]?.webkitRelativePath.split('/')[0] ?? 'The folder', folder);
}
