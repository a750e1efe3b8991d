import { getOrAdd } from '../collections';
import { InputError } from '../errors';
import { DECIMAL } from '../fields/edit';
import { parseFlag } from '../fields/entries';
import { decodeText, readableText, splitLines } from '../formats/encoding';
import { Notices } from '../formats/notices';
import { findDecimalMark, withDecimalPoint } from '../import/decimals';
import { readListFile } from '../import/list-file';
import { Doubt, decimalDoubt, type ReadingChoices } from '../import/reading';
import type { Project } from '../model/project';
import type { Notice } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { unguarded } from '../tables/delimited';
import { isBlank, rowText, textOf, type Table, type TableRow } from '../tables/table';
import { isZip } from '../tables/zip';
import { holdsText } from '../tag-types/io';
import { forEach, type Task } from '../task';
import { counted, fold, quoted } from '../text';
import { parseInstant, type DateOrder } from '../time/spellings';
import { SECOND } from '../time/zones';
import { bitOf, type Reading, type Samples } from './series';

export interface HistoryChoices extends ReadingChoices {
  /** For times that do not say theirs. By default UTC. */
  readonly zone?: string;
  readonly dateOrder?: DateOrder;
  /** The user's own matches, by heading. With it, a file may have no match yet. */
  readonly columnTags?: ReadonlyMap<string, TagNode | undefined>;
  /** For a file of one series. */
  readonly tag?: TagNode;
  /** For a ReadX file, which has no times: the first, and the seconds between values. */
  readonly start?: number;
  readonly interval?: number;
}

export interface HistoryFile {
  readonly series: readonly {
    readonly node: TagNode;
    readonly heading?: string;
    readonly samples: Pick<Samples, 'times' | 'values' | 'attributes'>;
  }[];
  /** Those of a table, used or not. */
  readonly headings?: readonly string[];
  readonly notices: readonly Notice[];
}

const imported = (times: readonly number[], values: readonly Reading[]): HistoryFile['series'][number]['samples'] => ({
  times,
  values,
  attributes: new Array<number>(times.length).fill(bitOf('Imported')),
});
const numberIn = (text: string): number | undefined =>
  DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;

/** As ReadX does: a line that is blank, or has anything but one number, is Invalid. */
function readReadX(file: string, lines: readonly string[], { tag, start, interval }: HistoryChoices): HistoryFile {
  if (!tag || start === undefined || interval === undefined)
    throw new Doubt('seriesTimes', file, 'it has a number on each line, and neither times nor a tag’s name.');
  const notices = new Notices();
  const values = lines.slice(0, -1).map((line) => numberIn(line.trim()));
  if (lines.at(-1)?.trim()) {
    notices.warning(
      { file, line: lines.length },
      'ReadX needs a line break after the last value. It was read here all the same.',
    );
    values.push(numberIn(lines.at(-1)?.trim() ?? ''));
  }
  const invalid = values.filter((value) => value === undefined).length;
  if (invalid > 0)
    notices.warning(
      { file, line: values.indexOf(undefined) + 1 },
      `Read as Invalid, being blank or not one number: ${counted(invalid, 'line')}.`,
    );
  const times = values.map((_, index) => start + Math.round(index * interval * SECOND));
  return { series: [{ node: tag, samples: imported(times, values) }], notices: notices.all };
}

interface Shape {
  readonly header: TableRow | undefined;
  readonly body: readonly TableRow[];
  /** One, or a date's and a time of day's. */
  readonly timeColumns: readonly number[];
  headingOf(column: number): string;
}

const TIME_HEADING = /time|date|^ts$|utc|epoch|zeit|datum/i;

