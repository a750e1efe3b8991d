import { own } from '../collections';
import { asNumber, asTruth, fromBytes, type Result } from '../expression/results';
import { readPropertyValue } from '../fields/properties';
import { bitOf, type Reading } from '../history/series';
import type { TagNode } from '../model/tag-node';
import { scalarsOf } from '../model/values';
import { describeReading } from './events';
import { Cell } from './network';
import type { Plant } from './plant';
import type { Fault } from './scenario';

export interface WriteOutcome {
  /** Why nothing was written. */
  readonly skipped?: string;
  readonly warning?: string;
  readonly note?: string;
}

/** How one kind of tag behaves. Each method but `compute` is there only where the kind allows it. */
export interface Model {
  compute(): Result;
  /** Its value changes too often for the timeline. */
  readonly isQuiet?: boolean;
  /** Gives the tag a value, as its device or an operator would. */
  set?(value: Result): void;
  setRaw?(value: Result): void;
  write?(value: Result): WriteOutcome;
  property?(name: string): Result;
}

/** How far past its range a faulty sensor reads, as a share of that range. */
const OVERRANGE = 0.1;

export const toReading = (result: Result): Reading => (typeof result === 'string' ? fromBytes(result) : result);

/** One tag in a rehearsal: what its model gives, under any fault and manual data, and all that it has been. */
export class Point {
  readonly cell: Cell;
  readonly model: Model;
  /** What the model adds to the attributes of the value that it last gave. */
  modelBits = 0;
  attributes = 0;
  /** Time, value and attributes of each change, in one array because most tags have only one. */
  readonly trace: Reading[] = [];
  /** For this rehearsal only. They stand before the tag's own settings. */
  manual: { readonly value: Result } | undefined;
  questionable: boolean | undefined;
  fault: Fault | undefined;
  #stuckAt: Result;
  #isLinked = false;

  constructor(
    readonly plant: Plant,
    readonly node: TagNode,
    modelFor: (point: Point) => Model,
  ) {
    this.cell = new Cell(node, () => this.#record(this.#compute()));
    this.model = modelFor(this);
  }

  get reading(): Reading {
    return toReading(this.cell.value);
  }

  /** Says why the value that is being worked out is Invalid. */
  invalid(why: string): undefined {
    this.cell.why = why;
    return undefined;
  }

  touch(): void {
    this.plant.network.touch(this.cell);
  }

  setFault(fault: Fault | undefined): void {
    this.#stuckAt = this.cell.value;
    this.fault = fault;
    this.touch();
  }

  /** Why the tag is not running. An Invalid start condition stops it too. */
  whyStopped(): string | undefined {
    if (!this.node.enabled) return 'it is disabled';
    for (let above: TagNode | undefined = this.node; above; above = above.parent) {
      const condition = above.tag.params.StartCondition;
      if (condition !== undefined && !asTruth(this.plant.evaluate(above, condition)))
        return `the start condition of ${above.fullName} is not met`;
    }
    return undefined;
  }

  #compute(): Result {
    const { plant, node } = this;
    // Every expression runs from the start, even one in a list, so that its timers and latches do.
    if (!this.#isLinked && node.enabled)
      for (const value of scalarsOf(node.tag.params))
        if (typeof value === 'object' && 'expr' in value) plant.cellOf(node, value);
    this.#isLinked = true;
    this.modelBits = 0;
    const stopped = this.whyStopped();
    if (stopped) return this.invalid(stopped);
    const modelled = this.model.compute();
    const { Questionable, Quality } = node.tag.params;
    if (this.questionable ?? (Questionable !== undefined && plant.flag(node, 'Questionable')))
      this.modelBits |= bitOf('Questionable');
    if (Quality !== undefined && plant.flag(node, 'Quality')) this.modelBits |= bitOf('Quality');
    const manual = this.manual ? this.manual.value : this.#configuredManual();
    if (manual === undefined) return this.#underFault(modelled);
    this.modelBits |= bitOf('ManualData');
    return manual;
  }

  #configuredManual(): Result {
    if (own(this.node.tag.params, 'ManualValue') === undefined) return undefined;
    const value = this.plant.parameter(this.node, 'ManualValue');
    const read = typeof value === 'string' ? readPropertyValue(value) : value;
    // Manual data that is no number is ignored by a numeric tag.
    return this.node.tag.params.DataType === 'String' ? value || undefined : asNumber(read);
  }

  #underFault(value: Result): Result {
    const { fault, plant, node } = this;
    if (fault === 'invalid') return this.invalid('an injected fault makes it Invalid');
    if (fault === 'stuck') return this.#stuckAt ?? this.invalid('it was Invalid when an injected fault made it stick');
    if (fault !== 'high' && fault !== 'low') return value;
    const ends = [plant.number(node, 'ScaledMin') ?? 0, plant.number(node, 'ScaledMax') ?? 100];
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    return fault === 'high' ? high + (high - low) * OVERRANGE : low - (high - low) * OVERRANGE;
  }

  #record(value: Result): Result {
    const { plant, node, trace, modelBits } = this;
    const isFirst = trace.length === 0 || plant.network.isStarting;
    if (!isFirst && value === this.cell.value && modelBits === this.attributes) return value;
    this.attributes = modelBits;
    if (isFirst) trace.splice(0, 3, plant.startTime, toReading(value), modelBits);
    else trace.push(plant.clock.now, toReading(value), modelBits);
    if (!isFirst && value !== this.cell.value && !this.model.isQuiet)
      plant.say('value', node, `${describeReading(node, this.reading)} → ${describeReading(node, toReading(value))}`);
    return value;
  }
}
