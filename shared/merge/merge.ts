import { deepEqual } from '../collections';
import { aligned, byId, editsBetween, matchesByName, withIds, type Configuration } from '../compare/diff';
import { paramFields, recordDifference } from '../compare/record-differences';
import { itemName, itemTypeOf } from '../items';
import { configurationAt, earlierOf, removeCheckpoint } from '../log/checkpoints';
import { makeChange, type Change, type Edit } from '../model/change';
import type { Project } from '../model/project';
import type { Item, Kind, Records, Tag, TextFile } from '../model/records';
import { fieldsOf, typeOf } from '../tag-types';
import type { Task } from '../task';
import { Decisions, soleChanger, type Choice, type Conflict } from './conflicts';
import { mergeParams, threeOf, type Merging, type Three } from './fields';
import { mergeFile } from './files';
import { TagMerge, substanceOf } from './tag-merge';

export interface Merged {
  /** It turns ours into the result. */
  readonly change: Change;
  readonly conflicts: readonly Conflict[];
}

function namesIn(tags: ReadonlyMap<string, Tag>): Merging['names']['base'] {
  const nameOf = (id: string): string | undefined => {
    const tag = tags.get(id);
    return tag && [nameOf(tag.parent), tag.name].filter((part) => part !== undefined).join('\\');
  };
  return { nameOf };
}

function settleAddedTwice({ decisions, names }: Merging, ours: Tag, theirs: Tag): Tag {
  if (deepEqual(substanceOf(ours), substanceOf(theirs))) return ours;
  const fields = paramFields([...fieldsOf(ours.type).values()], ours.params, theirs.params, {
    before: names.ours,
    after: names.theirs,
  });
  const words = (tag: Tag, side: 'before' | 'after'): string =>
    [
      `${tag.name}, ${typeOf(tag.type).label}${tag.disabled ? ', disabled' : ''}`,
      ...fields.map((it) => `${it.label}: ${it[side] ?? '(not set)'}`),
    ].join('\n');
  const name = names.ours.nameOf(ours.id) ?? ours.name;
  return { ours, theirs }[
    decisions.decide({
      id: `twice:${ours.id}`,
      kind: 'added twice',
      tag: ours.id,
      name,
      field: 'The tag',
      base: '',
      ours: words(ours, 'before'),
      theirs: words(theirs, 'after'),
    })
  ];
}

/** Merges records of one kind. `both` is for one that each side changed, and without a result the user chooses between them whole. */
function* mergeRecords<K extends 'file' | 'type' | 'scenario' | 'item'>(
  merging: Merging,
  kind: K,
  sources: Three<Configuration>,
  both?: (base: Records[K] | undefined, ours: Records[K], theirs: Records[K]) => Records[K],
): Task<Records[K][]> {
  const list = (side: keyof Three<Kind>): Records[K][] => sources[side][kind] as Records[K][];
  const maps = {
    base: yield* byId(list('base')),
    ours: yield* byId(list('ours')),
    theirs: yield* byId(list('theirs')),
  };
  return [...new Set([...maps.ours.keys(), ...maps.theirs.keys()])].flatMap((id) => {
    const records = threeOf(maps, (side) => side.get(id));
    const { base, ours, theirs } = records;
    const sole = soleChanger(base, ours, theirs);
    if (!sole && both && ours && theirs) return [both(base, ours, theirs)];
    const words = (side: 'ours' | 'theirs'): { name: string; text: string } => {
      const { name, fields } = recordDifference(kind, id, base, records[side], {
        before: merging.names.base,
        after: merging.names[side],
      });
      return {
        name,
        text: records[side]
          ? fields.map(({ label, after }) => `${label}: ${after ?? '(removed)'}`).join('\n')
          : 'Deleted',
      };
    };
    const side =
      sole ??
      merging.decisions.decide({
        id: `${kind}:${id}`,
        kind: ours && theirs ? 'field' : 'deleted',
        name: words('ours').name,
        field: 'All of it',
        base: base ? 'As before' : '',
        ours: words('ours').text,
        theirs: words('theirs').text,
      });
    const record = records[side];
    return record ? [record] : [];
  });
}

