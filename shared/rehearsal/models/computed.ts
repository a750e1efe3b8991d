import { Refusal } from '../../errors';
import { asNumber, type Result } from '../../expression/results';
import { parseExpression } from '../../fields/entries';
import type { Expression } from '../../model/values';
import { typeOf } from '../../tag-types';
import { SECOND } from '../../time/zones';
import type { Model, Point } from '../point';

/** A shorter interval would make a day's jump take minutes. */
const MIN_INTERVAL = 0.1;

export class FunctionModel implements Model {
  readonly isQuiet: boolean;
  #total = 0;
  #interval: { end: number; last: number; area: number; rate: number | undefined } | undefined;

  constructor(private readonly point: Point) {
    this.isQuiet = point.node.tag.params.OpCode === 'Integrate';
  }

  compute(): Result {
    const { plant, node } = this.point;
    if (this.isQuiet) return this.#integrate();
    return typeOf(node.tag.type).value?.(node.tag.params, (key) => plant.parameter(node, key));
  }

  /** The area under parameter 1 × 2 is added to the value at the end of each interval. Invalid time adds nothing. */
  #integrate(): Result {
    const { plant, node } = this.point;
    const { now } = plant.clock;
    const input = (key: string): number | undefined =>
      node.tag.params[key] === undefined ? 1 : asNumber(plant.parameter(node, key));
    const [value, factor, seconds] = [plant.number(node, 'Parameter1'), input('Parameter2'), input('Parameter3')];
    const rate = value === undefined || factor === undefined ? undefined : value * factor;
    const open = this.#interval;
    const area = open ? open.area + ((open.rate ?? 0) * (now - open.last)) / SECOND : 0;
    const hasEnded = !open || now >= open.end;
    if (hasEnded) this.#total += area;
    if (seconds === undefined || seconds <= 0) {
      this.#interval = undefined;
      return this.point.invalid('its interval is not a positive number');
    }
    const end = hasEnded ? now + Math.round(Math.max(MIN_INTERVAL, seconds) * SECOND) : open.end;
    this.#interval = { end, last: now, area: hasEnded ? 0 : area, rate };
    plant.network.wakeAt(end);
    return rate === undefined ? undefined : this.#total;
  }
}

/** VTScada's script language is not run here. An expression stands in for the module. */
export class ScriptModel implements Model {
  standIn: Expression | undefined;

  constructor(private readonly point: Point) {}

  useStandIn(text: string): void {
    const entry = parseExpression(text);
    if (!entry.ok) throw new Refusal(entry.reason);
    this.standIn = entry.value;
    this.point.touch();
  }

  compute(): Result {
    const { plant, node } = this.point;
    return this.standIn
      ? plant.evaluate(node, this.standIn)
      : this.point.invalid('it is a Script tag without a stand-in expression');
  }
}
