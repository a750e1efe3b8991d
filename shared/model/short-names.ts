import { getOrAdd } from '../collections';

/**
 * Numbers the folded short names that a tree has had. A plant repeats a few of them thousands of times, so a filter
 * tests each once. A number is never given to another name, which keeps such an answer true through any edit.
 */
export class ShortNames {
  /** By number. */
  readonly all: string[] = [];
  /** No edit makes such a name, but a source can hold one. */
  anyHasBackslash = false;
  readonly #numbers = new Map<string, number>();

  numberOf(name: string): number {
    return getOrAdd(this.#numbers, name, () => {
      this.anyHasBackslash ||= name.includes('\\');
      return this.all.push(name) - 1;
    });
  }
}
