import { own, withEntry } from '../collections';
import { valueWords, type Names } from '../compare/field-differences';
import { withParameterOf } from '../compare/take';
import { withPhrase } from '../edits/parameters';
import type { Field } from '../fields/field';
import type { Tag } from '../model/records';
import type { Params } from '../model/values';
import { unlessSecret } from '../secrets';
import { fieldsOf, typeOf } from '../tag-types';
import { soleChanger, type Conflict, type Decisions, type Side } from './conflicts';
import { mergeLists } from './sequences';

export type Three<Item> = Readonly<Record<'base' | Side, Item>>;

export function threeOf<From, To>(three: Three<From>, map: (item: From, side: keyof Three<From>) => To): Three<To> {
  return { base: map(three.base, 'base'), ours: map(three.ours, 'ours'), theirs: map(three.theirs, 'theirs') };
}

export interface Merging {
  readonly decisions: Decisions;
  readonly names: Three<Names>;
}

/** Gives our record with each parameter merged. `take` moves one of theirs into it. */
export function mergeParams<Holder extends { readonly params: Params }>(
  { decisions, names }: Merging,
  holders: Three<Holder>,
  about: Pick<Conflict, 'id' | 'name' | 'tag'>,
  fieldOf: (key: string) => Field | undefined,
  take = (into: Holder, key: string): Holder => ({
    ...into,
    params: withEntry(into.params, key, own(holders.theirs.params, key)),
  }),
): Holder {
  let merged = holders.ours;
  for (const key of new Set([...Object.keys(holders.base.params), ...Object.keys(holders.theirs.params)])) {
    const values = threeOf(holders, ({ params }) => own(params, key));
    let side = soleChanger(values.base, values.ours, values.theirs);
    const rows = side ? undefined : mergeLists(values.base, values.ours, values.theirs);
    if (rows) merged = { ...merged, params: withEntry(merged.params, key, rows.length > 0 ? rows : undefined) };
    else {
      const words = (): Three<string> =>
        threeOf(values, (value, at) =>
          value === undefined ? '(not set)' : unlessSecret(key, valueWords(fieldOf(key), value, names[at])),
        );
      side ??= decisions.decide({
        ...about,
        id: `${about.id}:${key}`,
        kind: 'field',
        field: fieldOf(key)?.label ?? key,
        ...words(),
      });
      if (side === 'theirs') merged = take(merged, key);
    }
  }
  return merged;
}

const FACTS: { [Key in keyof Tag]?: readonly [label: string, words: (tag: Tag, names: Names) => string] } = {
  name: ['Name', ({ name }) => name],
  parent: ['Parent', ({ parent }, names) => names.nameOf(parent) ?? 'The top level'],
  type: ['Type', ({ type }) => typeOf(type).label],
  disabled: ['Enabled', ({ disabled }) => (disabled ? 'No' : 'Yes')],
};

export function mergeTag(merging: Merging, tags: Three<Tag>): Tag {
  const { id } = tags.ours;
  const about = { id: `tag:${id}`, tag: id, name: merging.names.ours.nameOf(id) ?? tags.ours.name };
  let merged = mergeParams(
    merging,
    tags,
    about,
    (key) => fieldsOf(tags.ours.type).get(key),
    (into, key) => withParameterOf(into, tags.theirs, key),
  );
  for (const key of ['name', 'parent', 'type', 'disabled', 'override', 'member', 'auditName'] as const) {
    const [field, words] = FACTS[key] ?? [];
    const side =
      soleChanger(tags.base[key], tags.ours[key], tags.theirs[key]) ??
      (field &&
        words &&
        merging.decisions.decide({
          ...about,
          id: `${about.id}:@${key}`,
          kind: 'field',
          field,
          ...threeOf(tags, (tag, at) => words(tag, merging.names[at])),
        }));
    if (side === 'theirs') merged = { ...merged, [key]: tags.theirs[key] };
  }
  // Making a property translatable changes its phrase and not its value.
  for (const key of Object.keys({ ...tags.base.phrases, ...tags.theirs.phrases })) {
    const phrases = threeOf(tags, (tag) => own(tag.phrases, key));
    const isSameValue = soleChanger(undefined, own(merged.params, key), own(tags.theirs.params, key)) === 'ours';
    if (isSameValue && soleChanger(phrases.base, phrases.ours, phrases.theirs) === 'theirs')
      merged = withPhrase(merged, key, phrases.theirs);
  }
  return merged;
}
