import { deepEqual } from '../collections';
import { Refusal } from '../errors';
import { utf8 } from '../formats/encoding';
import { forEach, type Task } from '../task';
import { columnLetters, isBlank, textOf, type Cell } from './table';
import { columnOf, lineOf, partText, readWorkbook, type Sheet, type Workbook } from './workbook';
import { attribute, elements, encoded } from './xml';
import { writeZip, type Part } from './zip';

/** Undefined empties the cell. */
export type NewCell = string | number | boolean | undefined;
/** By line, then by column. */
export type SheetPatch = Map<number, Map<number, NewCell>>;

function cellXml(prefix: string, reference: string, style: string | undefined, value: NewCell): string {
  const start = `<${prefix}c r="${reference}"${style === undefined ? '' : ` s="${encoded(style)}"`}`;
  const inside = (name: string, content: string, attributes = ''): string =>
    `<${prefix}${name}${attributes}>${content}</${prefix}${name}>`;
  if (value === undefined) return `${start}/>`;
  // Inline text leaves the workbook's table of shared strings as it was.
  const [type, content] =
    typeof value === 'string'
      ? [' t="inlineStr"', inside('is', inside('t', encoded(value), ' xml:space="preserve"'))]
      : [typeof value === 'boolean' ? ' t="b"' : '', inside('v', String(Number(value)))];
  return `${start}${type}>${content}</${prefix}c>`;
}

/** A cell keeps its style. One that did not exist takes that of the cell above, which `styles` tracks. */
function rowContent(
  prefix: string,
  line: number,
  content: string,
  patch: ReadonlyMap<number, NewCell>,
  styles: ReadonlyMap<number, string | undefined>,
): string {
  const cells = new Map<number, string>();
  const own = new Map(styles);
  let column = -1;
  for (const cell of elements(content, 'c')) {
    column = columnOf(cell, column);
    own.set(column, attribute(cell, 's'));
    const xml = content.slice(cell.from, cell.to);
    // A cell that goes by position would shift if one were put before it.
    cells.set(column, attribute(cell, 'r') ? xml : xml.replace(/^<[\w:]+/, `$& r="${columnLetters(column)}${line}"`));
  }
  for (const [at, value] of patch) cells.set(at, cellXml(prefix, `${columnLetters(at)}${line}`, own.get(at), value));
  return [...cells]
    .sort(([a], [b]) => a - b)
    .map(([, xml]) => xml)
    .join('');
}

function* patchedSheet(xml: string, patch: SheetPatch): Task<string> {
  const rows = elements(xml, 'row');
  const prefix = rows[0]?.prefix ?? '';
  const waiting = [...patch].sort(([a], [b]) => b - a);
  const lastLine = waiting[0]?.[0] ?? 0;
  const pieces: string[] = [];
  let [copied, line, above] = [0, 0, ''];
  const patched = (content: string, attributes?: string): string => {
    const [at = 0, cells = new Map<number, NewCell>()] = waiting.pop() ?? [];
    let column = -1;
    const styles = new Map(elements(above, 'c').map((it) => [(column = columnOf(it, column)), attribute(it, 's')]));
    return `<${prefix}row${attributes ?? ` r="${at}"`}>${rowContent(prefix, at, content, cells, styles)}</${prefix}row>`;
  };
  const nextLine = (): number => waiting.at(-1)?.[0] ?? Infinity;
  yield* forEach(rows, (row, index) => {
    line = lineOf(row, line);
    pieces.push(xml.slice(copied, row.from));
    while (nextLine() < line) pieces.push(patched(''));
    pieces.push(nextLine() === line ? patched(row.content, row.attributes) : xml.slice(row.from, row.to));
    copied = row.to;
    // The first row is a header or a title, whose look a new row should not have.
    if (index > 0) above = row.content;
  });
  while (waiting.length > 0) pieces.push(patched(''));
  return (pieces.join('') + xml.slice(copied)).replace(
    /(<(?:\w+:)?dimension ref="[A-Z]+\d+:[A-Z]+)(\d+)/,
    (_, start: string, last: string) => start + Math.max(Number(last), lastLine),
  );
}

function* requireAsPlanned(before: Sheet, after: Sheet | undefined, patch: SheetPatch | undefined): Task<void> {
  const byLine = (sheet?: Sheet): Map<number, readonly (Cell | undefined)[]> =>
    new Map(sheet?.rows.map(({ line, cells }) => [line, cells]));
  const [old, now] = [byLine(before), byLine(after)];
  yield* forEach([...new Set([...old.keys(), ...now.keys(), ...(patch?.keys() ?? [])])], (line) => {
    const [was = [], is = [], wanted] = [old.get(line), now.get(line), patch?.get(line)];
    for (
      let column = 0;
      column < Math.max(was.length, is.length, ...[...(wanted?.keys() ?? [])].map((at) => at + 1));
      column++
    ) {
      const value = wanted?.get(column);
      const isRight = !wanted?.has(column)
        ? deepEqual(is[column], was[column])
        : value === undefined
          ? isBlank(is[column])
          : textOf(is[column]) === (typeof value === 'boolean' ? String(value).toUpperCase() : String(value));
      if (!isRight)
        throw new Refusal(
          `Cell ${columnLetters(column)}${line} of the sheet ${before.name} did not read back as it was written, so no copy was made.`,
        );
    }
  });
}

/** A copy in which only these cells differ. It is read back and compared, cell by cell and part by part. */
export function* patchWorkbook(
  { archive, sheets }: Workbook,
  patches: ReadonlyMap<Sheet, SheetPatch>,
): Task<Uint8Array> {
  const patchByEntry = new Map([...patches].map(([{ entry }, patch]) => [entry, patch]));
  const parts: Part[] = [];
  for (const entry of archive.entries) {
    const patch = patchByEntry.get(entry);
    const content = patch
      ? utf8(yield* patchedSheet(yield* partText(archive, entry.name), patch))
      : yield* archive.bytes(entry);
    parts.push([entry.name, [content]]);
  }
  const bytes = yield* writeZip(parts);

  const copy = yield* readWorkbook(archive.file, bytes);
  for (const [index, sheet] of sheets.entries()) yield* requireAsPlanned(sheet, copy.sheets[index], patches.get(sheet));
  for (const [index, entry] of archive.entries.entries()) {
    const twin = copy.archive.entries[index];
    if (twin?.name !== entry.name || (!patchByEntry.has(entry) && twin.crc !== entry.crc))
      throw new Refusal(`The part ${entry.name} did not read back as it was, so no copy was made.`);
  }
  return bytes;
}

/** The references of the cells that hold a formula, which a value must not replace. */
export function* formulaCells({ archive }: Workbook, sheet: Sheet): Task<Set<string>> {
  const xml = yield* partText(archive, sheet.entry.name);
  const cells = /<(\w+:)?f[\s>/]/.test(xml) ? elements(xml, 'c') : [];
  return new Set(cells.flatMap((cell) => (elements(cell.content, 'f')[0] && attribute(cell, 'r')) || []));
}
