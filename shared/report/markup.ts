import { escapeMarkup } from '../tables/xml';
import { counted, grouped } from '../text';

/** More would be hundreds of pages that nobody reads. Each table says how many it leaves out. */
export const MAX_ROWS = 2000;

/** A column is wide enough not to break a word up to this long. */
const LONGEST_WHOLE_WORD = 16;

export const paragraph = (text: string): string => `<p>${escapeMarkup(text)}</p>`;
export const subheading = (text: string): string => `<h3>${escapeMarkup(text)}</h3>`;

/** A long name may break after each backslash. */
const cellMarkup = (text: string): string => escapeMarkup(text).replaceAll('\\', '\\<wbr>');

export function omitted(total: number, noun: string, most = MAX_ROWS): string {
  return total > most
    ? `<p><b>Only the first ${grouped(most)} of ${counted(total, noun)} are shown.</b> A report on one area has fewer.</p>`
    : '';
}

/** A column that is empty in every row is left out. */
export function table<Item>(
  headings: readonly string[],
  items: readonly Item[],
  cells: (item: Item) => readonly string[],
  whenEmpty = 'None.',
): string {
  if (items.length === 0) return paragraph(whenEmpty);
  const rows = items.slice(0, MAX_ROWS).map(cells);
  const used = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  const line = (row: readonly string[], tag: string): string =>
    `<tr>${used.map((column) => `<${tag}>${cellMarkup(row[column] ?? '')}</${tag}>`).join('')}</tr>`;
  // Left to itself, a browser gives a column with one long cell the room that the full ones need.
  const weights = used.map((column) => {
    const typical = Math.sqrt(rows.reduce((sum, row) => sum + (row[column]?.length ?? 0) ** 2, 0) / rows.length);
    const longestWord = (texts: readonly string[]): number =>
      texts.flatMap((text) => text.split(/[\s\\-]/)).reduce((most, { length }) => Math.max(most, length), 0);
    const wholeWord = Math.min(LONGEST_WHOLE_WORD, longestWord(rows.map((row) => row[column] ?? '')));
    return Math.max(wholeWord + 2, 4 + Math.max(longestWord([headings[column] ?? '']), 6, Math.min(50, typical * 0.7)));
  });
  const total = weights.reduce((a, b) => a + b, 0);
  const widths = weights.map((weight) => `<col style="width:${((100 * weight) / total).toFixed(1)}%">`);
  return `<table>${widths.join('')}<thead>${line(headings, 'th')}</thead><tbody>\n${rows.map((row) => line(row, 'td')).join('\n')}\n</tbody></table>${omitted(items.length, 'row')}`;
}
