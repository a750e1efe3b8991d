import { getOrAdd, lowerBound } from '../collections';

/** A value outside the expression language, whose text is ordinary text. Undefined is Invalid. */
export type Reading = number | string | undefined;

/** The bits of Value!, from bit 0. */
export const ATTRIBUTE_BITS = [
  'ManualData',
  'ManualEntry',
  'EditedData',
  'Questionable',
  'StaleData',
  'Imported',
  'CommFail',
  'Quality',
  'DriverCommFail',
  'DriverQuality',
  'DriverOverridden',
  'DriverNoData',
] as const;
export type Attribute = (typeof ATTRIBUTE_BITS)[number];

export function bitOf(attribute: Attribute): number {
  return 1 << ATTRIBUTE_BITS.indexOf(attribute);
}

/** Records, a field to an array. */
export interface Samples {
  readonly times: readonly number[];
  readonly values: readonly Reading[];
  readonly attributes: readonly (number | undefined)[];
  /** When each was written. */
  readonly stored: readonly (number | undefined)[];
}

/** The history of one logged field. Records are only ever added, and a record's counter is its place, from 1. */
export class Series {
  readonly #records = {
    times: [] as number[],
    values: [] as Reading[],
    attributes: [] as (number | undefined)[],
    stored: [] as (number | undefined)[],
  };
  #isInOrder = true;
  readonly #views = new Map<boolean, Samples>();

  get counter(): number {
    return this.#records.times.length;
  }

  /** A field with fewer values than there are times is padded with Invalid. Gives the last record's counter. */
  append({ times, values = [], attributes = [], stored = [] }: Pick<Samples, 'times'> & Partial<Samples>): number {
    const records = this.#records;
    times.forEach((time, index) => {
      if (time <= (records.times.at(-1) ?? -Infinity)) this.#isInOrder = false;
      records.times.push(time);
      records.values.push(values[index]);
      records.attributes.push(attributes[index]);
      records.stored.push(stored[index]);
    });
    this.#views.clear();
    return this.counter;
  }

  /** By time. Of records with the same time, the one written last wins, unless all are asked for. */
  inOrder(withOverridden = false): Samples {
    const records = this.#records;
    if (this.#isInOrder) return records;
    return getOrAdd(this.#views, withOverridden, () => {
      const timeOf = (index: number | undefined): number => records.times[index ?? -1] ?? NaN;
      const all = records.times.map((_, index) => index).sort((a, b) => timeOf(a) - timeOf(b));
      const kept = withOverridden ? all : all.filter((index, at) => timeOf(index) !== timeOf(all[at + 1]));
      const pick = <Item>(field: readonly Item[]): Item[] => kept.map((index) => field[index] as Item);
      return {
        times: pick(records.times),
        values: pick(records.values),
        attributes: pick(records.attributes),
        stored: pick(records.stored),
      };
    });
  }
}

/** The index of the first sample at or after a time. */
export function firstFrom({ times }: Pick<Samples, 'times'>, time: number): number {
  return lowerBound(times, (other) => other < time);
}

/** Where a query finds what was logged. */
export interface HistorySource {
  /** Undefined where nothing was. */
  seriesOf(tagId: string, field: string): Series | undefined;
}

/** History that was read from files. */
export class ImportedHistory implements HistorySource {
  /** By tag ID. */
  readonly series = new Map<string, Series>();

  seriesOf(tagId: string, field: string): Series | undefined {
    return field === 'Value' ? this.series.get(tagId) : undefined;
  }

  append(tagId: string, samples: Parameters<Series['append']>[0]): number {
    return getOrAdd(this.series, tagId, () => new Series()).append(samples);
  }
}
