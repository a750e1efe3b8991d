import { textOf, type TableRow } from '../tables/table';

export type DecimalMark = '.' | ',';

const other = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');
/** One mark with three digits after it: 1,500 is one and a half, or fifteen hundred. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const WRITTEN_WITH = {
  '.': /^[+-]?(?:\d*\.\d+(?:e[+-]?\d+)?|[1-9]\d{0,2}(?:[, \u00A0\u202F']\d{3})+(?:\.\d+)?)$/i,
  ',': /^[+-]?(?:\d*,\d+(?:e[+-]?\d+)?|[1-9]\d{0,2}(?:[. \u00A0\u202F']\d{3})+(?:,\d+)?)$/i,
};

function markOf(text: string): DecimalMark | undefined {
  return /[.,]/.test(text) ? (['.', ','] as const).find((mark) => WRITTEN_WITH[mark].test(text)) : undefined;
}

/** The number as a field reads it. `mark` settles only what could be read both ways. */
export function withDecimalPoint(written: string, mark: DecimalMark): string {
  if (!/[^\d-]/.test(written)) return written;
  const text = written.replace(/^[−–]/, '-').replace(/[０-９．]/g, (wide) => wide.normalize('NFKC'));
  const used = EITHER.test(text) ? mark : (markOf(text) ?? (WRITTEN_WITH['.'].test(text) ? '.' : undefined));
  return used
    ? text
        .replaceAll(other(used), '')
        .replace(/[ \u00A0\u202F']/g, '')
        .replace(',', '.')
    : text;
}

export interface DecimalFinding {
  readonly mark: DecimalMark;
  /** A number that the rest of the table does not settle. */
  readonly doubt?: { readonly line: number; readonly text: string };
}

/** `suggestsComma` is for a file with semicolons, which spreadsheets write where the comma is the decimal mark. */
export function findDecimalMark(
  rows: readonly TableRow[],
  columns: readonly number[],
  suggestsComma: boolean,
): DecimalFinding {
  const proved = new Set<DecimalMark | undefined>();
  const unsure = new Map<DecimalMark, DecimalFinding['doubt']>();
  for (const { line, cells } of rows) {
    for (const column of columns) {
      const cell = cells[column];
      if (typeof cell !== 'string' || !/[.,]/.test(cell)) continue;
      const text = textOf(cell).trim();
      const mark = text.includes(',') ? ',' : '.';
      if (!EITHER.test(text)) proved.add(markOf(text));
      else if (!unsure.has(mark)) unsure.set(mark, { line, text });
    }
  }
  const isComma = proved.has(',') && !proved.has('.');
  const isPoint = !proved.has(',') && (proved.has('.') || !suggestsComma);
  // A thousands separator is never assumed: the error would be a factor of a thousand.
  return {
    mark: isComma ? ',' : '.',
    doubt: (isComma ? undefined : unsure.get(',')) ?? (isPoint ? undefined : unsure.get('.')),
  };
}
