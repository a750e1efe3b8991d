import { InputError } from '../errors';
import { additions } from '../model/change';
import { Project } from '../model/project';
import { noRecords, type CodePage, type RecordLists, type TextFile } from '../model/records';
import type { Task } from '../task';
import { readApplication } from './application';
import { isSafeFileId, isTagsIni, type SourceFile } from './application-files';
import { decodeText, encodingWarning, type EncodingWarning } from './encoding';
import { problemsOf } from './problems';
import { PROJECT_EXTENSION, looksLikeProjectFile, readProjectFile } from './project-file';
import { parseSettings } from './settings';
import { looksLikeTagsIni, readTagsIni } from './tags-ini-reader';
import { LIST_EXTENSIONS } from '../import/list-file';
import { planFileImport, projectOfImport } from '../import/open-list';
import type { ImportPlan } from '../import/plan';
import type { ReadingChoices } from '../import/reading';
import { isZip } from '../tables/zip';
import type { ListedFile } from '../model/records';
import { writableCodePage } from './code-pages';

export interface FileSource {
  readonly kind: 'file';
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Anything that the studio opens, as bytes. */
export type Source =
  | FileSource
  | {
      readonly kind: 'folder';
      readonly name: string;
      readonly files: readonly SourceFile[];
      readonly listing?: readonly ListedFile[];
    };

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

/** All that the file dialog offers. The last are for history and for web services. */
export const OPENABLE_EXTENSIONS = [
  ...FILE_FORMATS.flatMap((format) => format.extensions),
  ...LIST_EXTENSIONS,
  'dat',
  'wsdl',
  'xml',
];

const extensionOf = (name: string): string => name.split('.').pop()?.toLowerCase() ?? '';

/** Whether it is a list of tags from elsewhere, which opens by way of an import. */
export function isTagList(source: Source): boolean {
  if (source.kind === 'folder') return false;
  const { name, bytes } = source;
  if (isZip(bytes) || extensionOf(name) === 'xls') return true;
  if (!LIST_EXTENSIONS.includes(extensionOf(name))) return false;
  const start = new TextDecoder().decode(bytes.subarray(0, 10_000)).replace(/[\0\uFFFD]/g, '');
  return !looksLikeProjectFile(start) && !looksLikeTagsIni(start);
}

/** `onImport` hears of the repairs and warnings of a tag list, which the project does not keep. */
export function* openSource(
  source: Source,
  choices: ReadingChoices = {},
  onImport?: (plan: ImportPlan) => void,
): Task<Project> {
  if (source.kind === 'file' && isTagList(source)) {
    const plan = yield* planFileImport(new Project(), source, choices);
    onImport?.(plan);
    return yield* projectOfImport(source.name, plan);
  }
  const records = yield* source.kind === 'folder'
    ? readApplication(source.name, source.files, writableCodePage(choices.codePage))
    : readFile(source, writableCodePage(choices.codePage));
  return yield* Project.from(additions(`Open ${source.name}`, records));
}

export interface CodePageDoubt extends EncodingWarning {
  readonly file: string;
}

/** The first text of a source that had to be read in a guessed code page. */
export function codePageDoubt(source: Source, project: Project): CodePageDoubt | undefined {
  const doubted = new Set(problemsOf(project).map(({ file }) => file.replace(/^WorkstationSettings\//, '')));
  const files = source.kind === 'folder' ? source.files : [{ path: source.name, bytes: source.bytes }];
  for (const file of files) {
    if (!('bytes' in file) || !doubted.has(file.path.replace(/^WorkstationSettings\//, ''))) continue;
    try {
      const warning = encodingWarning(decodeText(file.path, file.bytes));
      if (warning) return { ...warning, file: file.path };
    } catch {
      // It could not be read at all, which is among the project's problems.
    }
  }
  return undefined;
}

/** What to call a project that came from this source. */
export function projectNameFor(source: Source): string {
  return source.name.replace(/\.(tagwright|csv|tsv|xlsx|xlsm|json)$/i, '') || 'Untitled';
}

function readFile({ name, bytes }: FileSource, codePage?: CodePage): Task<RecordLists> {
  const file = { id: name, ...decodeText(name, bytes, codePage) };
  const extension = extensionOf(name);
  const format =
    FILE_FORMATS.find((format) => format.recognises?.(file)) ??
    FILE_FORMATS.find((format) => format.extensions.some((known) => known.toLowerCase() === extension));
  if (format) return format.read(file);
  throw new InputError(
    name,
    'Tagwright does not open this kind of file. It opens a project file (.tagwright), a Tags.ini, a settings file (.Dynamic, .Startup, .ini), a tag list (.csv, .tsv, .txt, .xlsx, .json) or an application folder.',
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
