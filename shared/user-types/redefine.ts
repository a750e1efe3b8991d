import { deepEqual, own, withEntry } from '../collections';
import { withPhrase } from '../edits/parameters';
import { Refusal } from '../errors';
import { requireTagCount } from '../limits';
import type { Finding } from '../links/judge';
import { editedId, makeChange, tagEdit, type Change, type Edit } from '../model/change';
import { MAX_FULL_NAME, fullNameError, shortNameError } from '../model/names';
import type { Project } from '../model/project';
import { TYPE_ROOT, newTagId, type Tag, type UserType } from '../model/records';
import { relinked } from '../model/relink';
import type { TagNode } from '../model/tag-node';
import { fieldsOf, renamedProperty } from '../tag-types';
import { counted, fold, quoted } from '../text';
import { capture } from './define';
import { instancesOf, inverted, memberKeys, tagsOf } from './members';
import { isList, isReference, plainText, type Value } from '../model/values';

type Versions = { readonly old: UserType; readonly next: UserType };
/** Hears what happens to a tag of an instance. */
type Listener = (tag: Tag, field: string, message: string) => void;

function inWords(value: Value | undefined): string {
  if (value === undefined) return 'not set';
  return isList(value) ? counted(value.length, 'row') : isReference(value) ? 'a link' : quoted(plainText(value));
}

function withPropertyRenamed(tag: Tag, { from, to }: { from: string; to: string }): Tag {
  return {
    ...tag,
    params: withEntry(withEntry(tag.params, from, undefined), to, own(tag.params, to) ?? own(tag.params, from)),
  };
}

/** Takes each of the type's changes, except where the tag differs from what the type gave before. */
function merged(original: Tag, oldMember: Tag, next: Tag, isInstance: boolean, tell: Listener): Tag {
  // An override goes along with a renamed property; left behind, it would give way to the type's value.
  const renaming = renamedProperty(oldMember, next);
  const [tag, old] = renaming
    ? [withPropertyRenamed(original, renaming), withPropertyRenamed(oldMember, renaming)]
    : [original, oldMember];
  if (renaming) tell(tag, renaming.from, `Is renamed ${renaming.to}, with its value.`);
  const takes = (
    field: string,
    current: Value | undefined,
    before: Value | undefined,
    after: Value | undefined,
  ): boolean => {
    if (deepEqual(before, after) || deepEqual(current, after)) return false;
    const follows = deepEqual(current, before);
    tell(
      tag,
      field,
      follows ? `Changes from ${inWords(before)} to ${inWords(after)}.` : `Keeps its override, ${inWords(current)}.`,
    );
    return follows;
  };
  const state = ({ disabled }: Tag): string => (disabled ? 'disabled' : 'enabled');
  let result = tag;
  if (!isInstance && takes('Name', tag.name, old.name, next.name)) result = { ...result, name: next.name };
  if (!isInstance && takes('Enabled', state(tag), state(old), state(next)))
    result = { ...result, disabled: next.disabled };
  for (const key of new Set([...Object.keys(old.params), ...Object.keys(next.params)])) {
    const [current, before, after] = [tag, old, next].map(({ params }) => own(params, key));
    if (!takes(fieldsOf(tag.type).get(key)?.label ?? key, current, before, after)) continue;
    result = withPhrase({ ...result, params: withEntry(result.params, key, after) }, key, own(next.phrases, key));
  }
  return result;
}

/** The tags, parents first, after the instance among them has followed its type. */
function followed(
  tags: readonly Tag[],
  instanceId: string,
  { old, next }: Versions,
  idFor: (key: string) => string,
  tell: Listener,
): Tag[] {
  const keys = memberKeys(tags, instanceId);
  const ids = inverted(keys);
  const [before, after] = [old, next].map(({ members }) => new Map(members.map((member) => [member.id, member]))) as [
    Map<string, Tag>,
    Map<string, Tag>,
  ];
  // A member that this instance has deleted stays deleted, and so does anything new beneath it.
  const arriving = next.members.filter(
    ({ id, parent }) => !before.has(id) && !ids.has(id) && ids.has(parent) && ids.set(id, idFor(id)),
  );
  const gone = new Set<string>();
  const staying = tags.flatMap((tag) => {
    const key = keys.get(tag.id) ?? '';
    const [was, is] = [before.get(key), after.get(key)];
    if (gone.has(tag.parent) || (was && !is)) {
      gone.add(tag.id);
      tell(tag, '', 'Is removed.');
      return [];
    }
    return [was && is ? merged(tag, relinked(was, ids), relinked(is, ids), key === TYPE_ROOT, tell) : tag];
  });
  const added = arriving.map((member) => relinked(member, ids));
  for (const tag of added) tell(tag, '', 'Is added.');
  return [...staying, ...added];
}

