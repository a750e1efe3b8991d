import { getOrAdd } from '../collections';
import { Refusal } from '../errors';
import { requireTagCount } from '../limits';
import { makeChange, tagEdit, type Change } from '../model/change';
import { MAX_FULL_NAME, MAX_SHORT_NAME, fullNameError } from '../model/names';
import { isPlaceholder, newTagId, type Tag } from '../model/records';
import { outermost, type TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';

import { context } from '../tag-types/context';
import { counted, fold, freeName } from '../text';
import { describeParent, describeTags, withDescendants } from './tags';
import { linksOf, type Link } from '../links/links';
import { Resolver } from '../links/resolver';
import type { Copying } from '../links/review';
import type { Project } from '../model/project';
import { relinked } from '../model/relink';

/** A snapshot that later edits do not alter, and that any project can take. */
export interface CopiedTags {
  /** With their descendants, parents first. */
  readonly tags: readonly Tag[];
  readonly links: readonly Link[];
}

export interface Pasted {
  readonly change: Change;
  /** For the review, which turns the links in expressions to the copy. */
  readonly copying: Copying;
  /** The new tags that stand directly under their target. */
  readonly tops: readonly Tag[];
  /** How many of those got a number after their name, because the name was taken. */
  readonly renamed: number;
}

export function copyTags(project: Project, nodes: readonly TagNode[]): CopiedTags {
  const all = withDescendants(nodes);
  const resolver = new Resolver(project);
  return { tags: all.map((node) => node.tag), links: all.flatMap((node) => linksOf(resolver, node)) };
}

export function pasteTags({ tree }: Project, copied: CopiedTags, parent: TagNode): Pasted {
  return placeCopies(
    tree,
    copied,
    () => parent,
    `Paste ${counted(copied.tags.length, 'tag')} into ${describeParent(parent)}`,
  );
}

export function duplicateTags(project: Project, nodes: readonly TagNode[]): Pasted {
  const { tree } = project;
  return placeCopies(
    tree,
    copyTags(project, nodes),
    (tag) => tree.get(tag.parent) ?? tree.root,
    `Duplicate ${describeTags(outermost(nodes))}`,
  );
}

/** Copies get new IDs and none of VTScada's stamps. References between them point into the copy. */
function placeCopies(
  tree: TagTree,
  { tags: copied, links }: CopiedTags,
  targetOf: (top: Tag) => TagNode,
  label: string,
): Pasted {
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
    const pattern = relinked(original, newIds);
    const copy: Tag = {
      ...pattern,
      parent: target?.id ?? pattern.parent,
      name,
      type: isPlaceholder(original) ? context.name : original.type,
    };
    if (target) tops.push(copy);
    if (name !== original.name) renamed++;
    return tagEdit(undefined, copy);
  });
  return { change: makeChange(label, edits), copying: { copyIds: newIds, links }, tops, renamed };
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
