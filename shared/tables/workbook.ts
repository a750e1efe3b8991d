import { InputError } from '../errors';
import type { Task } from '../task';
import { columnIndex, isBlank, type Cell, type Table, type TableRow } from './table';
import { attribute, decoded, elements, type Element } from './xml';
import { Archive, type ZipEntry } from './zip';

export const MAX_COLUMNS = 16_384;

export interface Sheet extends Table {
  readonly entry: ZipEntry;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  /** The formulas of its named ranges. */
  readonly ranges: readonly string[];
}

/** How a number is shown, where that says what its author meant. A number is the count of digits to pad to. */
type NumberStyle = 'date' | 'scientific' | 'percent' | number | undefined;

/** How nearly every cell is written. Taking it in one match halves the time that a large sheet takes. */
const USUAL_CELL = /<c r="([A-Z]{1,3})\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|><v>([^<]+)<\/v><\/c>)/y;

const BUILT_IN_DATES = [14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47];

function numberStyle(id: number, code: string | undefined): NumberStyle {
  const bare = code?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '') ?? '';
  if (/^00+$/.test(bare)) return bare.length;
  if (id === 11 || id === 48 || /0E[+-]0/i.test(bare)) return 'scientific';
  if (id === 9 || id === 10 || bare.includes('%')) return 'percent';
  return BUILT_IN_DATES.includes(id) || /[dmyhs]/i.test(bare) ? 'date' : undefined;
}

function readStyles(xml: string): NumberStyle[] {
  const codes = new Map(elements(xml, 'numFmt').map((it) => [attribute(it, 'numFmtId'), attribute(it, 'formatCode')]));
  return elements(elements(xml, 'cellXfs')[0]?.content ?? '', 'xf').map((style) => {
    const id = attribute(style, 'numFmtId');
    return numberStyle(Number(id), codes.get(id));
  });
}

function numberCell(written: string, style: NumberStyle, epoch: number): Cell {
  // A spreadsheet shows 15 digits, and stores 0.1 + 0.2 with more.
  const number = written.length > 15 ? Number(Number(written).toPrecision(15)) : Number(written);
  if (!Number.isFinite(number)) return { fault: written };
  if (typeof style === 'number') return Number.isInteger(number) && number >= 0 ? written.padStart(style, '0') : number;
  if (style === 'scientific') return number.toExponential().toUpperCase();
  if (style === 'percent') return `${Number((number * 100).toPrecision(15))}%`;
  if (style !== 'date' || Math.abs(number) > 2_900_000) return number;
  const time = new Date(epoch + Math.round(number * 86_400) * 1000).toISOString().slice(0, 19).replace('T', ' ');
  return number < 1 ? time.slice(11) : time.replace(' 00:00:00', '');
}

/** The runs of a rich text, without its phonetic hints. */
function richText(xml: string): string {
  const plain = /^<t(?: xml:space="preserve")?>([^<]*)<\/t>$/.exec(xml)?.[1];
  if (plain !== undefined) return decoded(plain);
  const hint = xml.search(/<(\w+:)?rPh\b/);
  return elements(hint < 0 ? xml : xml.slice(0, hint), 't').reduce((text, run) => text + decoded(run.content), '');
}

export function* partText(archive: Archive, name: string): Task<string> {
  const entry = archive.find(name);
  return entry ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(yield* archive.bytes(entry)) : '';
}

/** Hands over a large part's elements as they are unpacked. */
function* eachElement(archive: Archive, entry: ZipEntry, name: string, take: (it: Element) => void): Task<void> {
  const decoder = new TextDecoder();
  let pending = '';
  let scanFrom = 0;
  const scan = (): void => {
    const found = elements(pending, name);
    for (const element of found) take(element);
    pending = pending.slice(found.at(-1)?.to ?? 0);
    // Waiting for twice as much keeps one endless element from being scanned again and again.
    scanFrom = 2 * pending.length;
  };
  yield* archive.stream(entry, (chunk) => {
    pending += decoder.decode(chunk, { stream: true });
    if (pending.length >= scanFrom) scan();
  });
  scan();
  if (new RegExp(`<(\\w+:)?${name}[\\s>]`).test(pending))
    throw new InputError(archive.file, `its part ${entry.name} is damaged.`);
}

