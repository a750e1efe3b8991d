import type { TagTree } from './tag-tree';
import { isList, isReference, plainText, type Value } from './values';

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
