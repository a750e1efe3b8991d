import type { Span } from '../expression/syntax';
import { MAX_NESTING } from '../limits';
import { grouped, quoted } from '../text';
import { SqlError } from './errors';
import { FUNCTIONS, OUTSIDE_THE_SUBSET, tokenize, type Token } from './tokens';

// Written by hand, because nearly all its work is to say why a query is outside VTScada's subset.

/** VTScada's SQLQueryMaxRequestLength. */
const MAX_QUERY_LENGTH = 32_768;
const COMPARISONS = ['=', '<>', '!=', '<', '<=', '>', '>='];
const AGGREGATES = ['COUNT', 'SUM', 'AVG', 'MIN', 'MAX'];
const JOIN_WORDS = ['INNER', 'LEFT', 'RIGHT', 'FULL', 'OUTER', 'CROSS', 'NATURAL'];

/** A quoted one is a column if it names one, and otherwise text. */
export interface NameRef extends Span {
  readonly kind: 'name';
  readonly table?: string;
  readonly name: string;
  readonly isQuoted: boolean;
}

export type Condition =
  | NameRef
  | (Span & { readonly kind: 'number'; readonly value: number })
  /** A comparison, AND, OR, NOT or a function. CASE has pairs of condition and result, and perhaps a last result. */
  | (Span & { readonly kind: 'apply'; readonly operator: string; readonly operands: readonly Condition[] });

export interface TableRef extends Span {
  readonly name: string;
  readonly alias?: string;
}

export interface Select {
  readonly kind: 'select';
  readonly isDistinct: boolean;
  /** A * is a name that is not quoted. */
  readonly columns: readonly NameRef[];
  readonly tables: readonly TableRef[];
  readonly hasJoinCondition: boolean;
  readonly where?: Condition;
  readonly order: readonly { readonly column: NameRef; readonly isDescending: boolean }[];
  readonly offset: number;
  readonly limit?: number;
}

export type Statement = Select | { readonly kind: 'tables' } | { readonly kind: 'columns'; readonly table: TableRef };

class Parser {
  #at = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  statement(): Statement {
    const { text } = this.#token;
    if (/^(insert|update|delete|drop|create|alter|truncate|replace|merge)$/i.test(text))
      this.#fail(`Queries are read-only: in VTScada, ${text.toUpperCase()} does nothing.`);
    const statement = this.#take('GET') ? this.#get() : this.#select();
    this.#take(';');
    if (this.#token.kind !== 'end') this.#unexpected('the end of the query');
    return statement;
  }

  get #token(): Token {
    return this.tokens[Math.min(this.#at, this.tokens.length - 1)] as Token;
  }

  #is(...texts: string[]): boolean {
    const { kind, text } = this.#token;
    return (kind === 'keyword' || kind === 'symbol') && texts.includes(text);
  }

