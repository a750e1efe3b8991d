import { InputError } from '../errors';
import { decodeText, encodingWarning, readableText, splitLines, type EncodingWarning } from '../formats/encoding';
import { looksLikeProjectFile, readProjectFile } from '../formats/project-file';
import { tagTable } from '../formats/tag-table';
import { looksLikeTagsIni, readTagsIni } from '../formats/tags-ini-reader';
import { requireFileSize } from '../limits';
import { additions } from '../model/change';
import { Project } from '../model/project';
import type { Notice, TextFile } from '../model/records';
import { DELIMITERS, declaredDelimiter, readDelimited } from '../tables/delimited';
import type { Table } from '../tables/table';
import { readWorkbook, type Workbook } from '../tables/workbook';
import { isZip } from '../tables/zip';
import { finish, type Task } from '../task';
import { readIgnitionJson, type IgnitionNode } from './ignition/nodes';
import { findHeader } from './layout';
import { describeCodePage, fromCodePage, isCodePage, writableCodePage, type ListCodePage } from '../formats/code-pages';

export const LIST_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'json'];

export interface TextChoices {
  readonly codePage?: ListCodePage;
  readonly delimiter?: string;
}

/** A file of tags, unpacked and split into cells, but not yet understood. */
export interface ListFile {
  readonly name: string;
  readonly tables: readonly Table[];
  readonly workbook?: Workbook;
  readonly ignition?: readonly IgnitionNode[];
  /** Where the text is not Unicode, so that its code page is a guess. */
  readonly encoding?: EncodingWarning;
  /** Separators that fit equally well. The first is the one used. */
  readonly rivalDelimiters?: readonly string[];
  /** What was wrong in a project file or a Tags.ini. */
  readonly notices?: readonly Notice[];
}

const SAMPLE_LENGTH = 1 << 16;
const OLD_OFFICE_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** The separators under which the start of the text has the best header, and the most rows that fit it. */
function bestDelimiters(text: string): string[] {
  const trials = DELIMITERS.map((delimiter) => {
    const table = finish(readDelimited(text.slice(0, SAMPLE_LENGTH), delimiter));
    const header = findHeader(table);
    const width = header?.row.cells.length ?? 0;
    const fitting = table.rows.filter(({ cells, damage }) => !damage && cells.length === width).length;
    const isNamed = (header?.score ?? 0) > 1;
    return {
      delimiter,
      width,
      merit:
        (header?.score ?? 0) * 1e6 +
        (width > 1 || isNamed ? fitting / (table.rows.length || 1) : 0) +
        (width > 1 ? 1 : 0),
    };
  });
  const top = Math.max(...trials.map(({ merit }) => merit));
  const best = trials.filter(({ merit }) => merit === top);
  return (best[0]?.width === 1 ? best.slice(0, 1) : best).map(({ delimiter }) => delimiter);
}

function* readOwnFile(file: TextFile): Task<ListFile> {
  const records = yield* looksLikeProjectFile(file.text) ? readProjectFile(file) : readTagsIni(file);
  const project = yield* Project.from(additions(file.id, records));
  const { rows } = yield* tagTable(project, project.tree.root.descendants());
  const notices = records.notice.filter((notice) => notice.file === file.id);
  return {
    name: file.id,
    notices,
    tables: [{ name: '', rows: rows.map((cells, index) => ({ line: index + 1, cells })) }],
  };
}

export function* readListFile(
  name: string,
  bytes: Uint8Array,
  { codePage, delimiter }: TextChoices = {},
): Task<ListFile> {
  requireFileSize(name, bytes.length);
  if (isZip(bytes)) {
    const workbook = yield* readWorkbook(name, bytes);
    return { name, workbook, tables: workbook.sheets };
  }
  if (OLD_OFFICE_FILE.every((byte, index) => bytes[index] === byte))
    throw new InputError(name, 'this is an old .xls workbook, or one with a password. Save it as .xlsx without one.');
  const doubleByte = codePage && !isCodePage(codePage) ? codePage : undefined;
  const decoded = decodeText(name, bytes, doubleByte ? undefined : writableCodePage(codePage));
  if (looksLikeProjectFile(decoded.text) || looksLikeTagsIni(decoded.text))
    return yield* readOwnFile({ id: name, ...decoded });
  const isDoubleByte = doubleByte && isCodePage(decoded.encoding);
  const text = (isDoubleByte ? fromCodePage(bytes, doubleByte) : readableText(decoded)).replace(/^\uFEFF+/, '');
  if (text.trim() === '') throw new InputError(name, 'the file is empty.');
  if (text.slice(0, SAMPLE_LENGTH).includes('\0'))
    throw new InputError(name, 'this is not a text file or an .xlsx workbook.');
  const guess = encodingWarning(decoded);
  const encoding =
    guess && isDoubleByte
      ? {
          ...guess,
          sample: splitLines(text)[guess.line - 1]?.slice(0, 60) ?? '',
          message: `It was read as ${describeCodePage(doubleByte)}.`,
        }
      : guess;
  if (/\.json$/i.test(name) || /^\s*(\[\s*)?\{\s*"/.test(text.slice(0, 200)))
    return { name, encoding, tables: [], ignition: readIgnitionJson(name, text) };
  const stated = delimiter ?? declaredDelimiter(text);
  const delimiters = stated === undefined ? bestDelimiters(text) : [stated];
  const table = yield* readDelimited(text, delimiters[0] ?? ',');
  return { name, encoding, tables: [table], rivalDelimiters: delimiters.length > 1 ? delimiters : undefined };
}
