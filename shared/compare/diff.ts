import { deepEqual, getOrAdd } from '../collections';
import type { Change, Edit } from '../model/change';
import type { Project } from '../model/project';
import {
  CONFIGURATION_KINDS,
  ROOT_ID,
  type ConfigurationKind,
  type RecordLists,
  type Records,
  type Tag,
} from '../model/records';
import { isReference, mapScalars, type Params } from '../model/values';
import { forEach, type Task } from '../task';
import { fold } from '../text';

export type Configuration = Pick<RecordLists, ConfigurationKind>;

export function* byId<Item extends { readonly id: string }>(items: readonly Item[]): Task<Map<string, Item>> {
  const map = new Map<string, Item>();
  yield* forEach(items, (item) => map.set(item.id, item));
  return map;
}

/**
 * For each tag of `other` whose ID `known` lacks, the ID of a tag of `known` in the same place, or else with the same full name.
 * Only tags that no ID matches are paired. `mayPair` can narrow that.
 */
export function* matchesByName(
  known: readonly Tag[],
  other: readonly Tag[],
  mayPair: (known: Tag, other: Tag) => boolean = () => true,
): Task<Map<string, string>> {
  const matches = new Map<string, string>();
  // Where one side only added tags, its list begins with the other's, and no ID is left to pair.
  if (known.every(({ id }, at) => at >= other.length || other[at]?.id === id)) return matches;
  const [ours, theirs] = [yield* byId(known), yield* byId(other)];
  const namer = (tags: ReadonlyMap<string, Tag>): ((id: string) => string) => {
    const names = new Map([[ROOT_ID, '']]);
    const nameOf = (id: string): string =>
      getOrAdd(names, id, () => `${nameOf(tags.get(id)?.parent ?? ROOT_ID)}\\${fold(tags.get(id)?.name ?? '')}`);
    return nameOf;
  };
  const [ourName, theirName] = [namer(ours), namer(theirs)];
  const [byPlace, byName] = [new Map<string, Tag[]>(), new Map<string, Tag[]>()];
  yield* forEach(known, (tag) => {
    if (theirs.has(tag.id)) return;
    getOrAdd(byPlace, `${tag.parent}\n${fold(tag.name)}`, () => []).push(tag);
    getOrAdd(byName, ourName(tag.id), () => []).push(tag);
  });
  const taken = new Set<Tag>();
  const tried = new Set<string>();
  const match = (id: string): string => {
    const tag = theirs.get(id);
    if (tag && !ours.has(id) && !tried.has(id)) {
      tried.add(id);
      const isFree = (it: Tag): boolean => !taken.has(it) && mayPair(it, tag);
      const twin =
        byPlace.get(`${match(tag.parent)}\n${fold(tag.name)}`)?.find(isFree) ?? byName.get(theirName(id))?.find(isFree);
      if (twin) matches.set(id, twin.id);
      if (twin) taken.add(twin);
    }
    return matches.get(id) ?? id;
  };
  if (byPlace.size > 0) yield* forEach(other, ({ id }) => match(id));
  return matches;
}

/** The same records, with some tags under other IDs wherever they are mentioned. */
export function* withIds(records: Configuration, ids: ReadonlyMap<string, string>): Task<Configuration> {
  if (ids.size === 0) return records;
  const id = (old: string): string => ids.get(old) ?? old;
  const mapped = (params: Params): Params =>
    mapScalars(params, (value) => (isReference(value) ? { ref: id(value.ref) } : value));
  const tag: Tag[] = [];
  yield* forEach(records.tag, (it) =>
    tag.push({
      ...it,
      id: id(it.id),
      parent: id(it.parent),
      params: mapped(it.params),
      ...(it.member && { member: { ...it.member, of: id(it.member.of) } }),
    }),
  );
  return {
    ...records,
    tag,
    type: records.type.map((it) => ({
      ...it,
      members: it.members.map((member) => ({ ...member, params: mapped(member.params) })),
    })),
    scenario: records.scenario.map((it) => ({
      ...it,
      steps: it.steps.map((step) => (step.do === 'wait' ? step : { ...step, tag: id(step.tag) })),
    })),
    // An item about one tag has that tag's ID after its first colon.
    item: records.item.map((it) => ({ ...it, id: it.id.replace(/(?<=^[^:]*:).*/s, id), params: mapped(it.params) })),
  };
}

/** `other`, with each tag that only its name matches under the ID that it has in `known`. */
export function* aligned(known: Configuration, other: Configuration): Task<Configuration> {
  return yield* withIds(other, yield* matchesByName(known.tag, other.tag));
}

type AnyRecord = Records[ConfigurationKind];

/** With a project's own index, where the records are a project's. */
type Side = Configuration & { readonly index?: Pick<Project, 'record'> };

function* finderIn(side: Side, kind: ConfigurationKind): Task<(id: string) => AnyRecord | undefined> {
  const { index } = side;
  if (index) return (id) => index.record(kind, id);
  const map = yield* byId<AnyRecord>(side[kind]);
  return (id) => map.get(id);
}

/** The edits that turn one set of records into the other, by ID. */
export function* editsBetween(from: Side, to: Side): Task<Edit[]> {
  const edits: Edit[] = [];
  for (const kind of CONFIGURATION_KINDS) {
    const findBefore = yield* finderIn(from, kind);
    let unmatched = from[kind].length;
    yield* forEach<AnyRecord>(to[kind], (after, at) => {
      // Two versions of a project mostly keep one order, which saves the look-up.
      const before = from[kind][at]?.id === after.id ? from[kind][at] : findBefore(after.id);
      if (before) unmatched--;
      if (!deepEqual(before, after)) edits.push({ kind, before, after } as Edit);
    });
    if (unmatched === 0) continue;
    const findAfter = yield* finderIn(to, kind);
    yield* forEach<AnyRecord>(from[kind], (before) => {
      if (unmatched === 0 || findAfter(before.id)) return;
      unmatched--;
      edits.push({ kind, before } as Edit);
    });
  }
  return edits;
}

/** Names can pair tags only where each side has an ID that the other lacks. */
function* eachHasOwnTags(ours: Side, theirs: Side): Task<boolean> {
  const find = yield* finderIn(ours, 'tag');
  let shared = 0;
  yield* forEach(theirs.tag, ({ id }, at) => {
    if (ours.tag[at]?.id === id || find(id)) shared++;
  });
  return shared < ours.tag.length && shared < theirs.tag.length;
}

/** The change that gives a project another's configuration. Tags match by ID, or else by name. */
export function* diff(project: Project, other: Project): Task<Change> {
  const [ours, theirs] = [{ ...project.records(), index: project }, other.records()];
  // The other's index knows only the IDs that its tags had before they were paired by name.
  const target = (yield* eachHasOwnTags(ours, theirs)) ? yield* aligned(ours, theirs) : { ...theirs, index: other };
  return { label: 'Take every difference', edits: yield* editsBetween(ours, target) };
}