function shapeOf(file: string, { rows }: Table): Shape {
  const isTime = (text: string): boolean =>
    (['dmy', 'mdy'] as const).some((order) => parseInstant(text, 'UTC', order) !== undefined);
  const texts = (row: TableRow | undefined): string[] => Array.from(row?.cells ?? [], (cell) => textOf(cell).trim());
  const isClock = (text: string): boolean => /^\d{1,2}:\d\d/.test(text);
  for (const [index, row] of rows.slice(0, 100).entries()) {
    // A row of units may stand between the headings and the values.
    const header =
      rows.slice(Math.max(0, index - 2), index).findLast((it) => texts(it).some((text) => TIME_HEADING.test(text))) ??
      rows[index - 1];
    const [cells, headings] = [texts(row), texts(header)];
    // R writes each row's number first, and no heading for it.
    const shift = headings.length > 0 && cells.length === headings.length + 1 && /^\d+$/.test(cells[0] ?? '') ? 1 : 0;
    const isHeaded = (column: number): boolean => TIME_HEADING.test(headings[column - shift] ?? '');
    const candidates = cells.flatMap((text, column) =>
      isTime(text) && (!DECIMAL.test(text) || isHeaded(column) || column === 0) ? [column] : [],
    );
    const column = candidates.find(isHeaded) ?? candidates[0];
    // A title row may hold a date too, but the next row then has none beneath it.
    if (
      column === undefined ||
      cells.length < 2 ||
      (rows[index + 1] && texts(rows[index + 1]).every((text) => !/^[-+.\d]/.test(text)))
    )
      continue;
    const clock = cells[column]?.includes(':') ? -1 : cells.findIndex(isClock);
    return {
      header,
      body: rows.slice(index),
      timeColumns: clock < 0 ? [column] : [column, clock],
      headingOf: (at) => unguarded(headings[at - shift] ?? ''),
    };
  }
  throw new InputError(file, 'no column holds dates and times, and it is not a file of one number a line.');
}

/** Dates such as 03/04/2026 are settled by any other in the file that can be read only one way. */
function dateOrderOf(file: string, body: readonly TableRow[], stampOf: (row: TableRow) => string): DateOrder {
  let doubt: TableRow | undefined;
  for (const row of body) {
    const [, first = '', mark, second = ''] =
      /^(?:[a-z]+,?\s+)?(\d{1,2})([./-])(\d{1,2})[./-]\d/i.exec(stampOf(row)) ?? [];
    if (mark === undefined || first === second) continue;
    if (Number(first) > 12 || Number(second) > 12) return Number(first) > 12 ? 'dmy' : 'mdy';
    doubt ??= row;
  }
  if (doubt)
    throw new Doubt(
      'dateOrder',
      file,
      `${quoted(stampOf(doubt))} could have the day or the month first, and no other date settles which.`,
      doubt.line,
    );
  return 'dmy';
}

/** By full name, or by a short name that only one tag has. A closing ":Value" is as a query's result has it. */
function tagFinder({ tree }: Project): (heading: string) => TagNode | string {
  const byShortName = new Map<string, TagNode[]>();
  for (const node of tree.root.descendants()) getOrAdd(byShortName, node.key, () => []).push(node);
  return (heading) => {
    const name = heading.replace(/:value$/i, '');
    const full = tree.named(name);
    const [node, other] = full.length > 0 ? full : (byShortName.get(fold(name)) ?? []);
    return other
      ? `Several tags have that name, such as ${quoted(other.fullName)}. Use the full name.`
      : (node ?? 'No tag has that name.');
  };
}

