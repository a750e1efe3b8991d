import type { TagNode } from '../model/tag-node';

const NONE: readonly TagNode[] = [];

/** The loops of a graph that changes a little at a time. */
export class Loops {
  readonly #edges = new Map<TagNode, readonly TagNode[]>();
  readonly #changed = new Set<TagNode>();
  #loops = new Map<TagNode, readonly TagNode[]>();

  set(node: TagNode, targets: readonly TagNode[]): void {
    if (targets.length > 0) this.#edges.set(node, targets);
    if (targets.length > 0 || this.#edges.delete(node)) this.#changed.add(node);
  }

  /** All the tags of the loop, where this one is in any. */
  through(node: TagNode): readonly TagNode[] | undefined {
    return this.#loops.get(node);
  }

  /** Gives the tags that are or were in a loop. A new loop must pass through a changed tag, so the search starts there. */
  settle(): TagNode[] {
    if (this.#changed.size === 0) return [];
    const before = [...this.#loops.keys()];
    this.#loops = this.#find([...this.#changed, ...before]);
    this.#changed.clear();
    return [...before, ...this.#loops.keys()];
  }

  /** Tarjan's strongly connected components, without recursion, since a chain can be long. */
  #find(starts: readonly TagNode[]): Map<TagNode, readonly TagNode[]> {
    const loops = new Map<TagNode, readonly TagNode[]>();
    const order = new Map<TagNode, number>();
    const open: TagNode[] = [];
    const path: { node: TagNode; next: number; low: number; place: number }[] = [];
    const enter = (node: TagNode): void => {
      path.push({ node, next: 0, low: order.size, place: open.push(node) - 1 });
      order.set(node, order.size);
    };
    for (const start of starts) {
      if (!order.has(start)) enter(start);
      for (let top = path.at(-1); top; top = path.at(-1)) {
        const targets = this.#edges.get(top.node) ?? NONE;
        const target = targets[top.next++];
        if (target && !order.has(target) && this.#edges.has(target)) enter(target);
        else if (target) top.low = Math.min(top.low, order.get(target) ?? Infinity);
        else {
          path.pop();
          const above = path.at(-1);
          if (above) above.low = Math.min(above.low, top.low);
          if (top.low !== order.get(top.node)) continue;
          const members = open.splice(top.place);
          for (const member of members) order.set(member, Infinity);
          if (members.length > 1 || targets.includes(top.node))
            for (const member of members) loops.set(member, members);
        }
      }
    }
    return loops;
  }
}
