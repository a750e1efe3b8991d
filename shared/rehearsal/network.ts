import type { Result } from '../expression/results';
import type { TagNode } from '../model/tag-node';
import type { Task } from '../task';
import type { Timer, VirtualClock } from './clock';

/** How often one value may be worked out again in one instant before it counts as a loop that never settles. */
const MAX_RUNS = 50;
const CELLS_PER_STEP = 512;

/** One value that follows others: a tag's, an expression's or an alarm's. */
export class Cell {
  value: Result = undefined;
  /** Why it is Invalid, where the cause is its own. */
  why: string | undefined = undefined;
  sources: Cell[] | undefined = undefined;
  dependents: Set<Cell> | undefined = undefined;
  isStale = false;
  timer: Timer | undefined = undefined;

  constructor(
    readonly owner: TagNode,
    readonly compute: () => Result,
  ) {}
}

/** Works out again only the cells that a change reaches, each after its sources, so that none sees a passing value. */
export class Network {
  /** How many times any cell has been worked out. */
  runs = 0;
  /** While it is, a new cell waits its turn, so that a long chain is never followed on the stack. */
  isStarting = true;
  #stale: Cell[] = [];
  #running: Cell | undefined;

  constructor(
    private readonly clock: VirtualClock,
    private readonly onLoop: (cells: readonly Cell[], settles: boolean) => void,
  ) {}

  add(cell: Cell): void {
    if (this.isStarting) this.touch(cell);
    else this.#run(cell);
  }

  /** Gives its value, and makes the running cell follow it. */
  read(cell: Cell): Result {
    const reader = this.#running;
    if (reader && !cell.dependents?.has(reader)) {
      (cell.dependents ??= new Set()).add(reader);
      (reader.sources ??= []).push(cell);
    }
    return cell.value;
  }

  touch(cell: Cell): void {
    if (!cell.isStale) this.#stale.push(cell);
    cell.isStale = true;
  }

  /** Has the running cell worked out again at a later instant. */
  wakeAt(time: number): void {
    const cell = this.#running;
    const due = Math.max(this.clock.now + 1, time);
    if (!cell || (cell.timer && cell.timer.time <= due)) return;
    cell.timer?.cancel();
    cell.timer = this.clock.at(due, () => this.touch(cell));
  }

  *settle(): Task<void> {
    const counts = new Map<Cell, number>();
    while (this.#stale.length > 0) {
      const stale = this.#stale.filter(({ isStale }) => isStale);
      this.#stale = [];
      for (const cell of this.#inOrder(stale)) {
        if (!cell.isStale) continue;
        cell.isStale = false;
        const count = (counts.get(cell) ?? 0) + 1;
        counts.set(cell, count);
        if (count <= MAX_RUNS) this.#run(cell);
        else if (count === MAX_RUNS + 1) this.#giveUp(cell);
        if (this.runs % CELLS_PER_STEP === 0) yield;
      }
    }
  }

  /** Reports the cells that depend on themselves, even those that sit quietly at Invalid. */
  findLoops(cells: readonly Cell[]): void {
    this.#inOrder(cells, (loop) => this.onLoop(loop, true));
  }

  #run(cell: Cell): void {
    const outer = this.#running;
    this.#running = cell;
    this.runs++;
    cell.timer?.cancel();
    cell.timer = cell.why = undefined;
    try {
      this.#assign(cell, cell.compute());
    } finally {
      this.#running = outer;
    }
  }

  #giveUp(cell: Cell): void {
    this.onLoop([cell], false);
    cell.why = 'it is in a loop that never settles';
    this.#assign(cell, undefined);
  }

  #assign(cell: Cell, value: Result): void {
    if (value === cell.value) return;
    cell.value = value;
    for (const dependent of cell.dependents ?? []) this.touch(dependent);
  }

  /** These cells and all that follow them, sources first. */
  #inOrder(cells: readonly Cell[], onLoop?: (loop: Cell[]) => void): Cell[] {
    const finished: Cell[] = [];
    const isOpen = new Map<Cell, boolean>();
    const path: { cell: Cell; rest: Cell[] }[] = [];
    const enter = (cell: Cell): void => {
      isOpen.set(cell, true);
      path.push({ cell, rest: cell.dependents ? [...cell.dependents] : [] });
    };
    for (const root of cells.toReversed()) {
      if (!isOpen.has(root)) enter(root);
      for (let top = path.at(-1); top; top = path.at(-1)) {
        const next = top.rest.pop();
        if (!next) {
          isOpen.set(top.cell, false);
          finished.push(top.cell);
          path.pop();
        } else if (!isOpen.has(next)) enter(next);
        else if (isOpen.get(next))
          onLoop?.(path.slice(path.findLastIndex(({ cell }) => cell === next)).map(({ cell }) => cell));
      }
    }
    return finished.reverse();
  }
}
