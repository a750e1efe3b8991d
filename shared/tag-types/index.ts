import { getOrAdd } from '../collections';
import type { Field } from '../fields/field';
import { PLACEHOLDER_TYPE, type Tag } from '../model/records';
import { compareNatural, fold } from '../text';
import { COMMON_FIELDS } from './common';
import { context } from './context';
import { io } from './io';
import { multiWrite } from './multi-write';
import { sqlView } from './sql-view';
import type { TagType } from './tag-type';
import { wellTest } from './well-test';

export const TAG_TYPES: readonly TagType[] = [context, io, multiWrite, wellTest, sqlView];

const byName = new Map(TAG_TYPES.map((type) => [type.name, type]));
const fieldsByType = new Map<TagType | undefined, ReadonlyMap<string, Field>>();

/** A type that Tagwright does not know gets the ID tab and a tab of all its parameters. */
export function typeOf(name: string): TagType {
  const label = name === PLACEHOLDER_TYPE ? 'Placeholder' : name;
  return byName.get(name) ?? { name, label, summary: '', tabs: [], propertiesTab: 'Parameters' };
}

export function fieldsOf(typeName: string): ReadonlyMap<string, Field> {
  const type = byName.get(typeName);
  return getOrAdd(fieldsByType, type, () => {
    const inTabs = (type?.tabs ?? []).flatMap((tab) => tab.groups.flatMap((group) => group.fields));
    return new Map([...COMMON_FIELDS, ...(type?.idFields ?? []), ...inTabs].map((field) => [field.key, field]));
  });
}

/** The parameters that no field describes: custom properties, and whatever else a source held. */
export function propertyKeys(tag: Tag): string[] {
  const fields = fieldsOf(tag.type);
  return Object.keys(tag.params)
    .filter((key) => !fields.has(key))
    .sort((a, b) => compareNatural(fold(a), fold(b)) || compareNatural(a, b));
}
