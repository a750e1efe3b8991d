import { NO_SLOT, ROOT_SLOT, type SlotTest } from '../model/tag-columns';
import type { TagNode } from '../model/tag-node';
import type { TagTree, TreeUpdate } from '../model/tag-tree';
import { compileSlotTest, isSearch, type TagFilter } from './filter';
import { MatchFinder } from './match-finder';
import { CountedRows, type Rows } from './rows';

/** Which tags pass a filter and which branches are open. It follows edits at the cost of what they touch. */
export class FilteredTree {
  #test: SlotTest | undefined;
  #searching = false;
  // Each array is indexed by slot. Branches start closed for browsing and open for a search.
  #opened = new Uint8Array(0);
  #closedInSearch = new Uint8Array(0);
  #matches = new Uint8Array(0);
  /** In the node's subtree. */
  #matchCounts = new Int32Array(0);
  /** The rows that the node and its open branches give the tree. */
  #rowCounts = new Int32Array(0);

  readonly #finder: MatchFinder;
  /** The slots beneath one node in the order of the tree, kept until that order changes. */
  #outline: { readonly top: TagNode; readonly slots: readonly number[] } | undefined;

  constructor(readonly tree: TagTree) {
    this.#finder = new MatchFinder(tree);
    this.setFilter({});
  }

  get matchCount(): number {
    return this.#matchCounts[ROOT_SLOT] ?? 0;
  }

  setFilter(filter: TagFilter): void {
    this.#test = compileSlotTest(filter);
    this.#searching = isSearch(filter);
    this.#reserveSlots();
    this.#closedInSearch.fill(0);
    this.#count(this.#finder.find(filter));
  }

  matches(slot: number): boolean {
    return this.#matches[slot] === 1;
  }

  /** Whether the tree has anything to show beneath this node. */
  hasBranch({ slot }: TagNode): boolean {
    return (this.#matchCounts[slot] ?? 0) > (this.#matches[slot] ?? 0);
  }

  isOpen(slot: number): boolean {
    return slot === ROOT_SLOT || (this.#searching ? this.#closedInSearch[slot] === 0 : this.#opened[slot] === 1);
  }

  setOpen(nodes: readonly TagNode[], open: boolean): void {
    const changing = nodes.filter((node) => !node.isRoot && this.isOpen(node.slot) !== open);
    for (const { slot } of changing) {
      if (this.#searching) this.#closedInSearch[slot] = Number(!open);
      else this.#opened[slot] = Number(open);
    }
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
    return new CountedRows(top, this.#matchCounts, (node) => this.matches(node.slot));
  }

  /** Hands over all of those, far quicker than slicing them. */
  eachMatchBelow(top: TagNode, take: (node: TagNode) => void): void {
    if (this.#outline?.top !== top) this.#outline = { top, slots: top.descendants().map(({ slot }) => slot) };
    const [{ node }, { slots }, matches] = [this.tree.columns, this.#outline, this.#matches];
    for (let index = 0, left = this.matchCount; index < slots.length && left > 0; index++) {
      const slot = slots[index] as number;
      if (matches[slot] !== 1) continue;
      take(node[slot] as TagNode);
      left--;
    }
  }

  follow({ touched, removed, parents }: TreeUpdate): void {
    if (parents.length > 0) this.#outline = undefined;
    this.#reserveSlots();
    for (const values of [this.#opened, this.#closedInSearch, this.#matches, this.#matchCounts, this.#rowCounts]) {
      for (const { slot } of removed) values[slot] = 0;
    }
    const flipped = touched.filter(
      ({ slot }) => this.matches(slot) !== (this.#test?.(this.tree.columns, slot) ?? true),
    );
    for (const { slot } of flipped) this.#matches[slot] = Number(!this.matches(slot));
    this.#recountUpwards(flipped.concat(parents));
  }

  /** Its cost follows the number of matches, apart from clearing the arrays. */
  #count(found: Int32Array): void {
    const { parent } = this.tree.columns;
    const [matches, matchCounts, rowCounts] = [this.#matches, this.#matchCounts, this.#rowCounts];
    for (const values of [matches, matchCounts, rowCounts]) values.fill(0);
    // Siblings mostly have neighbouring slots, and each run of them climbs to the top once.
    for (let index = 0; index < found.length;) {
      const above = parent[found[index] as number] as number;
      const first = index;
      let newRows = 0;
      for (; index < found.length && parent[found[index] as number] === above; index++) {
        const slot = found[index] as number;
        matches[slot] = 1;
        if (matchCounts[slot] === 0) newRows += rowCounts[slot] = 1;
        matchCounts[slot] = (matchCounts[slot] as number) + 1;
      }
      for (let slot = above; slot !== NO_SLOT; slot = parent[slot] as number) {
        if (!this.isOpen(slot)) newRows = 0;
        if (matchCounts[slot] === 0 && slot !== ROOT_SLOT) newRows++;
        matchCounts[slot] = (matchCounts[slot] as number) + index - first;
        rowCounts[slot] = (rowCounts[slot] as number) + newRows;
      }
    }
  }

  #recountUpwards(nodes: readonly TagNode[]): void {
    const byDepth: Set<TagNode>[] = [];
    for (const node of nodes) (byDepth[node.depth] ??= new Set()).add(node);
    for (let depth = byDepth.length - 1; depth >= 0; depth--) {
      for (const node of byDepth[depth] ?? []) {
        let matches = this.#matches[node.slot] ?? 0;
        let rowsBelow = 0;
        for (const child of node.children) {
          matches += this.#matchCounts[child.slot] ?? 0;
          rowsBelow += this.#rowCounts[child.slot] ?? 0;
        }
        this.#matchCounts[node.slot] = matches;
        this.#rowCounts[node.slot] = Number(matches > 0 && !node.isRoot) + (this.isOpen(node.slot) ? rowsBelow : 0);
        if (node.parent) (byDepth[depth - 1] ??= new Set()).add(node.parent);
      }
    }
  }

  #reserveSlots(): void {
    if (this.tree.slotCount <= this.#matches.length) return;
    const size = Math.ceil(this.tree.slotCount * 1.25);
    const grown = <Values extends Uint8Array | Int32Array>(larger: Values, old: Values): Values => {
      larger.set(old);
      return larger;
    };
    this.#opened = grown(new Uint8Array(size), this.#opened);
    this.#closedInSearch = grown(new Uint8Array(size), this.#closedInSearch);
    this.#matches = grown(new Uint8Array(size), this.#matches);
    this.#matchCounts = grown(new Int32Array(size), this.#matchCounts);
    this.#rowCounts = grown(new Int32Array(size), this.#rowCounts);
  }
}
