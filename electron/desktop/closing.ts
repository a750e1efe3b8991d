/** Closing the window waits no longer than this for the page. The edits are in the store either way. */
export const CLOSING_LIMIT_MS = 20_000;

/** Holds the window open while the page makes its last backup, which a page cannot do once it is unloading. */
export class Closing {
  #deadline: NodeJS.Timeout | undefined;
  #isReleased = false;

  constructor(
    /** Gives false if there is no page to ask. */
    private readonly askPage: () => boolean,
    private readonly closeWindow: () => void,
  ) {}

  /** Call it for each attempt to close the window. */
  mustWait(): boolean {
    if (this.#isReleased) {
      // The user may yet choose to stay, and the next attempt then needs a backup of its own.
      this.#isReleased = false;
      return false;
    }
    if (!this.#deadline && this.askPage()) this.#deadline = setTimeout(() => this.answer(true), CLOSING_LIMIT_MS);
    return this.#deadline !== undefined;
  }

  answer(mayClose: boolean): void {
    if (!this.#deadline) return;
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#isReleased = mayClose;
    if (mayClose) this.closeWindow();
  }
}
