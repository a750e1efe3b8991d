import type { TagNode } from '../model/tag-node';

/** What a virtualised view needs of its rows. An array is one. */
export interface Rows {
  readonly length: number;
  slice(start: number, end: number): TagNode[];
  indexOf(node: TagNode): number;
}

/**
 * The rows beneath a node in tree order, found from a count per subtree instead of being listed.
 * A filter or an edit then only has to correct counts.
 */
export class CountedRows implements Rows {
  readonly length: number;

  constructor(
    private readonly top: TagNode,
    /** By slot: the rows that a node and its descendants give. */
    private readonly counts: Int32Array,
    private readonly isRow: (node: TagNode) => boolean,
  ) {
    this.length = this.#countBelow(top);
  }

  slice(start: number, end: number): TagNode[] {
    const rows: TagNode[] = [];
    let skip = start;
    const collect = (parent: TagNode): void => {
      for (const node of parent.children) {
        if (rows.length >= end - start) return;
        if (this.#count(node) <= skip) {
          skip -= this.#count(node);
          continue;
        }
        if (this.isRow(node)) {
          if (skip > 0) skip--;
          else rows.push(node);
        }
        if (this.#countBelow(node) > 0) collect(node);
      }
    };
    if (this.length > 0) collect(this.top);
    return rows;
  }

  indexOf(node: TagNode): number {
    return node !== this.top && node.isWithin(this.top) && this.isRow(node) ? this.#rowsBefore(node) : -1;
  }

  #rowsBefore(node: TagNode): number {
    const { parent } = node;
    if (!parent || this.#countBelow(parent) === 0) return -1;
    let before = 0;
    if (parent !== this.top) {
      before = this.#rowsBefore(parent);
      if (before < 0) return -1;
      if (this.isRow(parent)) before++;
    }
    for (const sibling of parent.children) {
      if (sibling === node) return before;
      before += this.#count(sibling);
    }
    return -1;
  }

  #count(node: TagNode): number {
    return this.counts[node.slot] ?? 0;
  }

  #countBelow(node: TagNode): number {
    return this.#count(node) - (this.isRow(node) ? 1 : 0);
  }
}
