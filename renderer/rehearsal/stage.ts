import { getOrAdd } from '../../shared/collections';
import { Refusal } from '../../shared/errors';
import { ImportedHistory } from '../../shared/history/series';
import type { TagNode } from '../../shared/model/tag-node';
import type { Rehearsal } from '../../shared/rehearsal/rehearsal';
import { runScenario } from '../../shared/rehearsal/run-scenario';
import { DEFAULT_SETUP, MAX_WAIT_SECONDS, type ScenarioStep, type Setup } from '../../shared/rehearsal/scenario';
import { perform } from '../../shared/rehearsal/steps';
import type { QueryResult } from '../../shared/sql/query';
import { counted } from '../../shared/text';
import { SECOND } from '../../shared/time/zones';
import { useSession, useStudio } from '../state/context';
import type { Feedback } from '../state/feedback';
import { Observable, useObserved } from '../state/observable';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';

export const FRAME_MS = 100;
/** A plant too busy for the chosen speed runs slower, and the window stays responsive. */
const FRAME_BUDGET_MS = 40;
const MAX_WATCHED = 1000;

export interface PanelButton {
  readonly tag: string;
  readonly kind: 'momentary' | 'toggle' | 'radio';
  /** A radio group's. */
  readonly values: readonly number[];
}

/** What the pages show. Tags are held by ID, so that it outlasts edits. */
class Shown {
  page = 'timeline';
  watched: readonly string[] = [];
  /** The tag last put on the watch list, whose controls are then shown, and how many times that has happened. */
  newest: { readonly tag?: string; readonly turn: number } = { turn: 0 };
  plotted: readonly string[] = [];
  buttons: readonly PanelButton[] = [];
  /** Virtual seconds to a real one. */
  speed = 1;
  isRunning = false;
  /** Whether a list that has been started waits before each row. */
  isRowByRow = false;
  list: string | undefined;
  wellTest: string | undefined;
  alarm: { readonly tag: string; readonly level?: string } | undefined;
  /** The name of the scenario that the recording came from or was saved as. */
  recordedAs: string | undefined;
  sql = '';
  answer: QueryResult | Refusal | undefined;
  imported = new ImportedHistory();
  usesImported = false;
}

/** A project's rehearsal and the steps that led to it. After an edit the steps are played again on the new configuration. */
export class Stage extends Observable {
  readonly shown = new Shown();
  setup: Setup = DEFAULT_SETUP;
  steps: readonly ScenarioStep[] = [];
  #played: { readonly rehearsal: Rehearsal; readonly version: number } | undefined;

  constructor(
    private readonly feedback: Feedback,
    private readonly session: Session,
  ) {
    super();
  }

  /** Undefined until the steps have been played on the configuration as it now is. */
  get rehearsal(): Rehearsal | undefined {
    return this.#played?.version === this.session.configurationVersion ? this.#played.rehearsal : undefined;
  }

  show(parts: Partial<Shown>): void {
    Object.assign(this.shown, parts);
    this.notify();
  }

  nodes(ids: readonly (string | undefined)[]): TagNode[] {
    return ids.flatMap((id) => (id === undefined ? [] : (this.session.tree.get(id) ?? [])));
  }

  watch(ids: readonly string[]): void {
    const had = new Set(this.shown.watched);
    const tag = ids.length === 1 ? ids[0] : ids.find((id) => !had.has(id));
    if (tag !== undefined) this.shown.newest = { tag, turn: this.shown.newest.turn + 1 };
    const watched = [...new Set([...this.shown.watched, ...ids])];
    if (watched.length > MAX_WATCHED)
      this.feedback.warn(`The watch list holds ${counted(MAX_WATCHED, 'tag')} at most.`);
    this.show({ watched: watched.slice(0, MAX_WATCHED) });
  }

  /** Starts afresh and plays these steps. If that is cancelled, all stays as it was. */
  async play(steps = this.steps, { start, zone, atRest } = this.setup): Promise<Rehearsal> {
    const { project, configurationVersion: version } = this.session;
    const setup = { start, zone, atRest };
    this.show({ isRunning: false });
    const result = await this.feedback.busy('Starting the rehearsal', ({ run }) =>
      run(runScenario(project, { ...setup, steps })),
    );
    Object.assign(this, { setup, steps });
    this.#played = { rehearsal: result.rehearsal, version };
    const [refused, ...others] = result.steps.filter(({ step, passed }) => !passed && step.do !== 'expect');
    if (refused)
      this.feedback.warn(
        `Left out of the rehearsal: ${refused.text}. ${refused.observed}${others.length > 0 ? ` So were ${counted(others.length, 'more step')}.` : ''}`,
      );
    this.notify();
    return result.rehearsal;
  }

  async ready(): Promise<Rehearsal> {
    return this.rehearsal ?? this.play();
  }

  /** Does a step and records it. One that is refused leaves no trace. */
  async do(step: ScenarioStep): Promise<void> {
    const rehearsal = await this.ready();
    const from = rehearsal.clock.now;
    const task = perform(rehearsal, step);
    try {
      // Most steps are done at once. Waiting for the next turn would lose the release of a momentary button.
      if (!task.next().done) await this.feedback.busy('Rehearsing', ({ run }) => run(task));
      if (step.do !== 'wait') this.steps = [...this.steps, step];
      if (!this.shown.isRowByRow) rehearsal.finishWrites();
      if (this.feedback.alert) this.feedback.dismiss();
    } finally {
      this.#recordTimeSince(rehearsal, from);
    }
  }

  writeRows(extent: 'next' | 'all'): void {
    const { rehearsal } = this;
    if (extent === 'next') rehearsal?.writes.step();
    if (extent === 'all' || !rehearsal?.writes.next) rehearsal?.finishWrites();
    this.notify();
  }

  /** One frame of the running clock. */
  runFrame(): void {
    const { rehearsal } = this;
    if (!rehearsal || this.feedback.work || rehearsal.writes.next) return;
    const from = rehearsal.clock.now;
    const deadline = performance.now() + FRAME_BUDGET_MS;
    const task = rehearsal.advanceTo(from + this.shown.speed * FRAME_MS);
    while (!task.next().done && performance.now() < deadline);
    this.#recordTimeSince(rehearsal, from);
  }

  #recordTimeSince({ clock }: Rehearsal, from: number): void {
    const last = this.steps.at(-1);
    const passed = clock.now - from;
    const together = last?.do === 'wait' ? (Math.round(last.seconds * SECOND) + passed) / SECOND : Infinity;
    if (passed > 0)
      this.steps =
        together <= MAX_WAIT_SECONDS
          ? this.steps.with(-1, { do: 'wait', seconds: together })
          : [...this.steps, { do: 'wait', seconds: passed / SECOND }];
    this.notify();
  }
}

const stages = new WeakMap<Session, Stage>();

export function stageOf({ feedback }: Studio, session: Session): Stage {
  return getOrAdd(stages, session, () => new Stage(feedback, session));
}

/** For the parts of the view, which is drawn only while there is a rehearsal. */
export function useStage(): { stage: Stage; rehearsal: Rehearsal; version: number } {
  const stage = stageOf(useStudio(), useSession());
  const version = useObserved(stage);
  if (!stage.rehearsal) throw new Refusal('The rehearsal has not started.');
  return { stage, rehearsal: stage.rehearsal, version };
}
