/**
 * Long work, written so that a window can pause it between steps, show progress and cancel it.
 * Each yield gives the fraction done of the current stage, where that is known.
 */
export type Task<Result> = Generator<number | undefined, Result, void>;

const ITEMS_PER_STEP = 1024;

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

export function* forEach<Item>(items: readonly Item[], visit: (item: Item, index: number) => void): Task<void> {
  for (let start = 0; start < items.length; start += ITEMS_PER_STEP) {
    const end = Math.min(start + ITEMS_PER_STEP, items.length);
    for (let index = start; index < end; index++) visit(items[index] as Item, index);
    yield end / items.length;
  }
}

/** A stable merge sort. The built-in sort cannot be paused, so it only gets short runs. */
export function* sorted<Item>(items: readonly Item[], compare: (a: Item, b: Item) => number): Task<Item[]> {
  let runs: Item[][] = [];
  for (let start = 0; start < items.length; start += ITEMS_PER_STEP) {
    runs.push(items.slice(start, start + ITEMS_PER_STEP).sort(compare));
    yield;
  }
  while (runs.length > 1) {
    const merged: Item[][] = [];
    for (let run = 0; run < runs.length; run += 2)
      merged.push(yield* merge(runs[run] ?? [], runs[run + 1] ?? [], compare));
    runs = merged;
  }
  return runs[0] ?? [];
}

function* merge<Item>(left: Item[], right: Item[], compare: (a: Item, b: Item) => number): Task<Item[]> {
  // This is overwritten. An array that grew to its size would leave four times the garbage.
  const result = left.concat(right);
  // Runs that are in order already, as most of a sorted file's are, cost one comparison.
  if (right.length === 0 || compare(left.at(-1) as Item, right[0] as Item) <= 0) return result;
  let l = 0;
  let r = 0;
  // Once the left run is used up, the rest of the right one is in its place already.
  for (let at = 0; l < left.length; at++) {
    const takesLeft = r === right.length || compare(left[l] as Item, right[r] as Item) <= 0;
    result[at] = (takesLeft ? left[l++] : right[r++]) as Item;
    if (at % ITEMS_PER_STEP === 0) yield;
  }
  return result;
}
