import { getOrAdd } from '../collections';
import { forEach, type Task } from '../task';
import { compareCodeUnits, fold } from '../text';
import type { IncomingTag } from './incoming';

/** One name in the hierarchy that a file describes. It has no rows where only longer names imply it. */
export interface Branch {
  name: string;
  readonly rows: IncomingTag[];
  /** By folded name. */
  children?: Map<string, Branch>;
}

export function* outlineOf(tags: readonly IncomingTag[]): Task<Branch> {
  const root: Branch = { name: '', rows: [] };
  yield* forEach(tags, (tag) => {
    let branch = root;
    for (const name of tag.path) {
      branch = getOrAdd((branch.children ??= new Map<string, Branch>()), fold(name), () => ({ name, rows: [] }));
      // Of two spellings, the same one wins in whatever order they come.
      if (compareCodeUnits(name, branch.name) < 0) branch.name = name;
    }
    branch.rows.push(tag);
  });
  return root;
}

export function branchAt(root: Branch, path: readonly string[]): Branch | undefined {
  return path.reduce<Branch | undefined>((branch, name) => branch?.children?.get(fold(name)), root);
}

export function rowsWithin({ rows, children }: Branch): IncomingTag[] {
  return rows.concat([...(children?.values() ?? [])].flatMap(rowsWithin));
}

/** Rows of one name, in an order that depends on neither the file's rows nor its columns. */
export function inFixedOrder(rows: readonly IncomingTag[]): readonly IncomingTag[] {
  if (rows.length < 2) return rows;
  const keyOf = (row: IncomingTag): string =>
    row
      .text()
      .split('\t')
      .map((cell) => cell.trim())
      .filter(Boolean)
      .sort()
      .join('\t');
  return rows
    .map((row) => ({ row, key: keyOf(row) }))
    .sort((a, b) => compareCodeUnits(a.key, b.key))
    .map(({ row }) => row);
}
