import { folderSource } from '../../shared/application/folder-listing';
import type { Folder } from '../../shared/formats/application-files';
import type { Source } from '../../shared/formats/source';
import { bytesOf, factsOf, sourceFromFile } from './browser-files';

/** A dropped file or folder, by either of the browser's two interfaces. */
interface Item {
  readonly name: string;
  readonly isFolder: boolean;
  children(): Promise<Item[]>;
  file(): Promise<File>;
}

function fromEntry(entry: FileSystemEntry): Item {
  return {
    name: entry.name,
    isFolder: entry.isDirectory,
    file: () => new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
    async children() {
      const reader = (entry as FileSystemDirectoryEntry).createReader();
      const items: Item[] = [];
      // Chromium gives a hundred entries a call, and an empty batch at the end.
      for (;;) {
        const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
        if (batch.length === 0) return items;
        items.push(...batch.map(fromEntry));
      }
    },
  };
}

function fromHandle(handle: FileSystemHandle): Item {
  return {
    name: handle.name,
    isFolder: handle.kind === 'directory',
    file: () => (handle as FileSystemFileHandle).getFile(),
    async children() {
      const items: Item[] = [];
      for await (const child of (handle as FileSystemDirectoryHandle).values()) items.push(fromHandle(child));
      return items;
    },
  };
}

function folderOf(root: Item): Folder {
  const known = new Map([['', root]]);
  return {
    async list(path) {
      const items = await (known.get(path) as Item).children();
      for (const item of items) known.set(path === '' ? item.name : `${path}/${item.name}`, item);
      return items;
    },
    describe: async (path) => factsOf(await (known.get(path) as Item).file()),
    read: async (path) => bytesOf(await (known.get(path) as Item).file()),
  };
}

/** Call it during the drop event: the browser empties the transfer afterwards. */
export async function sourceFromDrop({ items, files }: DataTransfer, signal: AbortSignal): Promise<Source> {
  const [file] = files;
  if (!file || files.length > 1) throw new Error('Drop one file or one folder at a time.');
  const item = [...items].find(({ kind }) => kind === 'file') as DataTransferItem & {
    getAsFileSystemHandle(): Promise<FileSystemHandle>;
  };
  const entry = item.webkitGetAsEntry();
  if (!entry?.isDirectory) return sourceFromFile(file);
  // Entries cannot be read by a page that was opened from a file. Handles can, but a browser may restrict them.
  const root = location.protocol === 'file:' ? fromHandle(await item.getAsFileSystemHandle()) : fromEntry(entry);
  return folderSource(root.name, folderOf(root), signal);
}
