import { own } from '../collections';
import type { Drafting } from '../edits/tag-draft';
import { cellText } from '../fields/cell-text';
import type { Field } from '../fields/field';
import { isPlaceholder, type Tag } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { typeOf } from '../tag-types';
import { forEach, type Task } from '../task';
import { compareNatural, grouped } from '../text';

/** A fact about a tag that a cell can show. */
export interface GridColumn {
  readonly id: string;
  readonly label: string;
  /** The parameter. The parent, name, type and enabling have none. */
  readonly key?: string;
  /** Undefined for a property, which any tag can be given. */
  readonly field?: Field;
}

export const PARENT: GridColumn = { id: '@parent', label: 'Parent' };
export const NAME: GridColumn = { id: '@name', label: 'Name' };
export const TYPE: GridColumn = { id: '@type', label: 'Type' };
export const ENABLED: GridColumn = { id: '@enabled', label: 'Enabled' };

export const fieldColumn = (field: Field): GridColumn => ({
  id: `field:${field.key}`,
  label: field.label,
  key: field.key,
  field,
});
const propertyColumn = (key: string): GridColumn => ({ id: `property:${key}`, label: key, key });

/** What an I/O list usually has, in its usual order. */
const LEADING =
  'Description Area DataType ReadAddress WriteAddress Address Units UnscaledMin UnscaledMax ScaledMin ScaledMax'.split(
    ' ',
  );
const TRAILING = ['StartCondition', 'HelpKey'];

function rankOf({ key = '' }: GridColumn): number {
  return LEADING.includes(key) ? LEADING.indexOf(key) : LEADING.length + Number(TRAILING.includes(key));
}

export function fieldColumns(drafting: Drafting, type: string): GridColumn[] {
  const scalars = [...drafting.fieldsOf(type).values()].filter(({ kind }) => kind !== 'list');
  return scalars.map(fieldColumn).sort((a, b) => rankOf(a) - rankOf(b));
}

/** The columns in which any of these tags has a value, lists apart. */
export function* columnsInUse(drafting: Drafting, nodes: readonly TagNode[]): Task<GridColumn[]> {
  const fields = new Map<string, GridColumn>();
  const properties = new Set<string>();
  yield* forEach(nodes, ({ tag }) => {
    const known = drafting.fieldsOf(tag.type);
    for (const key of Object.keys(tag.params)) {
      const field = known.get(key);
      if (!field) properties.add(key);
      else if (field.kind !== 'list' && !fields.has(key)) fields.set(key, fieldColumn(field));
    }
  });
  const byLabel = (a: GridColumn, b: GridColumn): number => rankOf(a) - rankOf(b) || compareNatural(a.label, b.label);
  return [...[...fields.values()].sort(byLabel), ...[...properties].map(propertyColumn).sort(byLabel)];
}

/** Whether the tag's type has a place for the column. */
export function hasPlaceFor(drafting: Drafting, { type }: Tag, { key, field }: GridColumn): boolean {
  return key === undefined || drafting.fieldsOf(type).has(key) === (field !== undefined);
}

/** Whether the tag's editor would offer it. */
export function appliesTo(drafting: Drafting, tag: Tag, column: GridColumn): boolean {
  if (isPlaceholder(tag) || !hasPlaceFor(drafting, tag, column)) return false;
  const { key = '' } = column;
  return own(tag.params, key) !== undefined || (drafting.fieldsOf(tag.type).get(key)?.when?.(tag.params) ?? true);
}

export function gridText(drafting: Drafting, node: TagNode, column: GridColumn): string {
  const { tag } = node;
  const { key } = column;
  if (key !== undefined)
    return hasPlaceFor(drafting, tag, column)
      ? cellText(drafting.fieldsOf(tag.type).get(key), own(tag.params, key), drafting.names)
      : '';
  if (column === PARENT) return node.parent?.fullName ?? '';
  return column === NAME ? tag.name : column === TYPE ? typeOf(tag.type).label : tag.disabled ? '0' : '1';
}

/** What to type, in a few words. */
export function describeColumn(column: GridColumn, field = column.field): string {
  if (column === PARENT || column === TYPE) return 'It can be given only for a new tag.';
  if (column === NAME) return 'Another name here renames the tag.';
  if (column === ENABLED || field?.kind === 'flag') return '1 or 0.';
  if (field?.kind === 'choice') return `One of ${field.options.map(({ label }) => label).join(', ')}.`;
  if (field?.kind === 'tag') return 'The full name of a tag.';
  if (field?.kind === 'source') return 'A constant, “tag: FULL NAME” or “expression: TEXT”.';
  if (field?.kind !== 'edit' || field.type === 'text') return field?.help ?? '';
  const from = field.low === undefined ? '' : ` from ${grouped(field.low)}`;
  const to = field.high === undefined ? '' : ` up to ${grouped(field.high)}`;
  return `A ${field.type === 'double' ? '' : 'whole '}number${from}${to}${field.suffix ? `, in ${field.suffix}` : ''}.`;
}
