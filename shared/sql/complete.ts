import { Refusal } from '../errors';
import type { Span } from '../expression/syntax';
import { fold } from '../text';
import type { Catalog } from './catalog';
import { columnNamesOf } from './table';
import { FUNCTIONS, KEYWORDS, sqlName, tokenize } from './tokens';

const MAX_OFFERED = 100;
/** A large project has millions of TPP columns, and a keystroke cannot look at them all. */
const MAX_SEARCHED = 400_000;

export interface SqlCompletion extends Span {
  readonly options: readonly {
    readonly label: string;
    readonly text: string;
    readonly kind: 'table' | 'column' | 'keyword';
  }[];
}

/** What could stand at a place in a query: tables after FROM, and otherwise the columns of its tables. */
export function completeSql(catalog: Catalog, sql: string, position: number): SqlCompletion {
  // A quote that is still open would take the rest of the query for its text.
  const before = tokenize(sql.slice(0, position)).slice(0, -1);
  const last = before.at(-1);
  const current =
    last && last.to === position && ['name', 'keyword', 'unclosed'].includes(last.kind) ? before.pop() : undefined;
  const closes = current?.kind === 'unclosed' && sql[position] === sql[current.from];
  const span = { from: current?.from ?? position, to: position + Number(closes) };
  const typed = fold(current?.text ?? '');
  const options: SqlCompletion['options'][number][] = [];
  const offer = (names: Iterable<string>, kind: 'table' | 'column'): void => {
    let searched = 0;
    for (const label of names) {
      if (options.length >= MAX_OFFERED || searched++ > MAX_SEARCHED) return;
      if (fold(label).includes(typed)) options.push({ label, text: sqlName(label), kind });
    }
  };

  const clause = before.findLast(({ kind }) => kind === 'keyword')?.text;
  const previous = before.at(-1);
  const wantsTable =
    /^(from|join|columns)$/i.test(previous?.text ?? '') || (clause === 'FROM' && previous?.text === ',');
  if (wantsTable) offer(catalog.tableNames(), 'table');
  else {
    const words =
      current?.kind === 'unclosed'
        ? []
        : [...KEYWORDS, ...FUNCTIONS].filter((word) => typed !== '' && fold(word).startsWith(typed));
    options.push(...words.map((label) => ({ label, text: label, kind: 'keyword' as const })));
    const tokens = [...before, ...tokenize(sql.slice(span.to))];
    const named = tokens.filter(
      (_, index) => tokens[index - 1]?.kind === 'keyword' && ['FROM', 'JOIN'].includes(tokens[index - 1]?.text ?? ''),
    );
    for (const name of named.length > 0 ? named.map(({ text }) => text) : ['History']) {
      try {
        offer(columnNamesOf(catalog.table(name)), 'column');
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }
  return { ...span, options };
}
