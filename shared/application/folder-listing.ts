import { deepEqual } from '../collections';
import {
  TAGS_INI,
  collectApplicationFiles,
  mayEnter,
  tagTypeOfFile,
  type Folder,
  type SourceFile,
} from '../formats/application-files';
import type { Source } from '../formats/source';
import { additions, type Change } from '../model/change';
import type { Project } from '../model/project';
import type { ListedFile } from '../model/records';
import { compareNatural, counted, fold } from '../text';

const MAX_LISTED = 5000;

/** What stands in the folders that were entered. The tag files of one type are one line. No file is opened for this. */
async function listingOf(folder: Folder, files: readonly SourceFile[]): Promise<ListedFile[]> {
  const read = new Map(files.map((file) => [file.path, 'error' in file ? 'Could not be read' : 'Read']));
  const listing: ListedFile[] = [];
  const visit = async (parent: string): Promise<void> => {
    for (const { name, isFolder } of await folder.list(parent).catch(() => [])) {
      const id = parent === '' ? name : `${parent}/${name}`;
      const tagFiles =
        isFolder && tagTypeOfFile(`${id}/1.tag`) ? files.filter(({ path }) => path.startsWith(`${id}/`)).length : 0;
      if (isFolder && !tagTypeOfFile(`${id}/1.tag`) && mayEnter(id)) await visit(id);
      else if (listing.length < MAX_LISTED) {
        const { size, modified, isReadOnly } =
          (isFolder ? undefined : await folder.describe?.(id).catch(() => undefined)) ?? {};
        const attributes = [isFolder && 'Folder', isReadOnly && 'Read-only', name.startsWith('.') && 'Hidden']
          .filter(Boolean)
          .join(', ');
        listing.push({
          id,
          size,
          modified,
          attributes,
          use: tagFiles > 0 ? `Read: ${counted(tagFiles, 'tag file')}` : (read.get(id) ?? 'Ignored'),
        });
      }
    }
  };
  await visit('');
  return listing;
}

export async function folderSource(name: string, folder: Folder, signal?: AbortSignal): Promise<Source> {
  const files = await collectApplicationFiles(folder, signal);
  return { kind: 'folder', name, files, listing: await listingOf(folder, files) };
}

/** Notes what the folder held, with each kept file as it was read. */
export function notingListing(project: Project, listing: readonly ListedFile[]): Change {
  return additions('List the folder', {
    listed: listing.map((entry) => ({ ...entry, read: project.files.get(entry.id) })),
  });
}

export interface FolderRow extends ListedFile {
  /** What an export into the folder would do to it. */
  readonly onExport: string;
}

export function folderRows(project: Project): FolderRow[] {
  const { files, listing } = project;
  const rows = new Map([...listing].map(([id, entry]): [string, FolderRow] => [fold(id), { ...entry, onExport: '' }]));
  for (const id of [...files.keys(), TAGS_INI]) {
    const entry = rows.get(fold(id));
    const onExport = !entry
      ? listing.size > 0
        ? 'Created'
        : 'Written'
      : entry.read && deepEqual(entry.read, files.get(id))
        ? 'Unchanged'
        : 'Changed';
    rows.set(fold(id), { id, attributes: '', use: '', ...entry, onExport });
  }
  return [...rows].sort(([a], [b]) => compareNatural(a, b)).map(([, row]) => row);
}
