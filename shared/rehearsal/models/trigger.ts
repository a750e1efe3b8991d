import { asTruth, type Result } from '../../expression/results';
import { SECOND } from '../../time/zones';
import type { Model, Point, WriteOutcome } from '../point';
import { Schedule } from './schedule';

export class TriggerModel implements Model {
  readonly #on: Schedule | undefined;
  readonly #off: Schedule | undefined;
  #nextOn: number | undefined;
  /** When it last went on. At the start, when its schedule last would have put it on. */
  lastOn: number | undefined;
  #isOn: boolean | undefined;
  #conditions = { on: false, off: false };

  constructor(private readonly point: Point) {
    const { setup, startTime } = point.plant;
    [this.#on, this.#off] = (['On', 'Off'] as const).map((side) =>
      Schedule.of(point.node.tag.params, side, setup.zone, startTime),
    );
    this.lastOn = this.#on?.atOrBefore(startTime);
    this.#nextOn = this.#on?.after(startTime);
  }

  compute(): Result {
    const { plant, node } = this.point;
    const { now } = plant.clock;
    const isEnabled = node.tag.params.Enable === undefined || plant.flag(node, 'Enable');
    const conditions = { on: plant.flag(node, 'OnCondition'), off: plant.flag(node, 'OffCondition') };
    const rose = (side: 'on' | 'off'): boolean =>
      conditions[side] && !this.#conditions[side] && !plant.network.isStarting;
    // After a restart it is on if the off time that follows its last on is still ahead.
    if (plant.network.isStarting) this.#isOn = isEnabled && (this.#offTime() ?? -Infinity) > now;
    if (this.#isOn && (rose('off') || (this.#offTime() ?? Infinity) <= now || !isEnabled)) this.#isOn = false;
    const isDue = this.#nextOn !== undefined && this.#nextOn <= now;
    if (isEnabled && (rose('on') || (isDue && this.#nextOn === now))) this.#turnOn();
    if (isDue) this.#nextOn = this.#on?.after(now);
    this.#conditions = conditions;
    for (const time of [this.#nextOn, this.#isOn ? this.#offTime() : undefined])
      if (time !== undefined) plant.network.wakeAt(time);
    return Number(!!this.#isOn);
  }

  write(value: Result): WriteOutcome {
    if (asTruth(value)) this.#turnOn();
    else this.#isOn = false;
    this.point.touch();
    return {};
  }

  /** It cannot fire again until it has been reset. */
  #turnOn(): void {
    if (!this.#isOn) this.lastOn = this.point.plant.clock.now;
    this.#isOn = true;
  }

  #offTime(): number | undefined {
    const { lastOn } = this;
    if (lastOn === undefined) return undefined;
    const delay = this.point.plant.number(this.point.node, 'OffDelay');
    const times = [
      delay === undefined ? undefined : lastOn + Math.round(delay * SECOND),
      this.#off?.after(lastOn),
    ].filter((time) => time !== undefined);
    return times.length > 0 ? Math.min(...times) : undefined;
  }
}
