import type { Span } from '../expression/syntax';

export const KEYWORDS =
  'SELECT DISTINCT ALL FROM AS JOIN INNER LEFT RIGHT FULL OUTER CROSS NATURAL ON WHERE AND OR NOT BETWEEN CASE WHEN THEN ELSE END ORDER BY ASC DESC LIMIT GET'.split(
    ' ',
  );
export const FUNCTIONS = 'ABS LENGTH UPPER LOWER CONCAT SQRT INTEGER'.split(' ');

/** Words of other SQL, each with what to do instead. */
export const OUTSIDE_THE_SUBSET = new Map([
  ['GROUP', 'Aggregate with a TPP table instead, as in History_1H.'],
  ['HAVING', 'Use WHERE on a TPP table.'],
  ['UNION', 'Name several tables after FROM.'],
  ['LIKE', 'Compare with =.'],
  ['IN', 'Join comparisons with OR.'],
  ['IS', 'A comparison already leaves out the rows where a column is null.'],
  ['TOP', 'Use LIMIT.'],
  ['OFFSET', 'Write LIMIT offset, count.'],
  ['INTO', 'Queries are read-only.'],
]);

export interface Token extends Span {
  readonly kind: 'keyword' | 'name' | 'quoted' | 'number' | 'symbol' | 'unclosed' | 'end';
  /** A keyword in capitals, and quoted text without its quotes. */
  readonly text: string;
}

const NAME_CHARACTER = String.raw`[\p{L}\p{N}_:#]`;
const TOKEN = new RegExp(
  String.raw`(\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?!${NAME_CHARACTER})|(${NAME_CHARACTER}+)|(['"])|<=|>=|<>|!=|==|\S`,
  'giu',
);

/** The one scanner, for the parser and for the console's colours and completion. */
export function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(sql); match; match = TOKEN.exec(sql)) {
    const [text, number, word, quote] = match;
    const from = match.index;
    if (quote) {
      let end = sql.indexOf(quote, from + 1);
      while (end >= 0 && sql[end + 1] === quote) end = sql.indexOf(quote, end + 2);
      TOKEN.lastIndex = end < 0 ? sql.length : end + 1;
      const inside = sql.slice(from + 1, end < 0 ? undefined : end).replaceAll(quote + quote, quote);
      tokens.push({ kind: end < 0 ? 'unclosed' : 'quoted', text: inside, from, to: TOKEN.lastIndex });
      continue;
    }
    const upper = text.toUpperCase();
    const isKeyword = !!word && (KEYWORDS.includes(upper) || OUTSIDE_THE_SUBSET.has(upper));
    tokens.push({
      kind: isKeyword ? 'keyword' : word ? 'name' : number ? 'number' : 'symbol',
      text: isKeyword ? upper : text,
      from,
      to: TOKEN.lastIndex,
    });
  }
  return [...tokens, { kind: 'end', text: '', from: sql.length, to: sql.length }];
}

/** A name as a query must write it. */
export function sqlName(name: string): string {
  const [token, next] = tokenize(name);
  return token?.kind === 'name' && next?.kind === 'end' && token.text === name
    ? name
    : `"${name.replaceAll('"', '""')}"`;
}
