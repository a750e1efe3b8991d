import { asTruth, type Result } from '../../expression/results';
import type { Reading } from '../../history/series';
import type { TagNode } from '../../model/tag-node';
import { isReference, rowsOf, type Row } from '../../model/values';
import { targetError, targetOf } from '../../tag-types/write-list';
import { finish } from '../../task';
import { describeReading, type RehearsalEvent } from '../events';
import { Cell } from '../network';
import type { Plant } from '../plant';
import { toReading, type Model, type Point, type WriteOutcome } from '../point';

/** How often one list may be written in one instant before that counts as a loop. */
const MAX_RUNS_AT_ONCE = 5;
const MAX_KEPT_RUNS = 2000;

export interface WrittenRow extends WriteOutcome {
  readonly target: TagNode | undefined;
  readonly value: Reading;
  readonly before: Reading;
  readonly after: Reading;
  /** All else that happened because of it. */
  readonly followed: readonly RehearsalEvent[];
}

/** One writing of one list. */
export interface WriteRun {
  readonly node: TagNode;
  readonly time: number;
  readonly isAutomatic: boolean;
  /** The run during which it was started. */
  readonly startedBy: WriteRun | undefined;
  readonly list: readonly Row[];
  /** Those done so far. */
  readonly rows: WrittenRow[];
}

/** Lists are written one at a time, a row at a time. One that another starts waits until that has finished. */
export class WriteQueue {
  runs: WriteRun[] = [];
  readonly #waiting: WriteRun[] = [];
  readonly #counts = new Map<TagNode, number>();
  #current: WriteRun | undefined;

  constructor(
    private readonly plant: Plant,
    private readonly onEvent: (node: TagNode, text: string, isAutomatic: boolean) => void,
  ) {}

  get next(): WriteRun | undefined {
    return this.#waiting[0];
  }

  add(node: TagNode, isAutomatic: boolean): void {
    const { plant } = this;
    const count = (this.#counts.get(node) ?? 0) + 1;
    this.#counts.set(node, count);
    plant.hasRunaway ||= count > MAX_RUNS_AT_ONCE;
    if (count > MAX_RUNS_AT_ONCE)
      return plant.say(
        'loop',
        node,
        `It starts itself again and again. It was stopped after ${MAX_RUNS_AT_ONCE} times.`,
      );
    const run = {
      node,
      time: plant.clock.now,
      isAutomatic: isAutomatic || !!this.#current,
      startedBy: this.#current,
      list: rowsOf(node.tag.params.WriteList),
      rows: [],
    };
    if (this.runs.length >= MAX_KEPT_RUNS) this.runs = this.runs.slice(MAX_KEPT_RUNS / 2);
    this.runs.push(run);
    this.#waiting.push(run);
  }

  /** Writes the next row, and lets its effects settle. */
  step(): void {
    const run = (this.#current = this.next);
    if (!run) return;
    const { node, list, rows, isAutomatic } = run;
    if (rows.length === 0 && (!isAutomatic || this.plant.flag(node, 'LogAutomatic')))
      this.onEvent(node, isAutomatic ? 'Automatic multi-write' : 'Multi-write by an operator', isAutomatic);
    const row = list[rows.length];
    if (row) rows.push(this.#write(node, row, rows.length + 1));
    if (rows.length >= list.length) this.#waiting.shift();
    if (!this.next) this.#counts.clear();
    this.#current = undefined;
  }

  #write(writer: TagNode, row: Row, number: number): WrittenRow {
    const { plant } = this;
    const target = targetOf(plant.project.tree, row);
    const point = target && plant.point(target);
    const value = plant.evaluate(writer, row.Value);
    const before = point?.reading;
    const followed: RehearsalEvent[] = [];
    const cause = !point
      ? 'The target is not in the project.'
      : (targetError(point.node, writer) ?? this.#whyNot(point, writer, row, value));
    const outcome = cause === undefined ? (point?.model.write?.(value) ?? {}) : { skipped: cause };
    const what = target ? `${describeReading(target, toReading(value))} to ${target.fullName}` : 'nothing';
    if (outcome.skipped) plant.say('warning', writer, `Row ${number} is skipped. ${outcome.skipped}`);
    else plant.say('write', writer, `Row ${number} writes ${what}.`);
    if (outcome.warning) plant.say('warning', writer, `Row ${number}: ${outcome.warning}`);
    plant.consequences = followed;
    finish(plant.network.settle());
    plant.consequences = undefined;
    const others = followed.filter(({ kind, node }) => kind !== 'value' || node !== target);
    return { ...outcome, target, value: toReading(value), before, after: point?.reading, followed: others };
  }

  #whyNot(point: Point, writer: TagNode, { Value }: Row, value: Result): string | undefined {
    const stopped = point.whyStopped();
    if (stopped) return `The target does not run: ${stopped}.`;
    if (value !== undefined) return undefined;
    const cell = this.plant.cellOf(writer, Value);
    return `The value is Invalid. ${cell ? this.plant.whyInvalid(cell) : isReference(Value) ? 'Its tag is not in the project.' : 'None is set.'}`;
  }
}

export class MultiWriteModel implements Model {
  /** Apart from the tag's own cell, so that a list can write what its trigger reads without being a loop. */
  readonly watcher: Cell;
  #was: boolean | undefined;

  constructor(
    private readonly point: Point,
    private readonly queue: WriteQueue,
  ) {
    this.watcher = new Cell(point.node, () => void this.#watch());
    point.plant.network.add(this.watcher);
  }

  compute(): Result {
    return this.point.invalid('a MultiWrite has no value');
  }

  write(value: Result): WriteOutcome {
    if (!asTruth(value)) return { note: 'Only a value other than 0 starts a MultiWrite.' };
    this.queue.add(this.point.node, false);
    return { note: 'That list is written next.' };
  }

  #watch(): void {
    const { plant, node } = this.point;
    const is = this.point.whyStopped() ? undefined : asTruth(plant.parameter(node, 'Trigger'));
    const was = this.#was;
    this.#was = is;
    if (!is || was || plant.network.isStarting) return;
    if (was === undefined)
      return plant.say('warning', node, 'Its trigger went from Invalid to true. Only false to true writes the list.');
    plant.say('write', node, 'Its trigger went from false to true.');
    this.queue.add(node, true);
  }
}
