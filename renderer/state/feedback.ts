import { messageOf } from '../../shared/errors';
import type { Task } from '../../shared/task';
import { Observable } from './observable';
import { isCancellation, runInSlices } from './slices';

/** Drawing the bar after every slice would take a share of the work's own time. */
const PROGRESS_INTERVAL_MS = 150;

export interface Work {
  readonly label: string;
  /** Undefined for work that must run to its end. */
  readonly controller: AbortController | undefined;
  fraction?: number;
}

export interface Runner {
  readonly signal: AbortSignal;
  run<Result>(task: Task<Result>): Promise<Result>;
}

/** What the window tells its user: the last outcome, an alert, and the progress of long work. */
export class Feedback extends Observable {
  status = '';
  /** It stays until it is dismissed or the next action succeeds. */
  alert: { readonly kind: 'error' | 'warning'; readonly text: string } | undefined;
  work: Work | undefined;

  say(text: string): void {
    this.status = text;
    this.alert = undefined;
    this.notify();
  }

  warn(text: string, kind: 'error' | 'warning' = 'warning'): void {
    this.alert = { kind, text };
    this.notify();
  }

  readonly dismiss = (): void => this.say(this.status);

  readonly report = (error: unknown): void => {
    if (isCancellation(error)) this.say('Cancelled.');
    else this.warn(messageOf(error), 'error');
  };

  /** Runs a user's action, and shows why if it fails. */
  attempt(action: () => unknown): void {
    try {
      Promise.resolve(action()).catch(this.report);
    } catch (error) {
      this.report(error);
    }
  }

  /** The window takes no input meanwhile, so the project cannot change under the work. */
  async busy<Result>(label: string, action: (runner: Runner) => Promise<Result>, canCancel = true): Promise<Result> {
    if (this.work) throw new Error(`Wait for this to finish first: ${this.work.label}.`);
    const controller = new AbortController();
    const work: Work = (this.work = { label, controller: canCancel ? controller : undefined });
    const { signal } = controller;
    let shownAt = 0;
    const onProgress = (fraction: number | undefined): void => {
      if (performance.now() - shownAt < PROGRESS_INTERVAL_MS) return;
      shownAt = performance.now();
      work.fraction = fraction ?? work.fraction;
      this.notify();
    };
    this.notify();
    try {
      return await action({ signal, run: (task) => runInSlices(task, signal, onProgress) });
    } finally {
      this.work = undefined;
      this.notify();
    }
  }
}
