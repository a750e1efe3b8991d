import { isRecord } from '../collections';

export type Constant = string | number | boolean;
export interface Expression {
  readonly expr: string;
}
/** A link to another tag, held by that tag's ID so that it survives renames and moves. */
export interface Reference {
  readonly ref: string;
}
export type Scalar = Constant | Expression | Reference;
export type Row = Readonly<Record<string, Scalar>>;
export type Value = Scalar | readonly Row[];
export type Params = Readonly<Record<string, Value>>;

export function isConstant(value: Value | undefined): value is Constant {
  return value !== undefined && typeof value !== 'object';
}

export function isExpression(value: Value | undefined): value is Expression {
  return typeof value === 'object' && 'expr' in value;
}

export function isReference(value: Value | undefined): value is Reference {
  return typeof value === 'object' && 'ref' in value;
}

export function isList(value: Value | undefined): value is readonly Row[] {
  return Array.isArray(value);
}

const NO_ROWS: readonly Row[] = [];

export function rowsOf(value: Value | undefined): readonly Row[] {
  return isList(value) ? value : NO_ROWS;
}

/** A constant or an expression as text; empty for anything else. */
export function plainText(value: Value | undefined): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'number') return String(value);
  return isExpression(value) ? value.expr : '';
}

/** True of most tags, which then link to nothing that they state. */
export function hasOnlyConstants(params: Params): boolean {
  for (const key in params) if (typeof params[key] === 'object') return false;
  return true;
}

/** Every scalar in a tag's parameters, list cells included. */
export function scalarsOf(params: Params): Scalar[] {
  return Object.values(params).flatMap((value) =>
    isList(value) ? value.flatMap((row) => Object.values(row)) : [value],
  );
}

export function mapScalars(params: Params, map: (scalar: Scalar) => Scalar): Params {
  const mapRow = (row: Row): Row => Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, map(cell)]));
  return Object.fromEntries(
    Object.entries(params).map(([key, value]) => [key, isList(value) ? value.map(mapRow) : map(value)]),
  );
}

function isValidScalar(value: unknown): boolean {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return true;
  return isRecord(value) && Object.keys(value).length === 1 && typeof (value.expr ?? value.ref) === 'string';
}

export function isValidValue(value: unknown): value is Value {
  if (!Array.isArray(value)) return isValidScalar(value);
  return value.every((row) => isRecord(row) && Object.values(row).every(isValidScalar));
}
