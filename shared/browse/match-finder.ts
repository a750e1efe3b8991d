import { NO_SLOT } from '../model/tag-columns';
import type { TagTree } from '../model/tag-tree';
import { compileSlotTest, narrows, type SlotTest, type TagFilter } from './filter';

/** Bounds the memory that a long search text holds. */
const MAX_TRAIL = 16;

/**
 * Finds the slots that pass a filter. Typing narrows a filter and erasing goes back to an earlier one,
 * so the results on the way are kept until the tree changes.
 */
export class MatchFinder {
  /** Each narrows the one before. The first is of no filter. */
  #trail: { readonly filter: TagFilter; readonly slots: Int32Array }[] = [];
  #revision = -1;
  #found = new Int32Array(0);

  constructor(private readonly tree: TagTree) {}

  /** In ascending order. */
  find(filter: TagFilter): Int32Array {
    if (this.#revision !== this.tree.revision) this.#startAgain();
    const trail = this.#trail;
    trail.length = trail.findLastIndex((step) => narrows(filter, step.filter)) + 1;
    const wider = trail.at(-1) as (typeof trail)[number];
    const test = compileSlotTest(filter);
    if (!test || narrows(wider.filter, filter)) return wider.slots;
    const slots = this.#passing(wider.slots, test);
    trail.push({ filter, slots });
    if (trail.length > MAX_TRAIL) trail.splice(MAX_TRAIL / 2, 1);
    return slots;
  }

  #startAgain(): void {
    const { parent } = this.tree.columns;
    if (this.#found.length < parent.length) this.#found = new Int32Array(parent.length);
    const found = this.#found;
    let count = 0;
    for (let slot = 0; slot < parent.length; slot++) if (parent[slot] !== NO_SLOT) found[count++] = slot;
    this.#trail = [{ filter: {}, slots: found.slice(0, count) }];
    this.#revision = this.tree.revision;
  }

  #passing(slots: Int32Array, test: SlotTest): Int32Array {
    const { columns } = this.tree;
    const found = this.#found;
    let count = 0;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] as number;
      if (test(columns, slot)) found[count++] = slot;
    }
    return count === slots.length ? slots : found.slice(0, count);
  }
}
