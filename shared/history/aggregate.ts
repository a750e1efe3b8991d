import { SECOND } from '../time/zones';
import { firstFrom, type Reading, type Samples } from './series';

type Values = Pick<Samples, 'times' | 'values'>;

/** One period: its samples are those from `first` up to, but not including, `last`. */
interface Period extends Values {
  readonly start: number;
  readonly end: number;
  readonly first: number;
  readonly last: number;
  readonly rollover: number | undefined;
}

const asNumber = (value: Reading): number | undefined => (typeof value === 'number' ? value : undefined);

/** The first sample in force: the one before the period, unless another replaces it at the very start. */
const openingOf = ({ times, first, start }: Period): number => (times[first] === start ? first : first - 1);

/** Visits each valid value in force, with when it began and ended within the period. */
function eachHeld(period: Period, visit: (value: number, from: number, to: number) => void): void {
  const { times, values, start, end, last } = period;
  for (let index = Math.max(0, openingOf(period)); index < last; index++) {
    const value = values[index];
    if (typeof value === 'number')
      visit(value, Math.max(start, times[index] as number), index + 1 < last ? (times[index + 1] as number) : end);
  }
}

function extreme(sign: number, wantsTime: boolean): (period: Period) => Reading {
  return (period) => {
    let best: number | undefined;
    let when: number | undefined;
    eachHeld(period, (value, from) => {
      if (best !== undefined && sign * value <= sign * best) return;
      best = value;
      when = from;
    });
    return wantsTime ? when : best;
  };
}

/** The valid values logged in the period, after the last valid one before it. */
function withPredecessor({ values, first, last }: Period): number[] {
  let before = first - 1;
  // Without a value of its own the period needs none, which spares a search through a long Invalid stretch each time.
  const own = values.slice(first, last).filter((value) => typeof value === 'number');
  while (own.length > 0 && before >= 0 && typeof values[before] !== 'number') before--;
  const carried = asNumber(values[before]);
  return carried === undefined ? own : [carried, ...own];
}

function bitwise(combine: (a: number, b: number) => number, initial: number): (period: Period) => Reading {
  return (period) => {
    let bits: number | undefined;
    eachHeld(period, (value) => (bits = combine(bits ?? initial, value)));
    return bits;
  };
}

const atStart = (period: Period): Reading => period.values[openingOf(period)];
const atEnd = ({ values, last }: Period): number | undefined => asNumber(values[last - 1]);

/** By the suffixes of the TPP tables. docs/sql.md gives the rules. */
const MODES: Record<string, (period: Period) => Reading> = {
  Average(period) {
    let [weighted, time] = [0, 0];
    eachHeld(period, (value, from, to) => {
      weighted += value * (to - from);
      time += to - from;
    });
    return time > 0 ? weighted / time : undefined;
  },
  Minimum: extreme(-1, false),
  Maximum: extreme(1, false),
  Delta(period) {
    const [start, end] = [asNumber(atStart(period)), atEnd(period)];
    return start === undefined || end === undefined ? undefined : end - start;
  },
  ValueAtStart: atStart,
  TimeOfMin: extreme(-1, true),
  TimeOfMax: extreme(1, true),
  ZToNZCount: (period) =>
    withPredecessor(period).filter((value, index, all) => value !== 0 && all[index - 1] === 0).length,
  NonZeroTime(period) {
    let time = 0;
    eachHeld(period, (value, from, to) => (time += value === 0 ? 0 : to - from));
    return time / SECOND;
  },
  Total({ values, first, last }) {
    let total = 0;
    for (let index = first; index < last; index++) total += asNumber(values[index]) ?? 0;
    return total;
  },
  Interpolated: atStart,
  RolloverTotal(period) {
    const counts = withPredecessor(period);
    const rollovers = counts.filter((value, index) => value < (counts[index - 1] ?? -Infinity)).length;
    if (counts.length === 0 || (rollovers > 0 && period.rollover === undefined)) return undefined;
    return rollovers * (period.rollover ?? 0) + (counts.at(-1) ?? 0) - (counts[0] ?? 0);
  },
  BitwiseOR: bitwise((a, b) => a | b, 0),
  BitwiseAND: bitwise((a, b) => a & b, -1),
  ValueAtEnd: atEnd,
};

/** A result for each period that begins at one of `starts`, which are `length` apart. */
export function aggregate(
  samples: Values,
  mode: string,
  starts: readonly number[],
  length: number,
  rollover?: number,
): Reading[] {
  const { times, values } = samples;
  const compute = MODES[mode];
  let last = firstFrom(samples, starts[0] ?? 0);
  return starts.map((start) => {
    const first = last;
    const end = start + length;
    while (last < times.length && (times[last] as number) < end) last++;
    return compute?.({ times, values, start, end, first, last, rollover });
  });
}
