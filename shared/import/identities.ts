import { getOrAdd } from '../collections';
import type { TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import { forEach, type Task } from '../task';
import { fold, quoted } from '../text';
import type { IncomingTag } from './incoming';
import { branchAt, type Branch } from './outline';

/** What the IDs in a file say. */
export interface Identities {
  /** The rows that name a tag of the project. */
  readonly matched: ReadonlyMap<IncomingTag, TagNode>;
  /** IDs that a new tag can keep, because one row alone has each. */
  readonly fresh: ReadonlySet<string>;
  readonly refused: ReadonlyMap<IncomingTag, string>;
  /** Rows that share an ID which the project does not know. Nothing is at stake, so they go by name. */
  readonly doubled: readonly IncomingTag[];
}

export function* identify(
  tree: TagTree,
  under: TagNode,
  rows: readonly IncomingTag[],
  outline: Branch,
): Task<Identities> {
  const byId = new Map<string, IncomingTag[]>();
  yield* forEach(rows, (row) => row.id && getOrAdd(byId, row.id, () => []).push(row));
  const matched = new Map<IncomingTag, TagNode>();
  const refused = new Map<IncomingTag, string>();
  const fresh = new Set<string>();
  const doubled: IncomingTag[] = [];

  yield* forEach([...byId], ([id, sharing]) => {
    const node = tree.get(id);
    if (!node) return sharing.length === 1 ? fresh.add(id) : sharing.forEach((row) => doubled.push(row));
    const isInPlace = (row: IncomingTag): boolean => fold(under.childName(row.path.join('\\'))) === fold(node.fullName);
    const candidates = sharing.length === 1 ? sharing : sharing.filter(isInPlace);
    const owner = candidates.length === 1 ? candidates[0] : undefined;
    for (const row of sharing) {
      const reason =
        row !== owner
          ? `Clash: another row has the same ID, which is that of ${quoted(node.fullName)}. Empty the ID of a copied row to make it a new tag.`
          : isInPlace(row)
            ? undefined
            : relocationError(node, under, outline);
      if (reason) refused.set(row, reason);
      else matched.set(row, node);
    }
  });
  return { matched, fresh, refused, doubled };
}

function relocationError(node: TagNode, under: TagNode, outline: Branch): string | undefined {
  if (under.isWithin(node)) return `This row would move ${quoted(node.fullName)} beneath itself.`;
  const oldPath = node.path.slice(under.depth).map(({ tag }) => tag.name);
  const old = node.isWithin(under) ? branchAt(outline, oldPath) : undefined;
  return old?.rows.length === 0
    ? `This row gives ${quoted(node.fullName)} another name, but other rows still have the old one in theirs. Change them all, or rename the tag in the tree.`
    : undefined;
}
