import type { Task } from '../../shared/task';

const SLICE_MS = 25;
/** For work during which the user goes on typing. */
export const BACKGROUND_SLICE_MS = 6;

/** A message, unlike a timer, is not slowed down while the window is in the background. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Runs a task without freezing the window. */
export async function runInSlices<Result>(
  task: Task<Result>,
  signal?: AbortSignal,
  onProgress?: (fraction: number | undefined) => void,
  sliceMs = SLICE_MS,
): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const deadline = performance.now() + sliceMs;
    let step = task.next();
    while (!step.done && performance.now() < deadline) step = task.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
    await nextTurn();
  }
}

export function runInBackground<Result>(task: Task<Result>, signal?: AbortSignal): Promise<Result> {
  return runInSlices(task, signal, undefined, BACKGROUND_SLICE_MS);
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
