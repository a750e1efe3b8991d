import { Refusal } from '../errors';
import { requireTagCount } from '../limits';
import { makeChange, tagEdit, type Change } from '../model/change';
import { nameError, placementError } from '../model/names';
import { isPlaceholder, newTagId, type Tag } from '../model/records';
import { outermost, type TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import { counted, quoted } from '../text';

/** One tag by name, several by number. */
export function describeTags(nodes: readonly TagNode[]): string {
  return nodes.length === 1 && nodes[0] ? quoted(nodes[0].fullName) : counted(nodes.length, 'tag');
}

export function describeParent(parent: TagNode): string {
  return parent.isRoot ? 'the top level' : quoted(parent.fullName);
}

export function requireEditable(node: TagNode): void {
  if (isPlaceholder(node.tag)) {
    throw new Refusal(
      `${quoted(node.fullName)} is a placeholder for a tag outside this project, so it cannot be changed.`,
    );
  }
}

function refuseIf(reason: string | undefined): void {
  if (reason !== undefined) throw new Refusal(reason);
}

export function addTag(
  tree: TagTree,
  parent: TagNode,
  draft: Pick<Tag, 'name' | 'type' | 'params'>,
  id = newTagId(),
): Change {
  refuseIf(nameError(tree, parent, draft.name));
  requireTagCount(tree.size + 1);
  return makeChange(`Add ${quoted(parent.childName(draft.name))}`, [
    tagEdit(undefined, { id, parent: parent.id, ...draft }),
  ]);
}

export function renameTag(tree: TagTree, node: TagNode, name: string): Change {
  requireEditable(node);
  if (name !== node.tag.name) refuseIf(nameError(tree, node.parent ?? tree.root, name, node));
  return makeChange(`Rename ${quoted(node.fullName)} to ${quoted(name)}`, [tagEdit(node.tag, { ...node.tag, name })]);
}

/** A moved tag keeps its ID, so references to it hold. */
export function moveTags(nodes: readonly TagNode[], parent: TagNode): Change {
  const moving = outermost(nodes).filter((node) => node.parent !== parent);
  const arriving = new Set<string>();
  for (const node of moving) {
    requireEditable(node);
    const reason = node.tag.member
      ? 'Its place comes from a user-defined type. Copy it instead.'
      : parent.isWithin(node)
        ? 'A tag cannot go beneath itself.'
        : arriving.has(node.key)
          ? 'Another of the selected tags has the same name.'
          : placementError(parent, node.tag.name, node);
    refuseIf(reason && `${quoted(node.fullName)} cannot be moved there. ${reason}`);
    arriving.add(node.key);
  }
  const edits = moving.map(({ tag }) => tagEdit(tag, { ...tag, parent: parent.id }));
  return makeChange(`Move ${describeTags(moving)} to ${describeParent(parent)}`, edits);
}

export function withDescendants(nodes: readonly TagNode[]): TagNode[] {
  return outermost(nodes).flatMap((node) => node.subtree());
}

/** References to a deleted tag stay, and show as missing: dropping a write row unasked could alter a sequence. */
export function deleteTags(nodes: readonly TagNode[]): Change {
  const edits = withDescendants(nodes).map(({ tag }) => tagEdit(tag, undefined));
  return makeChange(`Delete ${describeTags(outermost(nodes))}`, edits);
}

export function setEnabled(nodes: readonly TagNode[], enabled: boolean): Change {
  const editable = nodes.filter((node) => !isPlaceholder(node.tag));
  const edits = editable.map(({ tag }) => tagEdit(tag, { ...tag, disabled: enabled ? undefined : true }));
  return makeChange(`${enabled ? 'Enable' : 'Disable'} ${describeTags(editable)}`, edits);
}
