import type { Reading, Samples } from '../history/series';
import { fold } from '../text';

/** A time is an instant, in milliseconds. Undefined is null. */
export type ColumnKind = 'time' | 'text' | 'number';

export interface SqlColumn {
  readonly name: string;
  readonly kind: ColumnKind;
}

/** A column of a list of things: alarms, tags or types. */
export interface ListColumn<Item> extends SqlColumn {
  read(item: Item): Reading;
}

export interface ListTable {
  readonly kind: 'list';
  readonly name: string;
  readonly columns: readonly ListColumn<never>[];
  /** Why VTScada refuses SELECT * on it. */
  readonly whyNotAll?: string;
  items(): readonly unknown[];
}

/** A column of history. Timestamp and StorageTimestamp have no samples of their own. */
export interface HistoryColumn extends SqlColumn {
  samples?(): Pick<Samples, 'times' | 'values' | 'stored'>;
  readonly mode?: string;
  readonly rollover?: number;
}

export interface HistoryTable {
  readonly kind: 'history';
  /** Without its TPP suffix. */
  readonly name: string;
  /** In milliseconds; 0 for the raw records. */
  readonly tpp: number;
  readonly isView: boolean;
  /** On demand, because there can be millions. */
  columnNames(): Iterable<string>;
  /** Text says why there is none, where there is more to say. */
  column(name: string): HistoryColumn | string | undefined;
}

export type SqlTable = ListTable | HistoryTable;

export function listTable<Item>(
  name: string,
  items: () => readonly Item[],
  columns: Readonly<Record<string, readonly [ColumnKind, (item: Item) => Reading]>>,
): ListTable {
  return {
    kind: 'list',
    name,
    items,
    columns: Object.entries(columns).map(([name, [kind, read]]) => ({ name, kind, read })),
  };
}

export function columnNamesOf(table: SqlTable): Iterable<string> {
  return table.kind === 'list' ? table.columns.map(({ name }) => name) : table.columnNames();
}

export function findColumn(table: SqlTable, name: string): SqlColumn | string | undefined {
  return table.kind === 'list' ? table.columns.find((column) => fold(column.name) === fold(name)) : table.column(name);
}
