import { DECIMAL } from '../fields/edit';
import type { Reading } from '../history/series';
import { compareCodeUnits, fold, quoted } from '../text';
import { parseInstant } from '../time/spellings';
import { SECOND } from '../time/zones';
import { SqlError } from './errors';
import type { Condition, NameRef } from './parser';
import type { SqlColumn } from './table';

export type Cells = (column: SqlColumn) => Reading;

/** A condition whose names have been looked up. */
export interface Bound {
  readonly source: Condition;
  readonly column?: SqlColumn;
  readonly constant?: number | string;
  readonly operands?: readonly Bound[];
  run(cells: Cells): Reading;
}

const numeric = (value: Reading): number | undefined =>
  typeof value === 'string' ? (DECIMAL.test(value) ? Number(value) : undefined) : value;

/** Numbers, and text that reads as one beside a number, compare as numbers. Text ignores case. Null comes first. */
export function compareCells(a: Reading, b: Reading): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const [x, y] = [numeric(a), numeric(b)];
  const areNumbers = x !== undefined && y !== undefined && (typeof a === 'number' || typeof b === 'number');
  return areNumbers ? x - y : compareCodeUnits(fold(String(a)), fold(String(b)));
}

export const isTrue = (value: Reading): boolean => (numeric(value) ?? 0) !== 0;

const comparing =
  (test: (order: number) => boolean) =>
  ([a, b]: Reading[]): Reading =>
    a === undefined || b === undefined ? undefined : Number(test(compareCells(a, b)));
const ofNumber =
  (run: (value: number) => number) =>
  ([a]: Reading[]): Reading => {
    const result = run(numeric(a) ?? NaN);
    return Number.isNaN(result) ? undefined : result;
  };
const ofText =
  (run: (text: string) => Reading) =>
  (values: Reading[]): Reading =>
    values.includes(undefined) ? undefined : run(values.join(''));
/** One operand that is `decisive` settles it, and otherwise any null makes it null. */
const logic =
  (decisive: boolean) =>
  (values: Reading[]): Reading =>
    values.some((value) => value !== undefined && isTrue(value) === decisive)
      ? Number(decisive)
      : values.includes(undefined)
        ? undefined
        : Number(!decisive);

const COMPARISONS: Record<string, (values: Reading[]) => Reading> = {
  '=': comparing((order) => order === 0),
  '<>': comparing((order) => order !== 0),
  '!=': comparing((order) => order !== 0),
  '<': comparing((order) => order < 0),
  '<=': comparing((order) => order <= 0),
  '>': comparing((order) => order > 0),
  '>=': comparing((order) => order >= 0),
};
const OPERATORS: typeof COMPARISONS = {
  ...COMPARISONS,
  AND: logic(false),
  OR: logic(true),
  NOT: ([a]) => (a === undefined ? undefined : Number(!isTrue(a))),
  ABS: ofNumber(Math.abs),
  SQRT: ofNumber(Math.sqrt),
  INTEGER: ofNumber(Math.floor),
  LENGTH: ofText(({ length }) => length),
  UPPER: ofText((text) => text.toUpperCase()),
  LOWER: ofText(fold),
  CONCAT: ofText((text) => text),
  CASE(values) {
    const taken = values.findIndex((value, index) => index % 2 === 0 && index + 1 < values.length && isTrue(value));
    return taken >= 0 ? values[taken + 1] : values.length % 2 === 1 ? values.at(-1) : undefined;
  },
};

const constant = (source: Condition, value: number | string): Bound => ({ source, constant: value, run: () => value });

/** Beside a time, a constant is 'YYYY-MM-DD HH:MM' in UTC, or seconds since 1970. */
function asTime(operand: Bound): Bound {
  const { constant: value, source } = operand;
  if (value === undefined) return operand;
  const seconds = numeric(value);
  const isDocumented = /^\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?Z?)?$/.test(String(value));
  const time =
    seconds !== undefined ? Math.round(seconds * SECOND) : isDocumented ? parseInstant(String(value)) : undefined;
  if (time === undefined || Math.abs(time) > 2.5e14)
    throw new SqlError('syntax', `${quoted(String(value))} is not a time. Write 'YYYY-MM-DD HH:MM', in UTC.`, source);
  return constant(source, time);
}

const readsColumn = ({ column, operands = [] }: Bound): boolean => !!column || operands.some(readsColumn);
const firstText = ({ source, operands = [] }: Bound): NameRef | undefined =>
  source.kind === 'name' ? source : operands.map(firstText).find(Boolean);

/** `find` gives undefined for quoted text that is no column. */
export function bindCondition(source: Condition, find: (name: NameRef) => SqlColumn | undefined): Bound {
  if (source.kind === 'number') return constant(source, source.value);
  if (source.kind === 'name') {
    const column = find(source);
    return column ? { source, column, run: (cells) => cells(column) } : constant(source, source.name);
  }
  const bound = source.operands.map((operand) => bindCondition(operand, find));
  const isComparison = source.operator in COMPARISONS;
  // A misspelt column in quotes reads as text, and would pass or fail every row without a word.
  const text = isComparison && bound.every((it) => !readsColumn(it)) && bound.map(firstText).find(Boolean);
  if (text)
    throw new SqlError(
      'column',
      `${text.name} - Column does not exist. As text, it would be compared with no column.`,
      text,
    );
  const comparesTimes = isComparison && bound.some(({ column }) => column?.kind === 'time');
  const operands = comparesTimes ? bound.map(asTime) : bound;
  const operator = OPERATORS[source.operator];
  return { source, operands, run: (cells) => operator?.(operands.map((operand) => operand.run(cells))) };
}

export interface TimeRange {
  readonly start: number;
  readonly end: number;
}

export const ALL_TIME: TimeRange = { start: -Infinity, end: Infinity };

/** The times, both ends included, outside which a condition cannot hold. */
export function rangeOf({ source, operands = [] }: Bound, timestamp: SqlColumn): TimeRange {
  if (source.kind !== 'apply') return ALL_TIME;
  const { operator } = source;
  if (operator === 'AND' || operator === 'OR') {
    const ranges = operands.map((operand) => rangeOf(operand, timestamp));
    const [later, earlier] = operator === 'AND' ? [Math.max, Math.min] : [Math.min, Math.max];
    return { start: later(...ranges.map(({ start }) => start)), end: earlier(...ranges.map(({ end }) => end)) };
  }
  const side = operands.findIndex(({ column }) => column === timestamp);
  const time = operands[1 - side]?.constant;
  if (side < 0 || typeof time !== 'number' || !/^(=|[<>]=?)$/.test(operator)) return ALL_TIME;
  const isAfter = operator.startsWith(side === 0 ? '>' : '<');
  return { start: operator === '=' || isAfter ? time : -Infinity, end: operator === '=' || !isAfter ? time : Infinity };
}
