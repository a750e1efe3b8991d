import type { Task } from '../task';

const LINES_PER_STEP = 4096;
const LINE = /[^\r\n]*/y;

/** A text's lines, held as their offsets. Millions of them as strings would take several times the text's memory. */
export class Lines {
  readonly #starts: number[] = [];

  constructor(private readonly text: string) {}

  /** Finds the lines, and gives each to `visit`. */
  *read(visit: (line: string, index: number) => void): Task<void> {
    const { text } = this;
    const lineBreak = /\r\n|\n|\r/g;
    for (let start = 0, isLast = false; !isLast; start = lineBreak.lastIndex) {
      const end = lineBreak.exec(text)?.index;
      isLast = end === undefined;
      const index = this.#starts.push(start) - 1;
      visit(text.slice(start, end), index);
      if (index % LINES_PER_STEP === 0) yield start / (text.length + 1);
    }
  }

  /** One that has been read, counted from 0. */
  at(index: number): string {
    const start = this.#starts[index] ?? 0;
    LINE.lastIndex = start;
    return LINE.exec(this.text)?.[0] ?? '';
  }
}
