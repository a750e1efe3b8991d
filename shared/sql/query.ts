import { getOrAdd } from '../collections';
import type { Reading } from '../history/series';
import type { OutputCell } from '../tables/table';
import { forEach, sorted, type Task } from '../task';
import { counted, fold, grouped, quoted } from '../text';
import type { Catalog } from './catalog';
import { ALL_TIME, bindCondition, compareCells, isTrue, rangeOf, type Bound } from './conditions';
import { SqlError } from './errors';
import { extentOf, periodRows, rawRows, type Frame } from './history-rows';
import { TIMESTAMP } from './history-tables';
import { parseSql, type NameRef, type Select, type Statement } from './parser';
import { columnNamesOf, findColumn, type HistoryColumn, type ListColumn, type SqlColumn, type SqlTable } from './table';
import { MAX_QUERY_COLUMNS } from './view-columns';

const LIMITS = {
  SQLQueryMaxResultRows: 10_000,
  SQLQueryMaxResultCells: 1_000_000,
  SQLQueryMaxResultRowsPreFilter: 1_000_000,
  SQLQueryMaxResultCellsPreFilter: 10_000_000,
};

export interface QueryResult {
  readonly columns: readonly SqlColumn[];
  readonly rows: readonly (readonly Reading[])[];
  readonly warnings: readonly string[];
}

/** A SELECT whose tables and columns have been found. Making one is all the checking that needs no rows. */
class Plan {
  readonly tables: readonly SqlTable[];
  readonly selected: readonly SqlColumn[];
  readonly where: Bound | undefined;
  readonly order: readonly { column: SqlColumn; sign: number }[];
  /** Each once, however often and in whatever capitals it is named. */
  readonly used = new Map<string, SqlColumn>();
  readonly warnings: string[] = [];

  constructor(
    catalog: Catalog,
    readonly select: Select,
  ) {
    this.tables = select.tables.map((table) => catalog.table(table.name, table));
    const [first] = this.tables;
    const odd = this.tables.findIndex(
      (table) => table.kind === 'list' || (first?.kind === 'history' && table.tpp !== first.tpp),
    );
    if (this.tables.length > 1 && odd >= 0)
      throw new SqlError(
        'join',
        'Illegal join: only tables of history can be joined, and they must have the same TPP.',
        select.tables[odd],
      );
    if (select.hasJoinCondition)
      this.warnings.push('VTScada ignores the condition of a JOIN. Tables are joined on Timestamp.');
    this.selected = select.columns.flatMap((name) =>
      name.name === '*' && !name.isQuoted ? this.#all(name) : [this.#column(name)],
    );
    this.#requireWidth(this.selected.length, select.columns.at(-1));
    // Quoted text that ends as a column does is surely meant as one, and comparing it as text would hide the slip.
    this.where =
      select.where &&
      bindCondition(select.where, (name) =>
        name.isQuoted && !name.table && !/:value/i.test(name.name) ? this.#find(name).column : this.#column(name),
      );
    this.order = select.order.map(({ column, isDescending }) => ({
      column: this.#column(column),
      sign: isDescending ? -1 : 1,
    }));
  }

