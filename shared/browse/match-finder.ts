import { NO_SLOT } from '../model/tag-columns';
import type { TagTree } from '../model/tag-tree';
import { beyond, compileSieve, narrows, type TagFilter } from './filter';

/** How many results of every tag the store has room for. Three are needed: no filter, the last one, and the next. */
const ROOM = 6;

interface Step {
  readonly filter: TagFilter;
  /** Where its slots lie in the store. */
  readonly start: number;
  readonly end: number;
}

/** A longer pattern does not narrow `*pu`, but does narrow `*pu*`. With that on the trail, the next key has less to look at. */
function openEnded(filter: TagFilter): TagFilter {
  const { name } = filter;
  return !name || name.endsWith('*') ? filter : { ...filter, name: `${name}*` };
}

/**
 * Finds the slots that pass a filter. Typing narrows a filter and erasing goes back to an earlier one,
 * so the results on the way are kept until the tree changes.
 */
export class MatchFinder {
  /** Each narrows the one before. The first is of no filter. */
  #trail: Step[] = [];
  /** An array for each key would soon bring on a full garbage collection, in the middle of a word. */
  #store = new Int32Array(0);
  #revision = -1;

  constructor(private readonly tree: TagTree) {}

  /** In ascending order. The next call may overwrite them. */
  find(filter: TagFilter): Int32Array {
    if (filter.name === '*') return this.find({ ...filter, name: '' });
    if (this.#revision !== this.tree.revision) this.#startAgain();
    this.#trail.length = this.#trail.findLastIndex((step) => narrows(filter, step.filter)) + 1;
    for (const next of [openEnded(filter), filter]) {
      const known = this.#last.filter;
      if (narrows(next, known) && !narrows(known, next)) this.#narrowTo(next);
    }
    return this.#store.subarray(this.#last.start, this.#last.end);
  }

  get #last(): Step {
    return this.#trail.at(-1) as Step;
  }

  #startAgain(): void {
    const { parent } = this.tree.columns;
    if (this.#store.length < parent.length * (ROOM - 1)) this.#store = new Int32Array(parent.length * ROOM);
    const store = this.#store;
    let end = 0;
    for (let slot = 0; slot < parent.length; slot++) if (parent[slot] !== NO_SLOT) store[end++] = slot;
    this.#trail = [{ filter: {}, start: 0, end }];
    this.#revision = this.tree.revision;
  }

  #narrowTo(filter: TagFilter): void {
    this.#makeRoom();
    const [store, wider] = [this.#store, this.#last];
    const { inName, inText, rest } = compileSieve(beyond(filter, wider.filter));
    const { columns } = this.tree;
    let { end } = wider;
    for (let index = wider.start; index < wider.end; index++) {
      const slot = store[index] as number;
      if (columns.hasLetters(slot, inName, inText) && (!rest || rest(columns, slot))) store[end++] = slot;
    }
    // A key that rules nothing out takes no room.
    const isSame = end - wider.end === wider.end - wider.start;
    this.#trail.push(isSame ? { ...wider, filter } : { filter, start: wider.end, end });
  }

  /** Forgets the steps between the first and the last, if one more might not fit. */
  #makeRoom(): void {
    const [first, { filter, start, end }] = [this.#trail[0] as Step, this.#last];
    if (end + (end - start) <= this.#store.length) return;
    this.#store.copyWithin(first.end, start, end);
    this.#trail = [first, { filter, start: first.end, end: first.end + end - start }];
  }
}
