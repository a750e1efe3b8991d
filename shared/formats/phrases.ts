import Papa from 'papaparse';
import { quoted } from '../text';
import { splitLines } from './encoding';

export interface Phrases {
  readonly texts: ReadonlyMap<string, string>;
  /** Where each phrase stands: its first line, from 1, how many it takes, and its third cell. */
  readonly rows: ReadonlyMap<string, { readonly line: number; readonly count: number; readonly number: string }>;
  readonly delimiter: string;
  readonly damaged: readonly { line: number; text: string; cause: string }[];
}

/** How far to look for the end of a quoted text before calling the quote unclosed. */
const MAX_LINES_IN_PHRASE = 100;

/**
 * Reads rows of key, text and number. Rows are parsed one at a time, so that one unclosed quote
 * costs its own row and not the rest of the file.
 */
export function parsePhrases(content: string): Phrases {
  // Git merges leave byte-order marks at the start of later rows.
  const lines = splitLines(content).map((line) => line.replace(/^\uFEFF+/, ''));
  const delimiter = delimiterOf(lines);
  const texts = new Map<string, string>();
  const rows = new Map<string, { line: number; count: number; number: string }>();
  const damaged: Phrases['damaged'][number][] = [];

  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] ?? '';
    if (/^[\s,;"]*$|^sep=.$/i.test(text) || text === '\x1a') continue;
    const damage = (cause: string): number => damaged.push({ line: index + 1, text, cause });
    const row = readRow(lines, index, delimiter);
    const [key = '', ...rest] = row?.cells ?? [];
    while (rest.length > 2 && rest.at(-1)?.trim() === '') rest.pop();
    if (!row) damage('A quote in this row is not closed.');
    else if (key.trim() === '' || rest.length === 0 || (rest.length > 1 && Number.isNaN(Number(rest.at(-1))))) {
      damage('This is not a row of key, text and number.');
    } else {
      // A comma in an unquoted text splits it, but the key and the number show where it starts and ends.
      const joined = rest.length === 1 ? rest.join('') : rest.slice(0, -1).join(delimiter);
      // A space before the number shows that the row was typed with a space after each separator.
      const phrase =
        rest.length > 1 && rest.at(-1)?.startsWith(' ') ? joined.trimStart().replace(/^"(.*)"$/s, '$1') : joined;
      const earlier = texts.get(key.trim());
      if (earlier === undefined) {
        texts.set(key.trim(), phrase);
        rows.set(key.trim(), {
          line: index + 1,
          count: 1 + row.extraLines,
          number: (rest.length > 1 && rest.at(-1)?.trim()) || '0',
        });
      } else if (earlier !== phrase)
        damage(`An earlier row gives this key the text ${quoted(earlier)}, which is the one used.`);
      index += row.extraLines;
    }
  }
  return { texts, rows, delimiter, damaged };
}

/** A key holds none of the separators, so the one that follows most keys is the file's. */
function delimiterOf(lines: readonly string[]): string {
  const firsts = lines.slice(0, 50).map((line) => /[,;\t]/.exec(line)?.[0]);
  const uses = (delimiter: string): number => firsts.filter((first) => first === delimiter).length;
  return [';', '\t'].reduce((best, other) => (uses(other) > uses(best) ? other : best), ',');
}

function readRow(
  lines: readonly string[],
  start: number,
  delimiter: string,
): { cells: string[]; extraLines: number } | undefined {
  let text = lines[start] ?? '';
  if (!text.includes('"')) return { cells: text.split(delimiter), extraLines: 0 };
  for (let extraLines = 0; extraLines < MAX_LINES_IN_PHRASE && start + extraLines < lines.length; extraLines++) {
    if (extraLines > 0) text += `\n${lines[start + extraLines]}`;
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
    if (errors.length === 0 && data[0]) return { cells: data[0], extraLines };
    if (errors.some((error) => error.code === 'InvalidQuotes')) return undefined;
  }
  return undefined;
}
