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
  const [ours, theirs] = [yield* byId(known), yield* byId(other)];
  const matches = new Map<string, string>();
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

/** The edits that turn one set of records into the other, by ID. */
export function* editsBetween(from: Configuration, to: Configuration): Task<Edit[]> {
  const edits: Edit[] = [];
  for (const kind of CONFIGURATION_KINDS) {
    const left = yield* byId<Records[ConfigurationKind]>(from[kind]);
    yield* forEach<Records[ConfigurationKind]>(to[kind], (after) => {
      const before = left.get(after.id);
      left.delete(after.id);
      if (!deepEqual(before, after)) edits.push({ kind, before, after } as Edit);
    });
    for (const before of left.values()) edits.push({ kind, before } as Edit);
  }
  return edits;
}

/** As `editsBetween`, through the indexes that projects already have. */
function* editsById(from: Project, to: Project): Task<Edit[]> {
  const [ours, theirs] = [from.records(), to.records()];
  const edits: Edit[] = [];
  for (const kind of CONFIGURATION_KINDS) {
    let unmatched = ours[kind].length;
    yield* forEach<Records[ConfigurationKind]>(theirs[kind], (after) => {
      const before = from.record(kind, after.id);
      if (before) unmatched--;
      if (!deepEqual(before, after)) edits.push({ kind, before, after } as Edit);
    });
    if (unmatched === 0) continue;
    yield* forEach<Records[ConfigurationKind]>(ours[kind], (before) => {
      if (!to.record(kind, before.id)) edits.push({ kind, before } as Edit);
    });
  }
  return edits;
}

/** The change that gives a project another's configuration. Tags match by ID, or else by name. */
export function* diff(project: Project, other: Project): Task<Change> {
  const label = 'Take every difference';
  const edits = yield* editsById(project, other);
  const someTagLacks = (side: 'before' | 'after'): boolean => edits.some((edit) => edit.kind === 'tag' && !edit[side]);
  if (!someTagLacks('before') || !someTagLacks('after')) return { label, edits };
  const records = project.records();
  return { label, edits: yield* editsBetween(records, yield* aligned(records, other.records())) };
}
