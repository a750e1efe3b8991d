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
  /** Only the first `length` count. The array is reused, as one for each key would bring on garbage collections. */
  #picked: number[] = [];
  #length = 0;
  #test: (slot: number) => boolean = () => false;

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
    return this.#picked
      .slice(start, Math.min(end, this.#length))
      .map((slot) => this.tree.columns.node[slot] as TagNode);
  }

  each(take: (node: TagNode) => void): void {
    const { node } = this.tree.columns;
    for (let index = 0; index < this.#length; index++) take(node[this.#picked[index] as number] as TagNode);
  }

  indexOf(node: TagNode): number {
    const index = this.#picked.indexOf(node.slot);
    return index < this.#length ? index : -1;
  }

  /** Keeps the tags that pass the view's filter and, if there is one, a further test. */
  pick(view: FilteredTree, also?: (slot: number) => boolean): void {
    this.#test = (slot) => view.matches(slot) && (also?.(slot) ?? true);
    const picked = this.#picked;
    let count = 0;
    view.eachMatchAmong(this.#all, (slot) => {
      if (!also || also(slot)) picked[count++] = slot;
    });
    this.#length = count;
  }

  follow({ touched, removed }: TreeUpdate): void {
    const leaving = new Set(removed.concat(touched).map(slotOf));
    const arriving = touched.map(slotOf);
    for (const node of touched) this.#readKey(node);
    this.#all = patchSorted(this.#all, leaving, arriving, this.#compare);
    this.#picked.length = this.#length;
    this.#picked = patchSorted(this.#picked, leaving, arriving.filter(this.#test), this.#compare);
    this.#length = this.#picked.length;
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
