import TinyQueue from 'tinyqueue';

export interface Timer {
  readonly time: number;
  cancel(): void;
}

interface Entry extends Timer {
  readonly order: number;
  action: (() => void) | undefined;
}

/** Virtual time, in milliseconds since 1970 UTC. Timers of one instant run in the order in which they were set. */
export class VirtualClock {
  readonly #timers = new TinyQueue<Entry>([], (a, b) => a.time - b.time || a.order - b.order);
  #count = 0;

  constructor(public now: number) {}

  at(time: number, action: () => void): Timer {
    const entry: Entry = {
      time: Math.max(this.now, time),
      order: this.#count++,
      action,
      cancel: () => (entry.action = undefined),
    };
    this.#timers.push(entry);
    return entry;
  }

  after(seconds: number, action: () => void): Timer {
    return this.at(this.now + Math.round(seconds * 1000), action);
  }

  /** When the next timer is due. */
  get next(): number | undefined {
    while (this.#timers.length > 0 && !this.#timers.peek()?.action) this.#timers.pop();
    return this.#timers.peek()?.time;
  }

  /** Moves to the next instant at which anything is due, and runs all that is. */
  tick(): void {
    this.now = this.next ?? this.now;
    while (this.next === this.now) this.#timers.pop()?.action?.();
  }
}
