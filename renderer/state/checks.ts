import { Checker, type Findings } from '../../shared/checks/checker';
import type { Change } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import type { TreeUpdate } from '../../shared/model/tag-tree';
import type { ProjectWriter } from '../storage/project-writer';
import type { Feedback } from './feedback';
import { Observable } from './observable';
import { BACKGROUND_SLICE_MS, nextTurn } from './slices';

const PAUSE_MS = 30;
const QUIET_MS = 250;

let lastInput = -Infinity;
for (const type of ['keydown', 'pointerdown', 'scroll'])
  addEventListener(type, () => (lastInput = performance.now()), { capture: true, passive: true });

/** Runs the checks in the background, and says what they have found. */
export class Checks extends Observable {
  openCount = 0;
  /** False while the findings may lack something. */
  isCurrent = false;
  readonly #checker: Checker;
  #findings: Findings | undefined = { open: [], waived: [] };
  #isWorking = false;
  #isClosed = false;
  #isEditWaiting = false;

  constructor(
    project: Project,
    private readonly feedback: Feedback,
    private readonly writer: ProjectWriter,
  ) {
    super();
    this.#checker = new Checker(project);
    void this.#work();
  }

  /** They are listed only when a view shows them, as a large project has tens of thousands. */
  get findings(): Findings {
    return (this.#findings ??= this.#checker.findings());
  }

  follow(change: Change, update: TreeUpdate): void {
    this.#checker.follow(change, update);
    this.isCurrent = false;
    this.#isEditWaiting = true;
    this.notify();
    void this.#work();
  }

  close(): void {
    this.#isClosed = true;
  }

  /** During other work the project may be half changed. A sweep of every tag also gives way to storing, typing and scrolling. */
  #mustWait(): boolean {
    const isStoring = !this.writer.isSaved && !this.writer.failure;
    return !!this.feedback.work || (!this.#isEditWaiting && (isStoring || performance.now() - lastInput < QUIET_MS));
  }

  async #work(): Promise<void> {
    if (this.#isWorking) return;
    this.#isWorking = true;
    const checker = this.#checker;
    try {
      do {
        await (this.#mustWait() ? new Promise((resolve) => setTimeout(resolve, PAUSE_MS)) : nextTurn());
        if (this.#mustWait()) continue;
        const [wasBehind, deadline] = [checker.isBehind, performance.now() + BACKGROUND_SLICE_MS];
        while (!checker.isDone && performance.now() < deadline) checker.step();
        if (checker.isDone || (wasBehind && !checker.isBehind)) this.#publish();
      } while (!checker.isDone && !this.#isClosed);
    } catch (error) {
      this.feedback.report(error);
    }
    this.#isWorking = false;
  }

  #publish(): void {
    this.#isEditWaiting = false;
    this.#findings = undefined;
    this.openCount = this.#checker.openCount();
    this.isCurrent = this.#checker.isDone;
    this.notify();
  }
}
