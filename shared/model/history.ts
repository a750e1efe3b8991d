import { invert, type Change } from './change';

const MAX_STEPS = 1000;

/** Undo and redo. It only says which change to apply next. */
export class History {
  readonly #done: Change[] = [];
  #undone: Change[] = [];
  /** False once the oldest steps have been dropped. */
  isComplete = true;

  /** Oldest first. */
  get done(): readonly Change[] {
    return this.#done;
  }

  /** The next to redo is last. */
  get undone(): readonly Change[] {
    return this.#undone;
  }

  record(change: Change): void {
    this.#done.push(change);
    if (this.#done.length > MAX_STEPS) {
      this.#done.shift();
      this.isComplete = false;
    }
    this.#undone = [];
  }

  undo(): Change | undefined {
    const change = this.#done.pop();
    if (change) this.#undone.push(change);
    return change && invert(change);
  }

  redo(): Change | undefined {
    const change = this.#undone.pop();
    if (change) this.#done.push(change);
    return change;
  }
}
