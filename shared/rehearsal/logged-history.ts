import { getOrAdd } from '../collections';
import { logsItself } from '../history/logged-fields';
import { Series, type HistorySource, type Reading, type Samples } from '../history/series';
import type { TagNode } from '../model/tag-node';
import { logger } from '../tag-types/logger';
import { SECOND } from '../time/zones';
import type { Point } from './point';
import type { Rehearsal } from './rehearsal';

const DEFAULT_DEADBAND_FRACTION = 0.0025;
const MAX_INTERVAL_RECORDS = 1_000_000;

type Trace = { -readonly [Key in 'times' | 'values' | 'attributes']: Samples[Key][number][] };

/** Every change of a tag, logged or not. */
export function traceOf({ trace }: Pick<Point, 'trace'>): Trace {
  const field = <Item>(offset: number): Item[] => trace.filter((_, index) => index % 3 === offset) as Item[];
  return { times: field<number>(0), values: field<Reading>(1), attributes: field<number>(2) };
}

function picked(
  trace: Trace,
  indexes: readonly number[],
  times = indexes.map((index) => trace.times[index] ?? 0),
): Series {
  const series = new Series();
  series.append({
    times,
    stored: times,
    values: indexes.map((index) => trace.values[index]),
    attributes: indexes.map((index) => trace.attributes[index]),
  });
  return series;
}

/** What a historian would hold by now. It is worked out when asked for, so that logging costs a rehearsal nothing. */
export class LoggedHistory implements HistorySource {
  /** By the tag that each logs. */
  readonly loggers = new Map<TagNode, TagNode>();
  readonly #series = new Map<string, Series | undefined>();

  constructor(private readonly rehearsal: Rehearsal) {
    for (const node of rehearsal.ofType(logger.name)) {
      const input = rehearsal.linked(node, 'Input');
      if (input) this.loggers.set(input, node);
    }
  }

  seriesOf(tagId: string, field: string): Series | undefined {
    const node = this.rehearsal.project.tree.get(tagId);
    return (
      node &&
      getOrAdd(this.#series, `${field} ${tagId}`, () =>
        field === 'Value' ? this.#values(node) : this.#driverField(node, field),
      )
    );
  }

  #values(node: TagNode): Series | undefined {
    const { rehearsal } = this;
    const logger = this.loggers.get(node);
    if (!logger && !logsItself(node.tag)) return undefined;
    const trace = traceOf(rehearsal.point(node));
    // A tag that starts Invalid has logged nothing yet.
    const all = trace.times.map((_, index) => index).filter((index) => index > 0 || trace.values[0] !== undefined);
    if (logger) return this.#byLogger(logger, trace, all);
    const span = Math.abs((rehearsal.number(node, 'ScaledMax') ?? 0) - (rehearsal.number(node, 'ScaledMin') ?? 0));
    const fraction = Number(rehearsal.setting('DefaultAnalogDeadbandFractionOfFullScale') ?? DEFAULT_DEADBAND_FRACTION);
    const band = rehearsal.number(node, 'LogDeadband') ?? rehearsal.number(node, 'Threshold') ?? (span * fraction || 0);
    let last = -1;
    const logged = all.filter((index) => {
      const [value, earlier] = [trace.values[index], trace.values[last]];
      const isSlight = typeof value === 'number' && typeof earlier === 'number' && Math.abs(value - earlier) < band;
      if (isSlight && trace.attributes[index] === trace.attributes[last]) return false;
      last = index;
      return true;
    });
    return picked(trace, logged);
  }

  #byLogger(logger: TagNode, trace: Trace, changes: readonly number[]): Series {
    const { rehearsal } = this;
    const gate = traceOf(rehearsal.point(logger));
    const inForce = ({ times }: Trace): ((time: number) => number) => {
      let index = 0;
      return (time) => {
        while ((times[index + 1] ?? Infinity) <= time) index++;
        return index;
      };
    };
    const interval = Math.round((rehearsal.number(logger, 'Interval') ?? 0) * SECOND);
    const count = Math.min(
      MAX_INTERVAL_RECORDS,
      Math.floor((rehearsal.clock.now - rehearsal.startTime) / interval) + 1,
    );
    const moments =
      interval > 0
        ? Array.from({ length: count }, (_, index) => rehearsal.startTime + index * interval)
        : changes.map((index) => trace.times[index] ?? 0);
    const gateAt = inForce(gate);
    const times = moments.filter((time) => gate.values[gateAt(time)] === 1);
    return picked(trace, times.map(inForce(trace)), times);
  }

  /** Polling is not modelled, so only what follows from a failure has records. */
  #driverField(node: TagNode, field: string): Series | undefined {
    const trace = traceOf(this.rehearsal.point(node));
    let failures = 0;
    const fields: Record<string, (state: Reading) => number> = {
      ErrorValue: (state) => Number(state !== 0),
      Quality: (state) => (state === 0 ? 100 : 0),
      FailedCount: (state) => (failures += Number(state !== 0)),
    };
    const convert = fields[field];
    return convert && picked({ ...trace, values: trace.values.map(convert) }, [...trace.times.keys()]);
  }
}
