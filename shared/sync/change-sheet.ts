import type { Comparison, Difference, FieldDifference } from '../compare/comparison';
import { Snapshot } from '../compare/snapshot';
import { OWNER, itemName, itemTypeOf } from '../items';
import { plainText } from '../model/values';
import { MAX_SHORT_NAME } from '../model/names';
import type { Project } from '../model/project';
import { isPlaceholder, type Tag } from '../model/records';
import { typeOf } from '../tag-types';
import { forEach, type Task } from '../task';
import { fold, freeName } from '../text';
import { originalItem } from '../model/originals';

/** One thing to do in VTScada. */
export interface Step {
  readonly action: 'Add' | 'Rename' | 'Move' | 'Set' | 'Delete';
  /** The tag's full name when this step is reached. */
  readonly tag: string;
  readonly tab: string;
  readonly field: string;
  readonly before?: string;
  readonly after?: string;
  /** Why a workbook did not take it. */
  readonly reason?: string;
}

/** Says of a field, or without one of the tag's being added, moved or removed, whether it is still to do and why. */
export type Remaining = (difference: Difference, field?: FieldDifference) => { readonly reason?: string } | undefined;

const placeKey = ({ parent, name }: Tag): string => `${parent}\n${fold(name)}`;

/**
 * The steps in an order that VTScada can follow: the hierarchy from the top down, then the fields,
 * whose links need their tags to exist, and last the deletions, once nothing needs those tags.
 */
export function* changeSteps(
  project: Project,
  comparison: Comparison,
  remaining: Remaining = () => ({}),
): Task<Step[]> {
  const { differences } = comparison;
  const now = new Snapshot(project.tree, new Map(comparison.before.replaced));
  const nameOf = (id: string): string => now.nameOf(id) ?? '';
  const steps: Step[] = [];
  // A name that a step needs may still belong to a tag that will be renamed, moved or deleted later.
  const holders = new Map(
    differences.flatMap(({ kind, before }) =>
      before && kind !== 'changed' ? [[placeKey(before), before.id] as const] : [],
    ),
  );
  const wanted = new Set(differences.flatMap(({ after }) => (after ? [placeKey(after)] : [])));
  const put = (tag: Tag): void => {
    const old = now.tag(tag.id);
    if (old && holders.get(placeKey(old)) === tag.id) holders.delete(placeKey(old));
    now.replaced.set(tag.id, tag);
  };
  const rename = (tag: Tag, name: string, reason?: string): void => {
    steps.push({
      action: 'Rename',
      tag: nameOf(tag.id),
      tab: 'ID',
      field: 'Name',
      before: tag.name,
      after: name,
      reason,
    });
    put({ ...tag, name });
    holders.set(placeKey({ ...tag, name }), tag.id);
  };
  const isFree = (place: Tag): boolean =>
    !holders.has(placeKey(place)) &&
    !wanted.has(placeKey(place)) &&
    !project.tree.get(place.parent)?.childrenNamed(place.name).length;

  /** Its own new name, where that is free already. */
  const nameAside = (holder: Tag): string => {
    const final = comparison.after.tag(holder.id);
    if (final?.parent === holder.parent && !holders.has(placeKey(final))) return final.name;
    return freeName(
      `${holder.name.slice(0, MAX_SHORT_NAME - 4)} old`,
      (name) => !isFree({ ...holder, name }),
      MAX_SHORT_NAME,
    );
  };

  yield* forEach(differences, (difference) => {
    const { kind, after } = difference;
    if (!after || (kind !== 'added' && kind !== 'moved')) return;
    const left = isPlaceholder(after) ? undefined : remaining(difference);
    const holder = now.tag(holders.get(placeKey(after)) ?? '');
    if (left && holder && holder.id !== after.id) rename(holder, nameAside(holder), 'It makes way for the next step.');
    const tag = now.tag(after.id);
    const from = nameOf(after.id);
    if (tag?.parent === after.parent && tag.name === after.name) return;
    if (left && tag?.parent === after.parent) return rename(tag, after.name, left.reason);
    put(after);
    if (left && tag)
      steps.push({
        action: 'Move',
        tag: from,
        tab: 'ID',
        field: 'Full name',
        before: from,
        after: nameOf(after.id),
        ...left,
      });
    else if (left)
      steps.push({
        action: 'Add',
        tag: nameOf(after.id),
        tab: 'ID',
        field: 'Type',
        after: typeOf(after.type).label,
        ...left,
      });
  });

  yield* forEach(differences, (difference) => {
    for (const field of difference.after ? comparison.fieldsOf(difference) : []) {
      const isDone =
        field.key === undefined && (field.field === 'Name' || (field.field === 'Type' && !difference.before));
      const left = isDone ? undefined : remaining(difference, field);
      const { tab, label, before, after } = field;
      if (left) steps.push({ action: 'Set', tag: difference.name, tab, field: label, before, after, ...left });
    }
  });

  yield* forEach(differences, (difference) => {
    const { kind, before } = difference;
    // Deleting a tag deletes those beneath it.
    const isCovered =
      before &&
      before.parent !== '' &&
      !project.tree.get(before.parent) &&
      !isPlaceholder(now.tag(before.parent) ?? before);
    const left =
      kind === 'removed' && before && !isCovered && !isPlaceholder(before) ? remaining(difference) : undefined;
    if (before && left)
      steps.push({
        action: 'Delete',
        tag: nameOf(before.id),
        tab: '',
        field: 'The tag and all beneath it',
        before: typeOf(before.type).label,
        ...left,
      });
  });
  return [...steps, ...itemSteps(project, comparison)];
}

/** An item that owns others comes before them. */
function itemSteps(project: Project, { others }: Comparison): Step[] {
  const { items } = project;
  const entries = others.flatMap((difference) => {
    const item = items.get(difference.id) ?? originalItem(project, difference.id);
    const owner = items.get(plainText(item?.params[OWNER]));
    const isCovered = item?.params[OWNER] !== undefined && !owner;
    const ownerName = owner && itemName(owner, () => undefined);
    return item && !isCovered ? [{ ...difference, tab: itemTypeOf(item.type).enteredAt ?? '', ownerName }] : [];
  });
  return entries
    .sort((a, b) => Number(a.ownerName !== undefined) - Number(b.ownerName !== undefined))
    .flatMap(({ kind, name, tab, fields, ownerName }): Step[] => {
      const tag = ownerName === undefined ? name : `${name}, of ${ownerName}`;
      if (kind === 'removed') return [{ action: 'Delete', tag, tab, field: 'All of it' }];
      const sets = fields.map(({ label, before, after }): Step => ({
        action: 'Set',
        tag,
        tab,
        field: label,
        before,
        after,
      }));
      return kind === 'added' ? [{ action: 'Add', tag, tab, field: '' }, ...sets] : sets;
    });
}
