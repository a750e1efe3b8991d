import { diffIndices } from 'node-diff3';
import { cellText } from '../fields/cell-text';
import type { Field } from '../fields/field';
import { columnOf } from '../fields/stored-text';
import { canonical } from '../formats/project-file';
import { isConstant, isList, isReference, plainText, type Row, type Value } from '../model/values';
import { MASK, isSecret, unlessSecret } from '../secrets';
import type { Snapshot } from './snapshot';

export interface FieldDifference {
  /** For programs, as in Tags.ini: "WriteList.2.Tag". */
  readonly field: string;
  /** The parameter. A tag's name, type and enabling have none. */
  readonly key?: string;
  readonly tab: string;
  readonly label: string;
  /** Undefined where nothing is set. */
  readonly before?: string;
  readonly after?: string;
}

export type Names = Pick<Snapshot, 'nameOf'>;
export type Sides = Readonly<Record<'before' | 'after', Names>>;

function rowWords(field: Field | undefined, row: Row, names: Names): string {
  const keys = [
    ...new Set([...(field?.kind === 'list' ? field.columns.map(({ key }) => key) : []), ...Object.keys(row)]),
  ];
  return keys
    .flatMap((key) =>
      row[key] === undefined ? [] : `${key}: ${unlessSecret(key, valueWords(columnOf(field, key), row[key], names))}`,
    )
    .join(', ');
}

/** A list has a line for each row, with its secrets masked. */
export function valueWords(field: Field | undefined, value: Value, names: Names): string {
  if (isList(value)) return value.map((row) => rowWords(field, row, names)).join('\n');
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  if (isConstant(value) && field?.kind !== 'choice') return plainText(value);
  if (isReference(value)) return names.nameOf(value.ref) ?? `Missing tag (ID ${value.ref})`;
  return cellText(field, value, { nameOf: (id) => names.nameOf(id), idOf: () => undefined });
}

export function masked(difference: FieldDifference, section?: string): FieldDifference {
  const { key, before, after } = difference;
  if (key === undefined || ![before, after].some((value) => isSecret(key, value, section))) return difference;
  return { ...difference, before: before && MASK, after: after && (before ? `${MASK} (changed)` : MASK) };
}

/** The places at which two sequences differ, once what they share is lined up. An index is undefined on the side that lacks it. */
export function alignedDifferences(
  before: readonly string[],
  after: readonly string[],
): [before: number | undefined, after: number | undefined][] {
  return diffIndices([...before], [...after]).flatMap(
    ({ buffer1: [oldStart, oldCount], buffer2: [newStart, newCount] }) =>
      Array.from({ length: Math.max(oldCount, newCount) }, (_, at): [number | undefined, number | undefined] => [
        at < oldCount ? oldStart + at : undefined,
        at < newCount ? newStart + at : undefined,
      ]),
  );
}

/** A row that is put in at the top is one difference, and not one for every row beneath it. */
export function rowDifferences(
  key: string,
  field: Field | undefined,
  before: readonly Row[],
  after: readonly Row[],
  sides: Sides,
): FieldDifference[] {
  const texts = (rows: readonly Row[]): string[] => rows.map((row) => canonical(row));
  return alignedDifferences(texts(before), texts(after)).map(([old, next]) => {
    const number = (next ?? old ?? 0) + 1;
    const [oldRow, newRow] = [before[old ?? -1], after[next ?? -1]];
    return {
      field: `${key}.${number}`,
      key,
      tab: '',
      label: `${field?.label ?? key}, row ${number}`,
      before: oldRow && rowWords(field, oldRow, sides.before),
      after: newRow && rowWords(field, newRow, sides.after),
    };
  });
}
