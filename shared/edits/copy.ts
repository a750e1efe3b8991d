import { getOrAdd } from '../collections';
import { Refusal } from '../errors';
import { requireTagCount } from '../limits';
import { makeChange, tagEdit, type Change } from '../model/change';
import { MAX_FULL_NAME, MAX_SHORT_NAME, fullNameError } from '../model/names';
import { isPlaceholder, newTagId, type Tag } from '../model/records';
import { outermost, type TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import { isReference, mapScalars } from '../model/values';
import { context } from '../tag-types/context';
import { counted, fold, freeName } from '../text';
import { describeParent, describeTags, withDescendants } from './tags';

/** Tags with their descendants, parents first. Later edits do not alter it, and any project can take it. */
export type CopiedTags = readonly Tag[];

export interface Pasted {
  readonly change: Change;
  /** The new tags that stand directly under their target. */
  readonly tops: readonly Tag[];
  /** How many of those got a number after their name, because the name was taken. */
  readonly renamed: number;
}

export function copyTags(nodes: readonly TagNode[]): CopiedTags {
  return withDescendants(nodes).map((node) => node.tag);
}

export function pasteTags(tree: TagTree, copied: CopiedTags, parent: TagNode): Pasted {
  return placeCopies(
    tree,
    copied,
    () => parent,
    `Paste ${counted(copied.length, 'tag')} into ${describeParent(parent)}`,
  );
}

export function duplicateTags(tree: TagTree, nodes: readonly TagNode[]): Pasted {
  const label = `Duplicate ${describeTags(outermost(nodes))}`;
  return placeCopies(tree, copyTags(nodes), (tag) => tree.get(tag.parent) ?? tree.root, label);
}

/** Copies get new IDs and none of VTScada's stamps. References between them point into the copy. */
function placeCopies(tree: TagTree, copied: CopiedTags, targetOf: (top: Tag) => TagNode, label: string): Pasted {
  requireTagCount(tree.size + copied.length);
  const newIds = new Map(copied.map((tag) => [tag.id, newTagId()]));
  const fullNames = new Map<string, string>();
  const arrivals = new Map<TagNode, Set<string>>();
  const tops: Tag[] = [];
  let renamed = 0;

  const edits = copied.map((original) => {
    const target = newIds.has(original.parent) ? undefined : targetOf(original);
    const name = target
      ? claimName(
          target,
          original.name,
          getOrAdd(arrivals, target, () => new Set()),
        )
      : original.name;
    const fullName = target ? target.childName(name) : `${fullNames.get(original.parent)}\\${name}`;
    if (fullName.length > MAX_FULL_NAME) throw new Refusal(fullNameError(fullName));
    fullNames.set(original.id, fullName);
    const copy: Tag = {
      id: newIds.get(original.id) ?? newTagId(),
      parent: target?.id ?? newIds.get(original.parent) ?? '',
      name,
      type: isPlaceholder(original) ? context.name : original.type,
      params: mapScalars(original.params, (value) =>
        isReference(value) ? { ref: newIds.get(value.ref) ?? value.ref } : value,
      ),
      disabled: original.disabled,
      phrases: original.phrases,
    };
    if (target) tops.push(copy);
    if (name !== original.name) renamed++;
    return tagEdit(undefined, copy);
  });
  return { change: makeChange(label, edits), tops, renamed };
}

function claimName(parent: TagNode, wanted: string, claimed: Set<string>): string {
  const name = freeName(
    wanted,
    (name) => claimed.has(fold(name)) || parent.childrenNamed(name).length > 0,
    MAX_SHORT_NAME,
  );
  claimed.add(fold(name));
  return name;
}
