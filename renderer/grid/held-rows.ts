import type { Rows } from '../../shared/browse/rows';
import type { TagNode } from '../../shared/model/tag-node';

/**
 * Rows that later edits leave as they are. The next ones take over their array, because a new array
 * for each key of a filter brings garbage collections of 40 to 400 ms in a large project.
 */
export class HeldRows implements Rows {
  private constructor(
    private store: TagNode[],
    public length: number,
  ) {}

  static none(): HeldRows {
    return new HeldRows([], 0);
  }

  /** Holds what `list` hands over. These rows are empty afterwards. */
  replaceWith(list: (take: (node: TagNode) => void) => void): HeldRows {
    const { store } = this;
    [this.store, this.length] = [[], 0];
    let length = 0;
    list((node) => (store[length++] = node));
    return new HeldRows(store, length);
  }

  at(index: number): TagNode | undefined {
    return index < this.length ? this.store[index] : undefined;
  }

  slice(start: number, end = this.length): TagNode[] {
    return this.store.slice(start, Math.min(end, this.length));
  }

  indexOf(node: TagNode): number {
    const index = this.store.indexOf(node);
    return index < this.length ? index : -1;
  }
}
