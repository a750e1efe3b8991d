import Papa from 'papaparse';
import { forEach, type Task } from '../task';
import { outputText, type OutputCell, isBlank, type Table, type TableRow } from './table';
import { DECIMAL, isPlainNumber } from '../fields/edit';
import { escapeMarkup } from './xml';

export const DELIMITERS = [',', ';', '\t', '|'];
const WINDOW = 1 << 17;
/** A quote that is still open after this much is taken never to close. */
const MAX_RECORD_LENGTH = 1 << 20;
/** These bound the work on one line of stray quotes. */
const MAX_LOOSE_LENGTH = 10_000;
const MAX_LOOSE_CELLS = 500;

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** Excel's way for a file to name its own separator. */
export function declaredDelimiter(text: string): string | undefined {
  return /^"?sep=(.)"?[,;\t]*(?:[\r\n]|$)/i.exec(text.slice(0, 2000))?.[1];
}

/** One line whose quotes do not all enclose a cell, as in `"Main" pump`. Those that do not are text. */
function looseCells(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  for (let rest = line; ;) {
    const { data, errors } = Papa.parse<string[]>(rest, { delimiter, newline: '\n' });
    if (errors.length === 0) return [...cells, ...(data[0] ?? [''])];
    const enclosed = /^"((?:[^"]|"")*)"/.exec(rest);
    const isEnclosed = enclosed && rest[enclosed[0].length] === delimiter;
    const end = isEnclosed ? enclosed[0].length : rest.indexOf(delimiter);
    cells.push(isEnclosed ? (enclosed[1] ?? '').replaceAll('""', '"') : end < 0 ? rest : rest.slice(0, end));
    if (end < 0 || cells.length > MAX_LOOSE_CELLS) return cells;
    rest = rest.slice(end + 1);
  }
}

/** Each record with its line. A line break inside quotes is kept, and a faulty quote costs only its own line. */
function* records(text: string, delimiter: string, take: (row: TableRow) => void): Task<void> {
  const start = text.slice(0, WINDOW);
  const newline = occurrences(start, '\r') > 2 * occurrences(start, '\n') ? '\r' : '\n';
  let line = 1;
  for (let from = 0, size = WINDOW; from < text.length;) {
    const part = text.slice(from, from + size);
    const steps: Papa.ParseStepResult<string[]>[] = [];
    // The parser would drop a leading byte-order mark without counting it, so it is given a space in its place.
    Papa.parse<string[]>(part.replace(/^\uFEFF/, ' '), { delimiter, newline, step: (step) => steps.push(step) });
    const isLast = from + size >= text.length;
    let used = 0;
    let isFaulty = false;
    for (const [index, { data: cells, errors, meta }] of steps.entries()) {
      const written = part.slice(used, meta.cursor);
      const firstLine = errors.length > 0 ? (written.split(newline, 1)[0] ?? '') : '';
      const isBalanced = occurrences(firstLine, '"') % 2 === 0;
      // The last record of a window may go on in the next.
      const isWhole = isLast || index < steps.length - 1;
      isFaulty =
        errors.length > 0 && (isWhole || (firstLine !== written && (isBalanced || written.length > MAX_RECORD_LENGTH)));
      if (isFaulty) {
        const damage = isBalanced && firstLine.length < MAX_LOOSE_LENGTH ? undefined : 'A quote is not closed.';
        take({
          line: line++,
          cells: damage ? [firstLine] : looseCells(firstLine.replace(/\r$/, ''), delimiter),
          damage,
        });
        used += firstLine.length + 1;
      }
      if (isFaulty || !isWhole) break;
      used = meta.cursor;
      if (!/"\r\n$/.test(written)) cells.push((cells.pop() ?? '').replace(/\r$/, ''));
      take({ line, cells });
      line += occurrences(written, newline);
    }
    from += isLast && !isFaulty ? size : used;
    size = isFaulty ? 1024 : used === 0 ? size * 2 : Math.min(WINDOW, size * 2);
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

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const READ_AS_VALUE = new RegExp(
  String.raw`^(?:[\d .,:/()$€£%-]{2,24}(?:[ap]m)?|${MONTH}[ ./-][\d ,./-]{1,9}|\d{1,4}[ ./-]${MONTH}[\d ./-]{0,5})$`,
  'i',
);

/** Whether a spreadsheet would take it for a formula, a date, a time or an amount, once any apostrophes are off. */
function needsGuard(written: string): boolean {
  const text = written.replace(/^'+/, '');
  return (
    /^[=+\-@]/.test(text) ||
    (READ_AS_VALUE.test(text) && /\d/.test(text) && !DECIMAL.test(text) && !/^\d+(\.\d+){3}/.test(text))
  );
}

/** An apostrophe keeps such text as it is. A negative number needs none. */
export function guarded(text: string): string {
  return needsGuard(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
}

export function unguarded(text: string): string {
  return text.startsWith("'") && needsGuard(text) ? text.slice(1) : text;
}

function delimitedLine(cells: readonly OutputCell[], delimiter: string): string {
  // A spreadsheet may split at any of these, whatever the file meant.
  return Papa.unparse([cells.map((cell) => (typeof cell === 'string' ? guarded(cell) : outputText(cell)))], {
    delimiter,
    quotes: (cell: string) => /[,;\t]/.test(cell),
  });
}

/** With the byte-order mark that makes Excel read it as UTF-8. */
export function* writeCsv(rows: readonly (readonly OutputCell[])[]): Task<string> {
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
