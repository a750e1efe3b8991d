import { patchSorted } from '../collections';
import type { TagNode } from '../model/tag-node';
import type { TagTree, TreeUpdate } from '../model/tag-tree';
import { forEach, sorted, type Task } from '../task';
import { compareCodeUnits, compareNatural, fold } from '../text';
import type { ListColumn } from './columns';
import type { NodeTest } from './filter';

/** Every tag in the order of one column. It is sorted once; a filter only picks from it. */
export class SortedTags {
  readonly #keys: string[];
  #all: TagNode[] = [];
  #picked: TagNode[] = [];
  #test: NodeTest = () => false;

  private constructor(
    readonly column: ListColumn,
    readonly descending: boolean,
    slotCount: number,
  ) {
    this.#keys = new Array<string>(slotCount).fill('');
  }

  static *by(tree: TagTree, column: ListColumn, descending: boolean): Task<SortedTags> {
    const order = new SortedTags(column, descending, tree.slotCount);
    const nodes = tree.root.descendants();
    yield* forEach(nodes, (node) => order.#readKey(node));
    order.#all = yield* sorted(nodes, order.#compare);
    return order;
  }

  get rows(): readonly TagNode[] {
    return this.#picked;
  }

  pick(test: NodeTest): void {
    this.#test = test;
    this.#picked = this.#all.filter(test);
  }

  follow({ touched, removed }: TreeUpdate): void {
    const leaving = new Set(removed.concat(touched));
    for (const node of touched) this.#readKey(node);
    this.#all = patchSorted(this.#all, leaving, touched, this.#compare);
    this.#picked = patchSorted(this.#picked, leaving, touched.filter(this.#test), this.#compare);
  }

  #readKey(node: TagNode): void {
    this.#keys[node.slot] = fold(this.column.text(node));
  }

  /** Empty cells come last in both directions, and equal cells go by name. */
  readonly #compare = (a: TagNode, b: TagNode): number => {
    const keyA = this.#keys[a.slot] ?? '';
    const keyB = this.#keys[b.slot] ?? '';
    if (keyA === keyB) return compareNatural(a.fullKey, b.fullKey) || compareCodeUnits(a.id, b.id);
    if (keyA === '' || keyB === '') return keyA === '' ? 1 : -1;
    return this.descending ? compareNatural(keyB, keyA) : compareNatural(keyA, keyB);
  };
}