/** The full names of an instance's tags. It refuses a new or renamed tag that would break a naming rule. */
function checkedNames(
  tags: readonly Tag[],
  instanceName: string,
  isAsBefore: (tag: Tag, fullName: string) => boolean,
): Map<string, string> {
  const names = new Map<string, string>();
  const taken = new Map<string, boolean>();
  for (const tag of tags) {
    const fullName = names.size === 0 ? instanceName : `${names.get(tag.parent)}\\${tag.name}`;
    const isOld = isAsBefore(tag, fullName);
    const twinIsOld = taken.get(fold(fullName));
    const clash =
      twinIsOld !== undefined && !(isOld && twinIsOld) ? 'This instance has a tag of that name already.' : undefined;
    const error =
      clash ??
      (isOld
        ? undefined
        : (shortNameError(tag.name) ?? (fullName.length > MAX_FULL_NAME ? fullNameError(fullName) : undefined)));
    if (error) throw new Refusal(`Nothing was changed, because of ${quoted(fullName)}. ${error}`);
    names.set(tag.id, fullName);
    taken.set(fold(fullName), isOld);
  }
  return names;
}

/** Another type's definition may hold instances of this one, and they follow like any other. */
function nestedEdits(project: Project, versions: Versions): Edit[] {
  const others = [...project.userTypes.values()].filter((type) => type !== versions.old);
  return others.map((before): Edit => {
    const nested = before.members.filter(({ type }) => type === versions.old.id);
    const members = nested.reduce(
      (all, { id }) =>
        followed(
          all,
          id,
          versions,
          (key) => `${id}/${key}`,
          () => undefined,
        ),
      before.members,
    );
    checkedNames(members, `The type ${before.id}`, (tag) => before.members.includes(tag));
    return { kind: 'type', before, after: { ...before, members } };
  });
}

/** Makes an instance's overrides, additions and deletions its type's. Every other instance follows, or none does. */
export function redefineType(project: Project, source: TagNode): { change: Change; effects: Finding[] } {
  const { tree } = project;
  const old = project.userTypes.get(source.tag.type);
  if (!old) throw new Refusal(`${quoted(source.fullName)} is not an instance of a user-defined type.`);
  const { type: next, edits: sourceEdits } = capture(project, source, old.id);
  const versions = { old, next };
  const edits = new Map(sourceEdits.map((edit) => [editedId(edit), edit]));
  const effects: Finding[] = [];

  const followIn = (tags: readonly Tag[], instanceId: string, name: string, idFor: (key: string) => string): Tag[] => {
    const heard: Parameters<Listener>[] = [];
    const result = followed(tags, instanceId, versions, idFor, (...event) => heard.push(event));
    const names = checkedNames(result, name, (tag, fullName) => tree.get(tag.id)?.fullName === fullName);
    for (const [{ id, name }, field, message] of heard)
      effects.push({ id, tag: names.get(id) ?? tree.get(id)?.fullName ?? name, field, message });
    return result;
  };

  // Following the old definition itself lists what changes in the type.
  followIn(old.members, TYPE_ROOT, `Type ${old.id}`, (key) => key);

  for (const instance of instancesOf(project, old.id)) {
    const isRemoved = edits.has(instance.id) && !edits.get(instance.id)?.after;
    if (instance === source || isRemoved) continue;
    const tags = tagsOf(instance);
    const result = new Map(followIn(tags, instance.id, instance.fullName, newTagId).map((tag) => [tag.id, tag]));
    if (source.isWithin(instance) && !result.has(source.id))
      throw new Refusal(
        `This would remove ${quoted(source.fullName)} itself. Move it out of ${quoted(instance.fullName)} first.`,
      );
    for (const id of new Set([...tags.map((tag) => tag.id), ...result.keys()])) {
      if (result.get(id) !== tree.get(id)?.tag) edits.set(id, tagEdit(tree.get(id)?.tag, result.get(id)));
    }
  }
  requireTagCount(tree.size + [...edits.values()].filter(({ before }) => !before).length);
  const all: Edit[] = [
    { kind: 'type', before: old, after: next },
    ...nestedEdits(project, versions),
    ...edits.values(),
  ];
  return { change: makeChange(`Redefine the type ${old.id} from ${quoted(source.fullName)}`, all), effects };
}
