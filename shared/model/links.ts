import { fold } from '../text';
import type { TagNode } from './tag-node';
import type { TagTree } from './tag-tree';
import { isExpression, isList, isReference, plainText, scalarsOf, type Value } from './values';

/** The tags outside a set that hold a reference to a tag inside it. */
export function referrersOf(tree: TagTree, targets: readonly TagNode[]): TagNode[] {
  const ids = new Set(targets.map((node) => node.id));
  return [...tree.linking].filter(
    (node) => !ids.has(node.id) && scalarsOf(node.tag.params).some((value) => isReference(value) && ids.has(value.ref)),
  );
}

/**
 * The tags with an expression that has one of these short names in a bracketed path. Expressions
 * are text, so a rename or a move leaves them as they are, and the user has to be told.
 */
export function expressionsNaming(tree: TagTree, names: readonly string[]): TagNode[] {
  const keys = new Set(names.map(fold));
  const hasName = (text: string): boolean =>
    text.includes('[') &&
    fold(text)
      .split(/[[\]<>\\]/)
      .some((part) => keys.has(part));
  return [...tree.linking].filter((node) =>
    scalarsOf(node.tag.params).some((value) => isExpression(value) && hasName(value.expr)),
  );
}

/** Any value as a person reads it. */
export function displayValue(tree: TagTree, value: Value | undefined): string {
  if (isReference(value)) return tree.get(value.ref)?.fullName ?? `Missing tag (ID ${value.ref})`;
  if (!isList(value)) return plainText(value);
  return value
    .map((row) =>
      Object.entries(row)
        .map(([key, cell]) => `${key}: ${displayValue(tree, cell)}`)
        .join(', '),
    )
    .join('\n');
}
