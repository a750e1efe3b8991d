import Papa from 'papaparse';
import { forEach, type Task } from '../task';
import { isBlank, type Table, type TableRow } from './table';
import { isPlainNumber } from '../fields/edit';
import { escapeMarkup } from './xml';

export const DELIMITERS = [',', ';', '\t', '|'];
const WINDOW = 1 << 17;

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** Excel's way for a file to name its own separator. */
export function declaredDelimiter(text: string): string | undefined {
  return /^"?sep=(.)"?[,;\t]*(?:[\r\n]|$)/i.exec(text.slice(0, 2000))?.[1];
}

/** Each record with its line, empty ones included. A line break inside quotes is kept as it is. */
function* records(text: string, delimiter: string, take: (row: TableRow) => void): Task<void> {
  const start = text.slice(0, WINDOW);
  const newline = occurrences(start, '\r') > 2 * occurrences(start, '\n') ? '\r' : '\n';
  let line = 1;
  for (let from = 0, size = WINDOW; from < text.length;) {
    const part = text.slice(from, from + size);
    const steps: Papa.ParseStepResult<string[]>[] = [];
    // The parser would drop a leading byte-order mark without counting it, so it is given a space in its place.
    Papa.parse<string[]>(part.replace(/^\uFEFF/, ' '), { delimiter, newline, step: (step) => steps.push(step) });
    // The last record of a window may go on in the next.
    const isLast = from + size >= text.length;
    if (!isLast) steps.pop();
    let used = 0;
    for (const { data: cells, errors, meta } of steps) {
      const written = part.slice(used, meta.cursor);
      used = meta.cursor;
      if (written === '') continue;
      if (!/"\r\n$/.test(written)) cells.push((cells.pop() ?? '').replace(/\r$/, ''));
      const lines = occurrences(written, newline);
      const span = lines > 1 ? `, and runs on to line ${line + lines - 1}` : '';
      take({ line, cells, damage: errors.length > 0 ? `A quote is not closed properly${span}.` : undefined });
      line += lines;
    }
    from += isLast ? size : used;
    size = used === 0 ? size * 2 : WINDOW;
    yield from / text.length;
  }
}

export function* readDelimited(text: string, delimiter: string): Task<Table> {
  const rows: TableRow[] = [];
  const firstLine = declaredDelimiter(text) === undefined ? 1 : 2;
  // eslint-disable-next-line no-control-regex -- DOS programs end a file with Ctrl+Z
  yield* records(text.replace(/\x1a$/, ''), delimiter, (row) => {
    if (row.line >= firstLine && !row.cells.every(isBlank)) rows.push(row);
  });
  return { name: '', rows, delimiter };
}

/** What a spreadsheet would take for a formula, a date or a time, after any apostrophes of its own. */
const NEEDS_GUARD = /^'*(?:[=+\-@]|\d{1,4}(?:[-/:]\d{1,4}){1,2}$)/;

/** An apostrophe keeps such text as it is. A negative number needs none. */
export function guarded(text: string): string {
  return NEEDS_GUARD.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
}

export function unguarded(text: string): string {
  return text.startsWith("'") && NEEDS_GUARD.test(text) ? text.slice(1) : text;
}

function delimitedLine(cells: readonly string[], delimiter: string): string {
  // A spreadsheet may split at any of these, whatever the file meant.
  return Papa.unparse([cells.map(guarded)], { delimiter, quotes: (cell: string) => /[,;\t]/.test(cell) });
}

/** With the byte-order mark that makes Excel read it as UTF-8. */
export function* writeCsv(rows: readonly (readonly string[])[]): Task<string> {
  const lines: string[] = [];
  yield* forEach(rows, (row) => lines.push(delimitedLine(row, ',')));
  return `\uFEFF${lines.join('\r\n')}\r\n`;
}

export function toClipboard(rows: readonly (readonly string[])[]): string {
  return rows.map((row) => `${delimitedLine(row, '\t')}\r\n`).join('');
}

/** The same block for a spreadsheet that takes HTML, which can say that 00017 is text. */
export function toClipboardHtml(rows: readonly (readonly string[])[]): string {
  const cell = (text: string): string =>
    `<td${isPlainNumber(text) ? '' : ` style="mso-number-format:'\\@'" sdnum="1033;0;@"`}>${escapeMarkup(guarded(text)).replaceAll('\n', '<br style="mso-data-placement:same-cell">')}</td>`;
  return `<table style="white-space:pre-wrap">${rows.map((row) => `<tr>${row.map(cell).join('')}</tr>`).join('')}</table>`;
}

/** A block as a spreadsheet copies it. Empty rows count, because each stands for a row of the target. */
export function fromClipboard(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: '\t', newline: '\n' });
  // Spreadsheets quote only cells with a line break or a tab, so a quote that does not parse is the text's own.
  const rows = errors.length > 0 || data.length === 0 ? lines.split('\n').map((line) => line.split('\t')) : data;
  return rows.map((row) => row.map(unguarded));
}