  #requireWidth(count: number, span: NameRef | undefined): void {
    if (count > MAX_QUERY_COLUMNS)
      throw new SqlError(
        'syntax',
        `A result has at most ${MAX_QUERY_COLUMNS} columns, and this would have more. Name the ones that you need.`,
        span,
      );
  }

  #tablesFor(name: NameRef): readonly SqlTable[] {
    const { table } = name;
    if (table === undefined) return this.tables;
    const index = this.select.tables.findIndex(({ name, alias }) =>
      [name, alias ?? name].map(fold).includes(fold(table)),
    );
    if (index < 0) throw new SqlError('table', `${quoted(table)} is not a table or an alias of this query.`, name);
    return this.tables.slice(index, index + 1);
  }

  #find(name: NameRef): { column?: SqlColumn; why?: string } {
    const found = this.#tablesFor(name).map((table) => findColumn(table, name.name));
    const column = found.find((it) => typeof it === 'object');
    return column
      ? { column: getOrAdd(this.used, column.name, () => column) }
      : { why: found.find((it) => typeof it === 'string') };
  }

  #column(name: NameRef): SqlColumn {
    const { column, why } = this.#find(name);
    if (column) return column;
    const tables = this.#tablesFor(name).map((table) => table.name);
    throw new SqlError(
      'column',
      `${name.name} - Column does not exist in table: ${tables.join(', ')}${why ? `. ${why}` : ''}`,
      name,
    );
  }

  #all(star: NameRef): SqlColumn[] {
    const names = new Set<string>();
    for (const table of this.#tablesFor(star)) {
      if (table.kind === 'list' && table.whyNotAll)
        throw new SqlError('syntax', `A result has at most ${MAX_QUERY_COLUMNS} columns. ${table.whyNotAll}`, star);
      for (const name of columnNamesOf(table)) this.#requireWidth(names.add(name).size, star);
    }
    return [...names].map((name) => this.#column({ ...star, name }));
  }

  /** The range that WHERE gives. VTScada's own example queries a view's TPP table without one. */
  range(): { start: number; end: number } {
    const [table] = this.tables;
    const range = this.where ? rangeOf(this.where, TIMESTAMP) : ALL_TIME;
    const isOpen = range.start === -Infinity || range.end === Infinity;
    if (
      isOpen &&
      table?.kind === 'history' &&
      table.tpp > 0 &&
      !this.tables.every((it) => it.kind === 'history' && it.isView)
    )
      throw new SqlError(
        'syntax',
        "A TPP query must give both a start and an end time, as in WHERE Timestamp BETWEEN '2026-01-05 00:00' AND '2026-01-06 00:00'.",
        this.select.tables[0],
      );
    return range;
  }
}

function limitOf({ rehearsal }: Catalog, name: keyof typeof LIMITS): number {
  return Math.floor(Number(rehearsal.setting(name))) || LIMITS[name];
}

function* frameOf(catalog: Catalog, plan: Plan, width: number): Task<Frame> {
  const table = plan.tables[0] as SqlTable;
  const used = [...plan.used.values()];
  const room = Math.min(
    limitOf(catalog, 'SQLQueryMaxResultRowsPreFilter'),
    limitOf(catalog, 'SQLQueryMaxResultCellsPreFilter') / width,
  );
  const requireRoom = (rows: number): void => {
    if (rows > room)
      throw new SqlError(
        'syntax',
        `Before filtering, a query may read at most ${counted(Math.floor(room), 'row')} (SQLQueryMaxResultRowsPreFilter). Narrow its time range.`,
      );
  };
  if (table.kind === 'list') {
    const items = table.items();
    requireRoom(items.length);
    const cells = new Map(used.map((column) => [column, [] as Reading[]]));
    yield* forEach(items, (item) =>
      cells.forEach((values, column) => values.push((column as ListColumn<unknown>).read(item))),
    );
    return { length: items.length, cells };
  }
  const columns = used as HistoryColumn[];
  const { start, end } = plan.range();
  if (table.tpp === 0) {
    if (!columns.some(({ samples }) => samples))
      plan.warnings.push('The query names no tag’s column, so there are no records to list.');
    return yield* rawRows(columns, { start, end }, requireRoom);
  }
  const extent = start === -Infinity || end === Infinity ? extentOf(columns, table.tpp) : undefined;
  if (extent)
    plan.warnings.push('Give a start and an end time. Without them, the periods here span the logged records.');
  for (const { name, mode, rollover } of columns)
    if (mode === 'RolloverTotal' && rollover === undefined)
      plan.warnings.push(`${name} is null where the counter rolls over: its tag has no Scaled maximum to say where.`);
  const range = {
    start: start === -Infinity ? (extent?.start ?? 0) : start,
    end: end === Infinity ? (extent?.end ?? 0) : end,
  };
  return yield* periodRows(columns, range, table.tpp, requireRoom);
}

