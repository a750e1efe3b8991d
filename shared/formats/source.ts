import { InputError } from '../errors';
import { additions } from '../model/change';
import { Project } from '../model/project';
import { noRecords, type RecordLists, type TextFile } from '../model/records';
import type { Task } from '../task';
import { readApplication } from './application';
import { isSafeFileId, isTagsIni, type SourceFile } from './application-files';
import { decodeText } from './encoding';
import { PROJECT_EXTENSION, looksLikeProjectFile, readProjectFile } from './project-file';
import { parseSettings } from './settings';
import { looksLikeTagsIni, readTagsIni } from './tags-ini-reader';

/** Anything that the studio opens, as bytes. */
export type Source =
  | { readonly kind: 'file'; readonly name: string; readonly bytes: Uint8Array }
  | { readonly kind: 'folder'; readonly name: string; readonly files: readonly SourceFile[] };

interface FileFormat {
  /** Without the dot. */
  readonly extensions: readonly string[];
  /** True where the content or the name leaves no doubt, whatever the extension. */
  recognises?(file: TextFile): boolean;
  read(file: TextFile): Task<RecordLists>;
}

const FILE_FORMATS: readonly FileFormat[] = [
  {
    extensions: [PROJECT_EXTENSION.slice(1)],
    recognises: ({ text }) => looksLikeProjectFile(text),
    read: readProjectFile,
  },
  { extensions: [], recognises: ({ id, text }) => isTagsIni(id) || looksLikeTagsIni(text), read: readTagsIni },
  { extensions: ['Dynamic', 'Startup', 'ini'], read: readSettingsFile },
];

export const OPENABLE_EXTENSIONS = FILE_FORMATS.flatMap((format) => format.extensions);

export function* openSource(source: Source): Task<Project> {
  const records = yield* source.kind === 'folder'
    ? readApplication(source.name, source.files)
    : readFile(source.name, source.bytes);
  return yield* Project.from(additions(`Open ${source.name}`, records));
}

/** What to call a project that came from this source. */
export function projectNameFor(source: Source): string {
  return source.name.replace(/\.tagwright$/i, '') || 'Untitled';
}

function readFile(name: string, bytes: Uint8Array): Task<RecordLists> {
  // An exported zip is stored uncompressed, so a look at its text would take it for the Tags.ini inside.
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new InputError(name, 'this is a zip file or a workbook. If it is an export, unpack it and open the folder.');
  const file = { id: name, ...decodeText(name, bytes) };
  const extension = name.split('.').pop()?.toLowerCase();
  const format =
    FILE_FORMATS.find((format) => format.recognises?.(file)) ??
    FILE_FORMATS.find((format) => format.extensions.some((known) => known.toLowerCase() === extension));
  if (format) return format.read(file);
  throw new InputError(
    name,
    'Tagwright does not open this kind of file. It opens a project file (.tagwright), a Tags.ini, a settings file (.Dynamic, .Startup, .ini) or an application folder.',
  );
}

function* readSettingsFile(file: TextFile): Task<RecordLists> {
  requireSettings(file);
  yield;
  // Any other name than Settings.Dynamic or Settings.Startup is a workstation's.
  const id = [file.id, `WorkstationSettings/${file.id}`].find(isSafeFileId);
  if (id === undefined) throw new InputError(file.id, 'Windows does not allow this file name. Rename the file.');
  return { ...noRecords(), file: [{ ...file, id }] };
}

/** Refuses a file that is something else altogether, as opposed to a settings file with damaged lines. */
export function requireSettings(file: TextFile): void {
  const { sections, damaged } = parseSettings(file.text);
  const damagedLines = new Set(damaged.map(({ line }) => line));
  if (damaged[0] && sections.every(({ line }) => damagedLines.has(line))) {
    throw new InputError(file.id, 'this is not a settings file: it has no section such as [System].', damaged[0].line);
  }
}
