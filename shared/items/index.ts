import { getOrAdd, own, withEntry } from '../collections';
import { makeChange, type Change } from '../model/change';
import type { Project } from '../model/project';
import type { Item } from '../model/records';
import { isList, isReference, plainText, type Value } from '../model/values';
import { quoted } from '../text';
import { ruleGrade, waiver } from './checking';
import type { ItemType } from './item-type';
import { cause, stateTable, tagSpecification } from './specification';

export const ITEM_TYPES: readonly ItemType[] = [waiver, ruleGrade, tagSpecification, cause, stateTable];

const byName = new Map(ITEM_TYPES.map((type) => [type.name, type]));

export function itemTypeOf(name: string): ItemType {
  return getOrAdd(byName, name, () => ({ name, label: name, fields: [], namedBy: '' }));
}

export function itemsOf({ items }: Project, { name }: ItemType): Item[] {
  return [...items.values()].filter(({ type }) => type === name);
}

type NameOf = (tagId: string) => string | undefined;

export function itemName({ type, params }: Item, nameOf: NameOf): string {
  const value = own(params, itemTypeOf(type).namedBy);
  return (isReference(value) ? (nameOf(value.ref) ?? 'A deleted tag') : plainText(value)) || 'Unnamed';
}

export function itemNameIn({ tree }: Project, item: Item): string {
  return itemName(item, (id) => tree.get(id)?.fullName);
}

/** Stores an item, new or not. */
export function putItem(project: Project, item: Item, action: string): Change {
  const label = `${action}: ${itemTypeOf(item.type).label} ${quoted(itemNameIn(project, item))}`;
  return makeChange(label, [{ kind: 'item', before: project.items.get(item.id), after: item }]);
}

export function removeItem(project: Project, before: Item, action = 'Delete'): Change {
  return { label: putItem(project, before, action).label, edits: [{ kind: 'item', before }] };
}

/** Undefined, or an empty list, clears the parameter. */
export function withItemValue(item: Item, key: string, value: Value | undefined): Item {
  return { ...item, params: withEntry(item.params, key, isList(value) && value.length === 0 ? undefined : value) };
}
