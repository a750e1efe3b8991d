import type { TagNode } from '../model/tag-node';

const TAGS_PER_STEP = 100;

/** Tags that wait their turn, each once. A Set of a whole project would take a tenth of a second to fill. */
export class Queue {
  /** By slot. A new tag may take a deleted one's slot while both wait, which at worst gives one a second turn. */
  #waiting: (TagNode | undefined)[] = [];
  #order: TagNode[] = [];
  #next = 0;

  get size(): number {
    return this.#order.length - this.#next;
  }

  add(nodes: Iterable<TagNode>): void {
    for (const node of nodes) {
      if (this.#waiting[node.slot] !== node) this.#order.push(node);
      this.#waiting[node.slot] = node;
    }
  }

  take(): TagNode[] {
    const nodes = this.#order.slice(this.#next, this.#next + TAGS_PER_STEP);
    this.#next += nodes.length;
    for (const { slot } of nodes) this.#waiting[slot] = undefined;
    if (this.size === 0) [this.#waiting, this.#order, this.#next] = [[], [], 0];
    return nodes;
  }
}