/** Their log, notices and checkpoints join ours. A checkpoint of theirs is stated again against the result. */
function* mergeMemory({ base, ours, theirs }: Three<Project>, result: Configuration): Task<Edit[]> {
  const edits: Edit[][] = [];
  const [old, others] = [base.records(), theirs.records()];
  for (const kind of ['log', 'notice'] as const)
    for (const id of new Set([...old[kind], ...others[kind]].map((it) => it.id))) {
      const [before, after] = [ours.record(kind, id), theirs.record(kind, id)];
      // A source that keeps no log, as an application folder, has not deleted ours.
      if (soleChanger(base.record(kind, id), before, after) === 'theirs' && (after || kind !== 'log'))
        edits.push([{ kind, before, after } as Edit]);
    }
  for (const checkpoint of ours.checkpoints.values())
    if (base.checkpoints.has(checkpoint.id) && !theirs.checkpoints.has(checkpoint.id) && theirs.log.size > 0)
      edits.push([...removeCheckpoint(ours, checkpoint).edits]);
  for (const checkpoint of theirs.checkpoints.values()) {
    if (base.checkpoints.has(checkpoint.id) || ours.checkpoints.has(checkpoint.id)) continue;
    const since = yield* editsBetween(configurationAt(theirs, checkpoint), result);
    edits.push(
      [{ kind: 'checkpoint', after: checkpoint }],
      since.map((edit) => ({ kind: 'earlier', after: earlierOf(checkpoint.id, edit) })),
    );
  }
  return edits.flat();
}

/** Brings into ours all that theirs has changed since the base. Where a conflict has no choice, ours stands. */
export function* merge(
  projects: Three<Project>,
  choiceFor: (conflictId: string) => Choice | undefined = () => undefined,
): Task<Merged> {
  const decisions = new Decisions(choiceFor);
  const ours: Configuration = projects.ours.records();
  const base = yield* aligned(ours, projects.base.records());
  const baseTags = yield* byId(base.tag);
  const fromBase = yield* aligned(base, projects.theirs.records());
  // One name that both sides added is one tag, unless the user keeps both.
  const keptApart: [Tag, Tag][] = [];
  const twins = yield* matchesByName(ours.tag, fromBase.tag, (our, their) => {
    const areNew = !baseTags.has(our.id) && !baseTags.has(their.id);
    const isApart = areNew && decisions.chosen(`twice:${our.id}`) === 'both';
    if (isApart) keptApart.push([our, their]);
    return areNew && !isApart;
  });
  const sources = { base, ours, theirs: yield* withIds(fromBase, twins) };
  const tags = { base: baseTags, ours: yield* byId(ours.tag), theirs: yield* byId(sources.theirs.tag) };
  const merging = { decisions, names: threeOf(tags, namesIn) };
  // Such a pair stays on the list, so that the choice can be changed.
  for (const [our, their] of keptApart) settleAddedTwice(merging, our, their);

  const mergeItem = (old: Item | undefined, our: Item, their: Item): Item => {
    const type = itemTypeOf(our.type);
    const about = { id: `item:${our.id}`, name: `${type.label}: ${itemName(our, merging.names.ours.nameOf)}` };
    return mergeParams(merging, { base: old ?? { ...our, params: {} }, ours: our, theirs: their }, about, (key) =>
      type.fields.find((it) => it.key === key),
    );
  };
  const result: Configuration = {
    tag: yield* new TagMerge(merging, tags, (our, their) => settleAddedTwice(merging, our, their)).run(),
    file: yield* mergeRecords(merging, 'file', sources, (old: TextFile | undefined, our, their) =>
      mergeFile(old, our, their, decisions),
    ),
    type: yield* mergeRecords(merging, 'type', sources),
    scenario: yield* mergeRecords(merging, 'scenario', sources),
    item: yield* mergeRecords(merging, 'item', sources, mergeItem),
  };
  const edits = [yield* editsBetween(ours, result), yield* mergeMemory(projects, result)].flat();
  return { change: makeChange('Merge', edits), conflicts: [...decisions.conflicts.values()] };
}