  #take(...texts: string[]): string | undefined {
    return this.#is(...texts) ? this.tokens[this.#at++]?.text : undefined;
  }

  #need(text: string): void {
    if (!this.#take(text)) this.#unexpected(text);
  }

  #fail(message: string, span: Span = this.#token): never {
    throw new SqlError('syntax', message, span);
  }

  #unexpected(wanted: string): never {
    if (this.#is('NOT')) this.#at += Number(OUTSIDE_THE_SUBSET.has(this.tokens[this.#at + 1]?.text ?? ''));
    const { kind, text } = this.#token;
    const advice = kind === 'keyword' ? OUTSIDE_THE_SUBSET.get(text) : undefined;
    if (advice)
      this.#fail(`${{ GROUP: 'GROUP BY', IS: 'IS NULL' }[text] ?? text} is not in VTScada’s documented SQL. ${advice}`);
    if (kind === 'unclosed') this.#fail('This quote is not closed.');
    if (this.#is('SELECT') && this.#at > 0) this.#fail('A query within a query is not in VTScada’s documented SQL.');
    if (this.#is('\\', '!', '[', '`'))
      this.#fail(`A name with ${text} in it must be in quotes, as in "Station 1\\Level:Value".`);
    if (this.#is('+', '-', '*', '/', '%') && this.#at > 0)
      this.#fail(
        'Arithmetic is not in VTScada’s documented SQL. A name with a space or a sign in it must be in quotes.',
      );
    this.#fail(`Expected ${wanted}, but found ${kind === 'end' ? 'the end of the query' : quoted(text)}.`);
  }

  #list<Item>(item: () => Item, separator = ','): Item[] {
    const items = [item()];
    while (this.#take(separator)) items.push(item());
    return items;
  }

  #name(what: string): Token {
    const token = this.#token;
    if (token.kind !== 'name' && token.kind !== 'quoted') this.#unexpected(what);
    this.#at++;
    return token;
  }

  #get(): Statement {
    const word = this.#name('TABLES or COLUMNS');
    if (/^tables$/i.test(word.text)) return { kind: 'tables' };
    if (!/^columns$/i.test(word.text)) this.#fail('Only GET TABLES and GET COLUMNS are known.', word);
    const token = this.#name('a table');
    return { kind: 'columns', table: { ...token, name: token.text } };
  }

  #select(): Select {
    this.#need('SELECT');
    const isDistinct = this.#take('DISTINCT', 'ALL') === 'DISTINCT';
    const columns = this.#list(() => this.#selected());
    this.#need('FROM');
    const tables = [this.#table()];
    let hasJoinCondition = false;
    while (this.#is(',', 'JOIN', ...JOIN_WORDS)) {
      if (!this.#take(',')) {
        while (this.#take(...JOIN_WORDS));
        this.#need('JOIN');
      }
      tables.push(this.#table());
      if (this.#take('ON')) hasJoinCondition = !!this.#condition();
    }
    const where = this.#take('WHERE') ? this.#condition() : undefined;
    const hasOrder = this.#take('ORDER');
    if (hasOrder) this.#need('BY');
    const order = hasOrder
      ? this.#list(() => ({ column: this.#column(), isDescending: this.#take('ASC', 'DESC') === 'DESC' }))
      : [];
    const counts = this.#take('LIMIT') ? this.#list(() => this.#count()) : [];
    if (counts.length > 2) this.#fail('LIMIT takes a count, or an offset and a count.');
    return {
      kind: 'select',
      isDistinct,
      columns,
      tables,
      hasJoinCondition,
      where,
      order,
      offset: counts.at(-2) ?? 0,
      limit: counts.at(-1),
    };
  }

  #count(): number {
    const { kind, text } = this.#token;
    if (kind !== 'number' || !/^\d+$/.test(text)) this.#fail('LIMIT takes whole numbers, from 0.');
    this.#at++;
    return Number(text);
  }

  #selected(): NameRef {
    const column = this.#column(true);
    if (this.#is('(')) this.#refuseFunction(column, 'A result’s column is a name or *. Functions go in WHERE.');
    const isAliased = this.#is('AS') || (this.#token.kind === 'name' && this.tokens[this.#at + 1]?.text !== '\\');
    if (isAliased)
      this.#fail('A column’s alias is not in VTScada’s documented SQL. A name with a space in it must be in quotes.');
    if (this.#token.kind === 'name' || this.#token.kind === 'number')
      this.#fail('A name with a space in it must be in quotes, as in "Station 1\\Level:Value".');
    return column;
  }

  #refuseFunction(call: NameRef, otherwise: string): never {
    const name = call.name.toUpperCase();
    this.#fail(
      AGGREGATES.includes(name)
        ? `VTScada has no ${name}. Aggregates are columns of a TPP table, as in "Level:Value:Average" from History_1H.`
        : otherwise,
      call,
    );
  }

  #column(allowsStar = false): NameRef {
    const part = (): Token =>
      allowsStar && this.#is('*') ? (this.tokens[this.#at++] as Token) : this.#name('a column');
    const first = part();
    const last = first.kind !== 'symbol' && this.#take('.') ? part() : first;
    return {
      kind: 'name',
      table: last === first ? undefined : first.text,
      name: last.text,
      isQuoted: last.kind === 'quoted',
      from: first.from,
      to: last.to,
    };
  }

  #table(): TableRef {
    if (this.#take('(')) this.#unexpected('a table');
    const { text: name, from, to } = this.#name('a table');
    return {
      name,
      from,
      to,
      alias: this.#take('AS') || this.#token.kind === 'name' ? this.#name('an alias').text : undefined,
    };
  }

  #apply(operator: string, operands: readonly Condition[]): Condition {
    return { kind: 'apply', operator, operands, from: operands[0]?.from ?? 0, to: operands.at(-1)?.to ?? 0 };
  }

  #nested(read: () => Condition): Condition {
    if (++this.#depth > MAX_NESTING) this.#fail(`The query nests deeper than the limit of ${MAX_NESTING}.`);
    const condition = read();
    this.#depth--;
    return condition;
  }

  #condition(): Condition {
    const chain = (operator: string, operand: () => Condition): Condition => {
      const operands = this.#list(operand, operator);
      return operands.length === 1 ? (operands[0] as Condition) : this.#apply(operator, operands);
    };
    return this.#nested(() => chain('OR', () => chain('AND', () => this.#comparison())));
  }

  #comparison(): Condition {
    if (this.#take('NOT')) return this.#apply('NOT', [this.#nested(() => this.#comparison())]);
    const left = this.#operand();
    const operator = this.#take(...COMPARISONS);
    if (operator) return this.#apply(operator, [left, this.#operand()]);
    const isNegated = this.tokens[this.#at + 1]?.text === 'BETWEEN' && this.#take('NOT');
    if (!this.#take('BETWEEN')) return left;
    const low = this.#operand();
    this.#need('AND');
    const between = this.#apply('AND', [this.#apply('>=', [left, low]), this.#apply('<=', [left, this.#operand()])]);
    return isNegated ? this.#apply('NOT', [between]) : between;
  }

  #operand(): Condition {
    if (this.#take('(')) {
      const inner = this.#condition();
      this.#need(')');
      return inner;
    }
    if (this.#take('CASE')) return this.#case();
    const sign = this.tokens[this.#at + 1]?.kind === 'number' && this.#take('-', '+') === '-' ? -1 : 1;
    const token = this.#token;
    if (token.kind === 'number') {
      this.#at++;
      return { ...token, kind: 'number', value: sign * Number(token.text) };
    }
    const name = this.#column();
    if (!this.#take('(')) return name;
    const operator = name.name.toUpperCase();
    if (!FUNCTIONS.includes(operator))
      this.#refuseFunction(
        name,
        `VTScada’s SQL has no function ${name.name}. It has ${FUNCTIONS.join(', ')} and CASE.`,
      );
    const operands = this.#list(() => this.#condition());
    if (operator !== 'CONCAT' && operands.length > 1) this.#fail(`${operator} takes one argument.`, name);
    this.#need(')');
    return this.#apply(operator, operands);
  }

  #case(): Condition {
    const subject = this.#is('WHEN') ? undefined : this.#condition();
    const operands: Condition[] = [];
    do {
      this.#need('WHEN');
      const test = this.#condition();
      this.#need('THEN');
      operands.push(subject ? this.#apply('=', [subject, test]) : test, this.#condition());
    } while (this.#is('WHEN'));
    if (this.#take('ELSE')) operands.push(this.#condition());
    this.#need('END');
    return this.#apply('CASE', operands);
  }
}

export function parseSql(sql: string): Statement {
  if (sql.length > MAX_QUERY_LENGTH)
    throw new SqlError('syntax', `A query has at most ${grouped(MAX_QUERY_LENGTH)} characters.`);
  return new Parser(tokenize(sql)).statement();
}
