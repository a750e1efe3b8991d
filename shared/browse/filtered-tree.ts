import type { TagNode } from '../model/tag-node';
import type { TagTree, TreeUpdate } from '../model/tag-tree';
import type { NodeTest } from './filter';
import { CountedRows, type Rows } from './rows';

/** Which tags pass a filter and which branches are open. It follows edits at the cost of what they touch. */
export class FilteredTree {
  #test: NodeTest | undefined;
  #searching = false;
  /** Branches start closed for browsing and open for a search, and each remembers its own exceptions. */
  readonly #opened = new Set<TagNode>();
  readonly #closedInSearch = new Set<TagNode>();
  #matches = new Uint8Array(0);
  #matchCounts = new Int32Array(0);
  #rowCounts = new Int32Array(0);

  constructor(
    readonly tree: TagTree,
    test?: NodeTest,
  ) {
    this.setFilter(test, false);
  }

  get matchCount(): number {
    return this.#matchCounts[this.tree.root.slot] ?? 0;
  }

  setFilter(test: NodeTest | undefined, searching: boolean): void {
    this.#test = test;
    this.#searching = searching;
    this.#closedInSearch.clear();
    this.#reserveSlots();
    this.#evaluate(this.tree.root);
  }

  matches(node: TagNode): boolean {
    return this.#matches[node.slot] === 1;
  }

  /** Whether the tree has anything to show beneath this node. */
  hasBranch(node: TagNode): boolean {
    return (this.#matchCounts[node.slot] ?? 0) > (this.#matches[node.slot] ?? 0);
  }

  isOpen(node: TagNode): boolean {
    return node.isRoot || (this.#searching ? !this.#closedInSearch.has(node) : this.#opened.has(node));
  }

  setOpen(nodes: readonly TagNode[], open: boolean): void {
    const exceptions = this.#searching ? this.#closedInSearch : this.#opened;
    const changing = nodes.filter((node) => !node.isRoot && this.isOpen(node) !== open);
    for (const node of changing) if (!exceptions.delete(node)) exceptions.add(node);
    this.#recountUpwards(changing);
  }

  /** The matches and their ancestors, as far as branches are open. */
  treeRows(): Rows {
    return new CountedRows(
      this.tree.root,
      this.#rowCounts,
      (node) => !node.isRoot && (this.#rowCounts[node.slot] ?? 0) > 0,
    );
  }

  /** The matches beneath a node, at any depth. */
  matchesBelow(top: TagNode): Rows {
    return new CountedRows(top, this.#matchCounts, (node) => this.matches(node));
  }

  follow({ touched, removed, parents }: TreeUpdate): void {
    this.#reserveSlots();
    for (const node of removed) {
      this.#opened.delete(node);
      this.#closedInSearch.delete(node);
      this.#matches[node.slot] = this.#matchCounts[node.slot] = this.#rowCounts[node.slot] = 0;
    }
    const flipped = touched.filter((node) => this.matches(node) !== this.#passes(node));
    for (const node of flipped) this.#matches[node.slot] = this.matches(node) ? 0 : 1;
    this.#recountUpwards(flipped.concat(parents));
  }

  #passes(node: TagNode): boolean {
    return !node.isRoot && (this.#test === undefined || this.#test(node));
  }

  #evaluate(node: TagNode): void {
    this.#matches[node.slot] = this.#passes(node) ? 1 : 0;
    let matches = 0;
    let rows = 0;
    for (const child of node.children) {
      this.#evaluate(child);
      matches += this.#matchCounts[child.slot] ?? 0;
      rows += this.#rowCounts[child.slot] ?? 0;
    }
    this.#setCounts(node, matches, rows);
  }

  #setCounts(node: TagNode, matchesBelow: number, rowsBelow: number): void {
    const matches = matchesBelow + (this.#matches[node.slot] ?? 0);
    this.#matchCounts[node.slot] = matches;
    this.#rowCounts[node.slot] =
      (matches > 0 && !node.isRoot ? 1 : 0) + (rowsBelow > 0 && this.isOpen(node) ? rowsBelow : 0);
  }

  #recountUpwards(nodes: readonly TagNode[]): void {
    const byDepth: Set<TagNode>[] = [];
    for (const node of nodes) (byDepth[node.depth] ??= new Set()).add(node);
    for (let depth = byDepth.length - 1; depth >= 0; depth--) {
      for (const node of byDepth[depth] ?? []) {
        let matches = 0;
        let rows = 0;
        for (const child of node.children) {
          matches += this.#matchCounts[child.slot] ?? 0;
          rows += this.#rowCounts[child.slot] ?? 0;
        }
        this.#setCounts(node, matches, rows);
        if (node.parent) (byDepth[depth - 1] ??= new Set()).add(node.parent);
      }
    }
  }

  #reserveSlots(): void {
    if (this.tree.slotCount <= this.#matches.length) return;
    const size = Math.ceil(this.tree.slotCount * 1.25);
    const grown = <Counts extends Uint8Array | Int32Array>(larger: Counts, old: Counts): Counts => {
      larger.set(old);
      return larger;
    };
    this.#matches = grown(new Uint8Array(size), this.#matches);
    this.#matchCounts = grown(new Int32Array(size), this.#matchCounts);
    this.#rowCounts = grown(new Int32Array(size), this.#rowCounts);
  }
}