function* runSelect(catalog: Catalog, select: Select): Task<QueryResult> {
  const plan = new Plan(catalog, select);
  const { where, order, selected, warnings } = plan;
  const width = Math.max(1, [...plan.used.keys()].filter((name) => name !== TIMESTAMP.name).length);
  const { length, cells } = yield* frameOf(catalog, plan, width);
  const cell = (column: SqlColumn, row: number): Reading => cells.get(column)?.[row];
  let indexes: number[] = [];
  yield* forEach(
    new Array<undefined>(length),
    (_, row) => (!where || isTrue(where.run((column) => cell(column, row)))) && indexes.push(row),
  );
  if (order.length > 0)
    indexes = yield* sorted(indexes, (a, b) =>
      order.reduce((result, { column, sign }) => result || sign * compareCells(cell(column, a), cell(column, b)), 0),
    );
  const rowAt = (row: number): Reading[] => selected.map((column) => cell(column, row));
  if (select.isDistinct) {
    const firsts = new Map<string, number>();
    yield* forEach(indexes, (row) => getOrAdd(firsts, JSON.stringify(rowAt(row)), () => row));
    indexes = [...firsts.values()];
  }
  const wanted = indexes.slice(select.offset, select.offset + (select.limit ?? Infinity));
  const most = Math.min(
    limitOf(catalog, 'SQLQueryMaxResultRows'),
    Math.floor(limitOf(catalog, 'SQLQueryMaxResultCells') / width),
  );
  if (wanted.length > most)
    warnings.push(
      `Only the first ${grouped(most)} of ${counted(wanted.length, 'row')} are given, as SQLQueryMaxResultRows and SQLQueryMaxResultCells allow.`,
    );
  return {
    columns: selected.map(({ name, kind }) => ({ name, kind })),
    rows: wanted.slice(0, most).map(rowAt),
    warnings,
  };
}

function describing(catalog: Catalog, statement: Exclude<Statement, Select>): QueryResult {
  const result = (names: string, rows: Reading[][]): QueryResult => ({
    columns: names.split(' ').map((name) => ({ name, kind: 'text' })),
    rows,
    warnings: [],
  });
  if (statement.kind === 'tables')
    return result(
      'TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS',
      catalog.tableNames().map((name) => [undefined, undefined, name, 'TABLE', undefined]),
    );
  const table = catalog.table(statement.table.name, statement.table);
  const rows: Reading[][] = [];
  const most = limitOf(catalog, 'SQLQueryMaxResultRows');
  for (const name of columnNamesOf(table)) {
    if (rows.length === most)
      return {
        ...result('TABLE_NAME COLUMN_NAME TYPE_NAME', rows),
        warnings: [`Only the first ${grouped(most)} columns are listed.`],
      };
    const column = findColumn(table, name);
    rows.push([
      statement.table.name,
      name,
      { time: 'DATETIME', text: 'VARCHAR', number: 'DOUBLE' }[typeof column === 'object' ? column.kind : 'text'],
    ]);
  }
  return result('TABLE_NAME COLUMN_NAME TYPE_NAME', rows);
}

export function* runQuery(catalog: Catalog, sql: string): Task<QueryResult> {
  const statement = parseSql(sql);
  return statement.kind === 'select' ? yield* runSelect(catalog, statement) : describing(catalog, statement);
}

/** Times in ISO 8601 UTC, and null for null. */
export function resultRows({ columns, rows }: QueryResult): (string | number | null)[][] {
  return rows.map((row) =>
    row.map((value, index) =>
      value === undefined ? null : columns[index]?.kind === 'time' ? new Date(value).toISOString() : value,
    ),
  );
}

/** With the header, for a file. */
export function resultTable({ columns, rows }: QueryResult): OutputCell[][] {
  return [
    columns.map(({ name }) => name),
    ...rows.map((row) =>
      row.map((value, index) =>
        value !== undefined && columns[index]?.kind === 'time' ? new Date(value) : (value ?? ''),
      ),
    ),
  ];
}