/** Each relationship's target as a path in the archive, by its ID and by the last word of its type. */
function* relationships(archive: Archive, part: string): Task<Map<string, string>> {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  const xml = yield* partText(archive, `${folder}_rels/${part.slice(folder.length)}.rels`);
  return new Map(
    elements(xml, 'Relationship').flatMap((it) => {
      const target = attribute(it, 'Target') ?? '';
      const path = target.startsWith('/') ? target.slice(1) : folder + target.replace(/^\.\//, '');
      return [attribute(it, 'Id'), attribute(it, 'Type')?.split('/').pop()].map((key) => [key ?? '', path] as const);
    }),
  );
}

/** A row or a cell that has no reference follows the one before. */
export function lineOf(row: Element, previous: number): number {
  return Number(attribute(row, 'r') ?? previous + 1);
}

export function columnOf(cell: Element, previous: number): number {
  const reference = attribute(cell, 'r');
  return reference === undefined ? previous + 1 : columnIndex(reference);
}

export function* readWorkbook(file: string, bytes: Uint8Array): Task<Workbook> {
  const archive = new Archive(file, bytes);
  const main = (yield* relationships(archive, '')).get('officeDocument') ?? 'xl/workbook.xml';
  const xml = yield* partText(archive, main);
  const listed = elements(xml, 'sheet');
  if (listed.length === 0)
    throw new InputError(
      file,
      'this is a zip file but not an .xlsx workbook. Save a spreadsheet as .xlsx. If it is an export, unpack it and open the folder.',
    );
  const parts = yield* relationships(archive, main);
  const styles = readStyles(yield* partText(archive, parts.get('styles') ?? ''));
  const epoch = /date1904="(1|true)"/.test(xml) ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const strings: string[] = [];
  const stringsPart = archive.find(parts.get('sharedStrings') ?? '');
  if (stringsPart) yield* eachElement(archive, stringsPart, 'si', ({ content }) => strings.push(richText(content)));

  const valueOf = (cell: Element): Cell | undefined => {
    const type = attribute(cell, 't');
    if (type === 'inlineStr') return richText(cell.content);
    const value = elements(cell.content, 'v')[0]?.content;
    if (value === undefined || (value === '' && type !== 'str'))
      return elements(cell.content, 'f')[0] && { fault: 'a formula that was never calculated' };
    return typed(value, type, attribute(cell, 's'));
  };
  const typed = (value: string, type: string | undefined, style: string | undefined): Cell => {
    if (type === 's') return strings[Number(value)] ?? { fault: 'a text that the workbook has lost' };
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (type === 'e') return { fault: `the error ${value}` };
    if (type === 'str' || type === 'd') return decoded(value);
    return numberCell(value, styles[Number(style ?? 0)], epoch);
  };
  const cellsIn = (xml: string): (Cell | undefined)[] | undefined => {
    const cells: (Cell | undefined)[] = [];
    let column = -1;
    let from = (USUAL_CELL.lastIndex = 0);
    for (let usual = USUAL_CELL.exec(xml); usual; usual = USUAL_CELL.exec(xml)) {
      from = USUAL_CELL.lastIndex;
      column = columnIndex(usual[1] ?? '');
      if (usual[4] !== undefined) cells[column] = typed(usual[4], usual[3], usual[2]);
    }
    for (const cell of from < xml.length ? elements(xml.slice(from), 'c') : []) {
      column = columnOf(cell, column);
      if (column < 0 || column >= MAX_COLUMNS) return undefined;
      const value = cell.content === '' ? undefined : valueOf(cell);
      if (value !== undefined) cells[column] = value;
    }
    return cells;
  };

  const sheets: Sheet[] = [];
  for (const sheet of listed) {
    const name = attribute(sheet, 'name') ?? '';
    const entry = archive.find(parts.get(attribute(sheet, 'id') ?? '') ?? '');
    if (!entry && attribute(sheet, 'id')) throw new InputError(file, `the sheet ${name} is missing from it.`);
    if (!entry) continue;
    const rows: TableRow[] = [];
    let line = 0;
    yield* eachElement(archive, entry, 'row', (row) => {
      line = lineOf(row, line);
      const cells = cellsIn(row.content);
      if (!cells) throw new InputError(file, `the sheet ${name} is damaged.`, line);
      if (!cells.every(isBlank)) rows.push({ line, cells });
    });
    sheets.push({ name, hidden: /hidden/i.test(attribute(sheet, 'state') ?? ''), rows, entry });
  }
  return { archive, sheets, ranges: elements(xml, 'definedName').map(({ content }) => decoded(content)) };
}
