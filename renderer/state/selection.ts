import type { Rows } from '../../shared/browse/rows';
import type { TagNode } from '../../shared/model/tag-node';
import { Observable } from './observable';

export interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

/** Selected tags, with the cursor and anchor of a file manager's list. */
export class Selection extends Observable {
  nodes: ReadonlySet<TagNode> = new Set();
  cursor: TagNode | undefined;
  #anchor: TagNode | undefined;

  /** The tag, where exactly one is selected. */
  get single(): TagNode | undefined {
    return this.nodes.size === 1 ? [...this.nodes][0] : undefined;
  }

  set(nodes: readonly TagNode[], cursor = nodes[0]): void {
    this.nodes = new Set(nodes);
    this.cursor = this.#anchor = cursor;
    this.notify();
  }

  /** What a click does: Shift takes a range, Ctrl adds or removes one. */
  pick(node: TagNode, rows: Rows, { shiftKey, ctrlKey, metaKey }: Modifiers): void {
    const adds = ctrlKey || metaKey;
    const from = shiftKey && this.#anchor ? rows.indexOf(this.#anchor) : -1;
    if (from >= 0) {
      const to = rows.indexOf(node);
      this.nodes = new Set([...(adds ? this.nodes : []), ...rows.slice(Math.min(from, to), Math.max(from, to) + 1)]);
      this.moveCursor(node);
    } else if (adds) {
      const others = [...this.nodes].filter((other) => other !== node);
      this.set(this.nodes.has(node) ? others : [...others, node], node);
    } else this.set([node]);
  }

  moveCursor(node: TagNode): void {
    this.cursor = node;
    this.notify();
  }

  keepOnly(isKept: (node: TagNode) => boolean): void {
    const kept = [...this.nodes].filter(isKept);
    const cursor = this.cursor && isKept(this.cursor) ? this.cursor : kept[0];
    if (kept.length < this.nodes.size || cursor !== this.cursor) this.set(kept, cursor);
  }
}
