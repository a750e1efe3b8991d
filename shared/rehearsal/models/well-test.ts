import { Refusal } from '../../errors';
import type { Result } from '../../expression/results';
import { standardOffset } from '../../fields/time-zones';
import type { Reading } from '../../history/series';
import { wellTestColumns, type WellTestColumn } from '../../tag-types/well-test';
import { quoted } from '../../text';
import { outputText, type OutputCell } from '../../tables/table';
import { HOUR, MINUTE } from '../../time/zones';
import { readingText } from '../events';
import { toReading, type Model, type Point } from '../point';
import { testTimes } from './test-times';

/** Without a year, a start that is later than the end is read as last year's. */
const LONGEST_LIKELY_HOURS = 31 * 24;

export interface TestRecord {
  /** From 1. */
  readonly number: number;
  status: 'Pending' | 'Accepted' | 'Rejected';
  /** By column key. Times are instants, and the duration is in hours. */
  readonly recorded: ReadonlyMap<string, Reading>;
  readonly edits: Map<string, Reading>;
  readonly doubt: string | undefined;
}

export function testValue(record: TestRecord, key: string): Reading {
  if (key !== 'OilVolume' && key !== 'WaterVolume')
    return (record.edits.has(key) ? record.edits : record.recorded).get(key);
  const [total, share] = [testValue(record, 'TotalVolume'), testValue(record, 'BSW')];
  if (typeof total !== 'number' || typeof share !== 'number') return undefined;
  return (total * (key === 'OilVolume' ? 100 - share : share)) / 100;
}

export function testCell(record: TestRecord, { key }: Pick<WellTestColumn, 'key'>): OutputCell {
  const value = testValue(record, key);
  if (typeof value !== 'number') return value ?? '';
  return key === 'StartTime' || key === 'EndTime'
    ? new Date(value)
    : Number(key === 'Duration' ? value.toFixed(4) : readingText(value));
}

export function testText(record: TestRecord, column: Pick<WellTestColumn, 'key'>): string {
  return outputText(testCell(record, column));
}

function doubtAbout(hours: number | undefined): string | undefined {
  if (hours === undefined) return 'A time is Invalid, or does not fit the time format.';
  if (hours < 0) return 'It ends before it starts.';
  return hours > LONGEST_LIKELY_HOURS ? 'It lasts over a month. Its start may be later than its end.' : undefined;
}

export function testHeading({ key, title }: WellTestColumn): string {
  return title + ({ StartTime: ' (UTC)', EndTime: ' (UTC)', Duration: ' (h)', BSW: ' (%)' }[key] ?? '');
}

export class WellTestModel implements Model {
  readonly records: TestRecord[] = [];
  readonly columns: readonly WellTestColumn[];
  #lastValid: Result;

  constructor(private readonly point: Point) {
    this.columns = wellTestColumns(point.node.tag.params);
  }

  compute(): Result {
    const { plant, node } = this.point;
    const trigger = plant.parameter(node, 'Trigger');
    // Communication that fails and comes back is no new test.
    const hasChanged =
      trigger !== undefined &&
      this.#lastValid !== undefined &&
      trigger !== this.#lastValid &&
      !plant.network.isStarting;
    this.#lastValid = trigger ?? this.#lastValid;
    if (hasChanged) {
      const delay = plant.number(node, 'WriteDelay') ?? 0;
      plant.say('test', node, `Its trigger changed. A test is recorded in ${delay} s.`);
      plant.clock.after(delay, () => this.#record());
    }
    return this.point.invalid('a Well Test has no value');
  }

  review(number: number, status: TestRecord['status']): void {
    this.#find(number).status = status;
  }

  edit(number: number, key: string, value: Reading): void {
    const column = this.columns.find((it) => it.key === key);
    if (!column?.editable) throw new Refusal(`${quoted(column?.title ?? key)} is not editable.`);
    const mustBeNumber =
      ['Duration', 'TotalVolume', 'BSW'].includes(key) ||
      (key !== 'WellLSD' && typeof this.#find(number).recorded.get(key) === 'number');
    if (typeof value === 'string' && mustBeNumber) throw new Refusal(`${quoted(value)} is not a number.`);
    if (typeof value === 'number' && (key === 'BSW' ? value < 0 || value > 100 : key === 'Duration' && value < 0))
      throw new Refusal(key === 'BSW' ? 'BS&W is a percentage, from 0 to 100.' : 'A duration cannot be negative.');
    this.#find(number).edits.set(key, value);
  }

  #find(number: number): TestRecord {
    const record = this.records[number - 1];
    if (!record) throw new Refusal(`There is no test ${number}.`);
    return record;
  }

  #record(): void {
    const { plant, node } = this.point;
    const { now } = plant.clock;
    const zone = plant.text(node, 'TimeZone') || plant.setup.zone;
    const offset = standardOffset(zone, new Date(now).getUTCFullYear());
    const [startTime, startDate, endTime, endDate] = ['StartTime', 'StartDate', 'EndTime', 'EndDate'].map((key) =>
      plant.number(node, key),
    );
    const times = { format: plant.text(node, 'TimeFormat'), startTime, startDate, endTime, endDate };
    const { start, end } =
      offset === undefined ? { start: undefined, end: undefined } : testTimes(times, offset * MINUTE, now);
    const duration = start === undefined || end === undefined ? undefined : (end - start) / HOUR;
    const recorded = new Map<string, Reading>([
      ...this.columns.map(({ key }) => [key, toReading(plant.parameter(node, key))] as const),
      ['StartTime', start],
      ['EndTime', end],
      ['Duration', duration],
    ]);
    const doubt = doubtAbout(duration);
    const number = this.records.push({
      doubt,
      number: this.records.length + 1,
      status: 'Pending',
      recorded,
      edits: new Map(),
    });
    plant.say('test', node, `Test ${number} is recorded.`);
    if (doubt) plant.say('warning', node, `Test ${number}: ${doubt}`);
  }
}
