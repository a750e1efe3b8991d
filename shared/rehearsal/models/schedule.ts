import { plainText, type Params } from '../../model/values';
import { WEEKDAYS } from '../../tag-types/trigger';
import { DAY, HOUR, MINUTE, SECOND, fromWallTime, toWallTime } from '../../time/zones';

const UNITS = new Map([
  ['Seconds', SECOND],
  ['Minutes', MINUTE],
  ['Hours', HOUR],
  ['Days', DAY],
]);
/** Enough to reach any weekday that a schedule ever falls on. */
const MAX_TRIES = 400;

/** One side of a Trigger's schedule, on the server's clock. Repeats count from its time on the rehearsal's first day. */
export class Schedule {
  readonly #first: number;
  readonly #step: number;
  readonly #months: number;
  readonly #days: readonly boolean[];

  private constructor(
    params: Params,
    side: 'On' | 'Off',
    timeOfDay: number,
    private readonly zone: string,
    start: number,
  ) {
    const every = Math.max(0, Math.floor(Number(params[`${side}Every`]) || 0));
    const unit = plainText(params[`${side}Unit`]);
    this.#first = Math.floor(toWallTime(zone, start) / DAY) * DAY + timeOfDay;
    this.#step = every * (UNITS.get(unit) ?? 0) || DAY;
    this.#months = unit === 'Months' ? every : 0;
    this.#days = WEEKDAYS.map((day) => params[`${side}${day}`] !== false);
  }

  static of(params: Params, side: 'On' | 'Off', zone: string, start: number): Schedule | undefined {
    const [, hours, minutes, seconds = 0] = /^(\d\d?):(\d\d)(?::(\d\d))?$/.exec(plainText(params[`${side}Time`])) ?? [];
    const timeOfDay = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
    return hours === undefined ? undefined : new Schedule(params, side, timeOfDay, zone, start);
  }

  after(instant: number): number | undefined {
    return this.#find(instant, 1);
  }

  atOrBefore(instant: number): number | undefined {
    return this.#find(instant, -1);
  }

  #wallTimeOf(index: number): number {
    if (this.#months === 0) return this.#first + index * this.#step;
    const first = new Date(this.#first);
    return Date.UTC(first.getUTCFullYear(), first.getUTCMonth() + index * this.#months, 1) + (this.#first % DAY);
  }

  #find(instant: number, direction: 1 | -1): number | undefined {
    const step = this.#months * 30.44 * DAY || this.#step;
    let index = Math.floor((toWallTime(this.zone, instant) - this.#first) / step) - 2 * direction;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const wall = this.#wallTimeOf(index);
      const time = fromWallTime(this.zone, wall);
      const isOnItsDay = this.#months > 0 || this.#days[(new Date(wall).getUTCDay() + 6) % 7];
      if (isOnItsDay && (direction > 0 ? time > instant : time <= instant)) return time;
      const toSkip = !isOnItsDay ? (direction > 0 ? DAY - (wall % DAY) : wall % DAY) : Math.abs(time - instant);
      index += direction * Math.max(1, this.#months > 0 ? 1 : Math.floor(toSkip / step));
    }
    return undefined;
  }
}