function* readTable(project: Project, file: string, table: Table, choices: HistoryChoices): Task<HistoryFile> {
  const { header, body, timeColumns, headingOf } = shapeOf(file, table);
  const notices = new Notices();
  const width = Math.max(header?.cells.length ?? 0, body[0]?.cells.length ?? 0);
  const others = Array.from({ length: width }, (_, column) => column).filter(
    (column) => !timeColumns.includes(column) && (header ? headingOf(column) !== '' : !isBlank(body[0]?.cells[column])),
  );
  const find = tagFinder(project);
  const found = others.map((column) => ({
    column,
    match: choices.columnTags?.has(headingOf(column))
      ? (choices.columnTags.get(headingOf(column)) ?? 'No tag is chosen.')
      : choices.tag && others.length === 1
        ? choices.tag
        : find(headingOf(column)),
  }));
  // Of two columns for one tag, the later would overwrite the earlier at every time.
  const taken = new Map<TagNode, number>();
  for (const it of found) {
    if (typeof it.match === 'string') continue;
    const first = getOrAdd(taken, it.match, () => it.column);
    if (first !== it.column) it.match = `The column ${quoted(headingOf(first))} is for the same tag.`;
  }
  const columns = found.flatMap(({ column, match }) =>
    typeof match === 'string'
      ? []
      : [{ column, node: match, values: [] as Reading[], bad: [] as TableRow[], empty: [] as TableRow[] }],
  );
  const unmatched = found.flatMap(({ column, match }) =>
    typeof match === 'string' ? [`${quoted(headingOf(column))}: ${match}`] : [],
  );
  if (columns.length === 0 && !choices.columnTags) {
    const cause = `no column is headed with a tag’s name. ${unmatched.slice(0, 5).join(' ')}`;
    throw others.length === 1
      ? new Doubt('seriesTag', file, cause, header?.line)
      : new InputError(file, cause, header?.line);
  }
  for (const cause of unmatched) notices.warning({ file, line: header?.line }, `Left out: the column ${cause}`);

  const stampOf = ({ cells }: TableRow): string => timeColumns.map((column) => textOf(cells[column]).trim()).join(' ');
  const order = choices.dateOrder ?? dateOrderOf(file, body, stampOf);
  const { mark, doubt } = findDecimalMark(
    body,
    columns.filter(({ node }) => !holdsText(node.tag.params)).map(({ column }) => column),
    table.delimiter === ';',
  );
  if (doubt && !choices.decimalMark) throw decimalDoubt(file, doubt);

  const times: number[] = [];
  const undated: TableRow[] = [];
  yield* forEach(body, (row) => {
    const isOverlong = table.delimiter !== undefined && !row.cells.slice(width).every(isBlank);
    const time = row.damage || isOverlong ? undefined : parseInstant(stampOf(row), choices.zone, order);
    if (time === undefined) return undated.push(row);
    for (const { column, node, values, bad, empty } of columns) {
      const text = textOf(row.cells[column]).trim();
      const plain = withDecimalPoint(text, choices.decimalMark ?? mark);
      const value =
        text === '' ? undefined : holdsText(node.tag.params) ? unguarded(text) : (numberIn(plain) ?? flagIn(text));
      if (value === undefined) (text === '' ? empty : bad).push(row);
      values.push(value);
    }
    return times.push(time);
  });
  const [firstUndated] = undated;
  if (firstUndated)
    notices.error(
      { file, line: firstUndated.line, text: rowText(firstUndated) },
      `Left out, for a time or cells that cannot be read, such as ${quoted(stampOf(firstUndated))}: ${counted(undated.length, 'row')}.`,
    );
  // In a query's result an empty cell may only mean that another tag was logged at that time.
  const gapped = columns.filter(({ empty }) => empty.length > 0);
  if (gapped[0])
    notices.warning(
      { file, line: gapped[0].empty[0]?.line },
      `Read as Invalid, being empty, such as in ${quoted(headingOf(gapped[0].column))}: ${counted(
        gapped.reduce((sum, { empty }) => sum + empty.length, 0),
        'cell',
      )}. The value before does not carry on.`,
    );
  for (const { column, bad } of columns)
    if (bad[0])
      notices.warning(
        { file, line: bad[0].line },
        `Read as Invalid in ${quoted(headingOf(column))}, such as ${quoted(textOf(bad[0].cells[column]))}: ${counted(bad.length, 'value')}.`,
      );
  return {
    series: columns.map(({ node, column, values }) => ({
      node,
      heading: headingOf(column),
      samples: imported(times, values),
    })),
    headings: others.map(headingOf),
    notices: notices.all,
  };
}

function flagIn(text: string): number | undefined {
  const entry = parseFlag(text);
  return entry.ok ? Number(entry.value) : undefined;
}

/** A table of timestamps and values, or a ReadX file. */
export function* readHistoryFile(
  project: Project,
  name: string,
  bytes: Uint8Array,
  choices: HistoryChoices = {},
): Task<HistoryFile> {
  if (!isZip(bytes)) {
    const start = splitLines(new TextDecoder().decode(bytes.subarray(0, 4096)).replace(/[\0\uFFFD]/g, '')).filter(
      (line) => line.trim() !== '',
    );
    const isReadX = start.filter((line) => DECIMAL.test(line.trim())).length * 2 > start.length;
    if (isReadX) return readReadX(name, splitLines(readableText(decodeText(name, bytes))), choices);
  }
  const { tables, rivalDelimiters } = yield* readListFile(name, bytes, choices);
  if (rivalDelimiters) throw new Doubt('delimiter', name, 'its cells could be separated in more than one way.');
  const wanted = choices.sheets?.[0];
  const table = tables.find(({ name, hidden, rows }) =>
    wanted === undefined ? !hidden && rows.length > 1 : fold(name) === fold(wanted),
  );
  if (!table) throw new InputError(name, 'it has no rows of timestamps and values.');
  return yield* readTable(project, name, table, choices);
}
