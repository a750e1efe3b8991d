import type { Field } from '../fields/field';
import { fold } from '../text';
import { ANY_ADDRESS, bare, keyOf } from './headings';
import type { Column } from './layout';

/** Where a column's cells go in the tags of one type. */
export interface Binding {
  readonly column: Column;
  /** Undefined where the type has no place for it. */
  readonly key: string | undefined;
  /** The column is meant for this very parameter, so an empty cell may clear it. */
  readonly isExact: boolean;
  /** Its key as a property of such a tag. */
  readonly property: string;
}

const ONE_ANOTHER = new Map([
  [ANY_ADDRESS, 'ReadAddress'],
  ['ReadAddress', ANY_ADDRESS],
]);
const RESERVED = ['Name', 'ShortName', 'AuditName', 'Value', 'Root'];

/** A property's name that no field or built-in property of the tag has. */
export function propertyBeside(fields: ReadonlyMap<string, Field>, key: string): string {
  const taken = [...RESERVED, ...fields.keys()].find((other) => fold(other) === fold(key));
  return taken === undefined ? key : `Source${taken}`;
}

/** `keepsKeys` is for a file that came from a project, whose headings are the parameters' own names. */
export function bind(columns: readonly Column[], fields: ReadonlyMap<string, Field>, keepsKeys: boolean): Binding[] {
  const giving = columns.filter(({ target }) => !target.startsWith('@'));
  const propertyOf = ({ target, property }: Column): string => {
    const key = target.startsWith('property:') ? keyOf(target) : property;
    return keepsKeys && !fields.has(key) ? key : propertyBeside(fields, key);
  };
  const exactKey = (column: Column): string | undefined =>
    column.target.startsWith('property:') ? propertyOf(column) : fields.get(keyOf(column.target))?.key;
  const used = new Set(giving.map(exactKey));
  return giving.map((column) => {
    const property = propertyOf(column);
    const exact = exactKey(column);
    if (exact !== undefined) return { column, key: exact, isExact: true, property };
    const namesake = [...fields.values()].find(({ key, label }) =>
      [key, label].map(bare).includes(bare(column.heading)),
    );
    const equal = fields.get(ONE_ANOTHER.get(keyOf(column.target)) ?? '');
    const key = [namesake?.key, equal?.key, property].find((key) => key !== undefined && !used.has(key));
    used.add(key);
    return { column, key, isExact: false, property };
  });
}
