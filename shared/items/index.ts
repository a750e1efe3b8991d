import { getOrAdd, own, withEntry } from '../collections';
import { makeChange, type Change } from '../model/change';
import type { Project } from '../model/project';
import type { Item } from '../model/records';
import { isList, isReference, plainText, type Value } from '../model/values';
import { compareNatural, quoted } from '../text';
import { ruleGrade, waiver } from './checking';
import type { ItemType } from './item-type';
import { grant, provider } from './oauth';
import { operation, webService } from './web-service';
import { cause, stateTable, tagSpecification } from './specification';

export const ITEM_TYPES: readonly ItemType[] = [
  waiver,
  ruleGrade,
  tagSpecification,
  cause,
  stateTable,
  provider,
  grant,
  webService,
  operation,
];

/** The parameter with the ID of the item that one belongs to, as a grant does to its provider. */
export const OWNER = 'Owner';

const byName = new Map(ITEM_TYPES.map((type) => [type.name, type]));

export function itemTypeOf(name: string): ItemType {
  return getOrAdd(byName, name, () => ({ name, label: name, fields: [], namedBy: '' }));
}

export function itemsOf({ items }: Project, { name }: ItemType): Item[] {
  return [...items.values()].filter(({ type }) => type === name);
}

/** By name. */
export function ownedBy(project: Project, owner: Item, type: ItemType): Item[] {
  return itemsOf(project, type)
    .filter(({ params }) => params[OWNER] === owner.id)
    .sort((a, b) => compareNatural(itemNameIn(project, a), itemNameIn(project, b)));
}

type NameOf = (tagId: string) => string | undefined;

export function itemName({ type, params }: Item, nameOf: NameOf): string {
  const value = own(params, itemTypeOf(type).namedBy) ?? params.Tag ?? params.Problem;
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
  const gone = [before, ...[...project.items.values()].filter(({ params }) => params[OWNER] === before.id)];
  return { label: putItem(project, before, action).label, edits: gone.map((it) => ({ kind: 'item', before: it })) };
}

/** Undefined, or an empty list, clears the parameter. */
export function withItemValue(item: Item, key: string, value: Value | undefined): Item {
  return { ...item, params: withEntry(item.params, key, isList(value) && value.length === 0 ? undefined : value) };
}
