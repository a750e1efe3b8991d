import { patchSorted } from '../collections';
import type { TagNode } from '../model/tag-node';
import type { TagTree, TreeUpdate } from '../model/tag-tree';
import { forEach, sorted, type Task } from '../task';
import { compareCodeUnits, compareNatural, fold } from '../text';
import type { ListColumn } from './columns';
import type { FilteredTree } from './filtered-tree';
import type { Rows } from './rows';

const slotOf = (node: TagNode): number => node.slot;

/** Every tag in the order of one column. It is sorted once; a filter only picks from it. */
export class SortedTags implements Rows {
  /** By slot. */
  readonly #keys: string[];
  #all: number[] = [];
  /** Only the first `#found` count. The array is reused, as one for each key would bring on garbage collections. */
  #picked: number[] = [];
  #found = 0;
  /** How many of `#all` have been looked at. A list that shows its first rows needs few. */
  #seen = 0;
  #length = 0;
  #view: FilteredTree | undefined;
  #also: ((slot: number) => boolean) | undefined;

  private constructor(
    private readonly tree: TagTree,
    readonly column: ListColumn,
    readonly descending: boolean,
  ) {
    this.#keys = new Array<string>(tree.slotCount).fill('');
  }

  static *by(tree: TagTree, column: ListColumn, descending: boolean): Task<SortedTags> {
    const order = new SortedTags(tree, column, descending);
    const nodes = tree.root.descendants();
    yield* forEach(nodes, (node) => order.#readKey(node));
    order.#all = yield* sorted(nodes.map(slotOf), order.#compare);
    return order;
  }

  get length(): number {
    return this.#length;
  }

  slice(start: number, end: number): TagNode[] {
    this.#pickUpTo(end);
    return this.#picked
      .slice(start, Math.min(end, this.#length))
      .map((slot) => this.tree.columns.node[slot] as TagNode);
  }

  each(take: (node: TagNode) => void): void {
    const { node } = this.tree.columns;
    this.#pickUpTo(this.#length);
    for (let index = 0; index < this.#length; index++) take(node[this.#picked[index] as number] as TagNode);
  }

  indexOf(node: TagNode): number {
    this.#pickUpTo(this.#length);
    const index = this.#picked.indexOf(node.slot);
    return index < this.#length ? index : -1;
  }

  /** Keeps the tags that pass the view's filter and, if there is one, a further test. Call it after each change of the filter. */
  pick(view: FilteredTree, also?: (slot: number) => boolean): void {
    [this.#view, this.#also] = [view, also];
    this.#seen = this.#found = 0;
    this.#length = view.matchCount;
    if (!also) return;
    // Only a look at every tag tells how many pass the further test.
    this.#pickUpTo(this.#length);
    this.#length = this.#found;
  }

  /** The view must have followed the update first. */
  follow({ touched, removed }: TreeUpdate): void {
    const leaving = new Set(removed.concat(touched).map(slotOf));
    const arriving = touched.map(slotOf);
    for (const node of touched) this.#readKey(node);
    this.#all = patchSorted(this.#all, leaving, arriving, this.#compare);
    if (this.#view && !this.#also) return this.pick(this.#view);
    // With a further test, picking afresh would look at every tag for each edit.
    this.#picked.length = this.#length;
    const passing = arriving.filter((slot) => this.#passes(slot));
    this.#picked = patchSorted(this.#picked, leaving, passing, this.#compare);
    this.#length = this.#found = this.#picked.length;
  }

  #passes(slot: number): boolean {
    return this.#view !== undefined && this.#view.matches(slot) && (!this.#also || this.#also(slot));
  }

  #pickUpTo(wanted: number): void {
    const [all, picked, count] = [this.#all, this.#picked, Math.min(wanted, this.#length)];
    let seen = this.#seen;
    let found = this.#found;
    for (; found < count && seen < all.length; seen++)
      if (this.#passes(all[seen] as number)) picked[found++] = all[seen] as number;
    [this.#seen, this.#found] = [seen, found];
  }

  #readKey(node: TagNode): void {
    this.#keys[node.slot] = fold(this.column.text(node));
  }

  /** Empty cells come last in both directions, and equal cells go by name. */
  readonly #compare = (a: number, b: number): number => {
    const keyA = this.#keys[a] ?? '';
    const keyB = this.#keys[b] ?? '';
    if (keyA === keyB) {
      const { fullName, node } = this.tree.columns;
      return (
        compareNatural(fullName[a] ?? '', fullName[b] ?? '') || compareCodeUnits(node[a]?.id ?? '', node[b]?.id ?? '')
      );
    }
    if (keyA === '' || keyB === '') return keyA === '' ? 1 : -1;
    return this.descending ? compareNatural(keyB, keyA) : compareNatural(keyA, keyB);
  };
}
