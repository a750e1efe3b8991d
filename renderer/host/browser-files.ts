import { getOrAdd } from '../../shared/collections';
import { collectApplicationFiles, type Folder } from '../../shared/formats/application-files';
import type { Source } from '../../shared/formats/source';
import { requireFileSize } from '../../shared/limits';

async function bytesOf(file: File): Promise<Uint8Array> {
  requireFileSize(file.name, file.size);
  return new Uint8Array(await file.arrayBuffer());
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
  };
  return {
    kind: 'folder',
    name: files[0]?.webkitRelativePath.split('/')[0] ?? 'The folder',
    files: await collectApplicationFiles(folder),
  };
}

function fileOf(entry: FileSystemEntry | undefined): Promise<File> {
  return new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
}

async function entriesOf(directory: FileSystemEntry | undefined): Promise<FileSystemEntry[]> {
  const reader = (directory as FileSystemDirectoryEntry).createReader();
  const entries: FileSystemEntry[] = [];
  // Chromium gives a hundred entries a call, and an empty batch at the end.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

export async function sourceFromDroppedFolder(root: FileSystemEntry, signal: AbortSignal): Promise<Source> {
  const known = new Map([['', root]]);
  const folder: Folder = {
    async list(path) {
      const entries = await entriesOf(known.get(path));
      for (const entry of entries) known.set(path === '' ? entry.name : `${path}/${entry.name}`, entry);
      return entries.map(({ name, isDirectory }) => ({ name, isFolder: isDirectory }));
    },
    read: async (path) => bytesOf(await fileOf(known.get(path))),
  };
  return { kind: 'folder', name: root.name, files: await collectApplicationFiles(folder, signal) };
}
