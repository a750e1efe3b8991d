import { aggregate } from '../history/aggregate';
import { firstFrom, type Reading } from '../history/series';
import type { Task } from '../task';
import type { TimeRange } from './conditions';
import { STORAGE_TIMESTAMP, TIMESTAMP } from './history-tables';
import type { HistoryColumn, SqlColumn } from './table';

/** Rows before any filter, a column to an array. */
export interface Frame {
  readonly length: number;
  readonly cells: ReadonlyMap<SqlColumn, readonly Reading[]>;
}

/** A row for each time at which any of the columns has a record. The others are null there. */
export function* rawRows(
  columns: readonly HistoryColumn[],
  { start, end }: TimeRange,
  requireRoom: (rows: number) => void,
): Task<Frame> {
  const cursors = columns.flatMap((column) => {
    const samples = column.samples?.();
    return samples ? [{ column, samples, at: firstFrom(samples, start), out: [] as Reading[] }] : [];
  });
  const [times, stored]: [number[], Reading[]] = [[], []];
  for (;;) {
    let time = Infinity;
    for (const { samples, at } of cursors) time = Math.min(time, samples.times[at] ?? Infinity);
    if (time > end || time === Infinity) break;
    let storedAt: number | undefined;
    for (const cursor of cursors) {
      const isHere = cursor.samples.times[cursor.at] === time;
      cursor.out.push(isHere ? cursor.samples.values[cursor.at] : undefined);
      if (isHere) storedAt = cursor.samples.stored[cursor.at++] ?? storedAt;
    }
    stored.push(storedAt);
    requireRoom(times.push(time));
    if (times.length % 4096 === 0) yield;
  }
  return {
    length: times.length,
    cells: new Map<SqlColumn, Reading[]>([
      [TIMESTAMP, times],
      [STORAGE_TIMESTAMP, stored],
      ...cursors.map(({ column, out }) => [column, out] as const),
    ]),
  };
}

/** A row for each period, counted from the start of the range. */
export function* periodRows(
  columns: readonly HistoryColumn[],
  { start, end }: TimeRange,
  tpp: number,
  requireRoom: (rows: number) => void,
): Task<Frame> {
  const length = Math.max(0, Math.floor((end - start) / tpp) + 1) || 0;
  requireRoom(length);
  const starts = Array.from({ length }, (_, index) => start + index * tpp);
  const cells = new Map<SqlColumn, Reading[]>([[TIMESTAMP, starts]]);
  for (const column of columns) {
    if (column.samples && column.mode)
      cells.set(column, aggregate(column.samples(), column.mode, starts, tpp, column.rollover));
    yield;
  }
  return { length, cells };
}

/** From the period of the first record to the last record. */
export function extentOf(columns: readonly HistoryColumn[], tpp: number): TimeRange {
  const all = columns.map((column) => column.samples?.().times ?? []);
  const first = Math.min(...all.map((times) => times[0] ?? Infinity));
  return { start: Math.floor(first / tpp) * tpp, end: Math.max(...all.map((times) => times.at(-1) ?? -Infinity)) };
}
