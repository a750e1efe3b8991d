import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { aggregate } from '../../shared/history/aggregate';
import { readHistoryFile, type HistoryChoices } from '../../shared/history/history-file';
import { ImportedHistory, Series } from '../../shared/history/series';
import { Catalog } from '../../shared/sql/catalog';
import { runQuery } from '../../shared/sql/query';
import { TPP_MODES } from '../../shared/sql/view-options';
import { finish } from '../../shared/task';
import { parseInstant } from '../../shared/time/spellings';
import { SAMPLES } from '../support/files';
import { SEEDED, at, projectOf } from '../support/projects';
import { input, rehearsalOf } from '../support/rehearsals';

const samplesOf = (pairs: (readonly [number, number | undefined])[]) => ({
  times: pairs.map(([seconds]) => seconds * 1000),
  values: pairs.map(([, value]) => value),
});

describe('the worked vectors', () => {
  test('10 carried in, 20 at 15 s and 0 at 45 s', () => {
    const samples = samplesOf([
      [-5, 10],
      [15, 20],
      [45, 0],
      [60, 99],
    ]);
    expect(Object.fromEntries(TPP_MODES.map((mode) => [mode, aggregate(samples, mode, [0], 60_000, 100)[0]]))).toEqual({
      Average: 12.5,
      Minimum: 0,
      Maximum: 20,
      ValueAtStart: 10,
      Interpolated: 10,
      ValueAtEnd: 0,
      Delta: -10,
      NonZeroTime: 45,
      ZToNZCount: 0,
      Total: 20,
      TimeOfMin: 45_000,
      TimeOfMax: 15_000,
      RolloverTotal: 90,
      BitwiseOR: 30,
      BitwiseAND: 0,
    });
  });

  test.each([
    [[0, 9, 15, 3, 12], [], 28],
    [[0, 13, 2, 11], [], 27],
    [[14, 1, 15, 9], [11], 30],
  ])('a counter of 0 to 15 that reads %j after %j rises by %d', (own, before, total) => {
    const samples = samplesOf([
      ...before.map((value) => [-1, value] as const),
      ...own.map((value, n) => [n * 5 + 1, value] as const),
    ]);
    expect(aggregate(samples, 'RolloverTotal', [0], 30_000, 16)).toEqual([total]);
  });

  test('any history agrees with looking at it second by second', () => {
    fc.assert(
      fc.property(
        fc.uniqueArray(fc.tuple(fc.integer({ min: -5, max: 40 }), fc.option(fc.nat(4), { nil: undefined })), {
          selector: ([time]) => time,
        }),
        (pairs) => {
          pairs.sort(([a], [b]) => a - b);
          for (const start of [0, 10, 20]) {
            const held = Array.from(
              { length: 10 },
              (_, n) => pairs.findLast(([time]) => time <= start + n)?.[1],
            ).filter((value) => value !== undefined);
            const of = (mode: string) => aggregate(samplesOf(pairs), mode, [0, 10_000, 20_000], 10_000)[start / 10];
            expect(of('NonZeroTime')).toBe(held.filter(Boolean).length);
            expect(['Minimum', 'Maximum'].map(of)).toEqual(
              held.length ? [Math.min(...held), Math.max(...held)] : [undefined, undefined],
            );
            expect(of('Average') ?? -1).toBeCloseTo(held.length ? held.reduce((a, b) => a + b) / held.length : -1);
          }
        },
      ),
      SEEDED,
    );
  });
});

test('a series counts its records, pads short fields, and lets the last of equal times win', () => {
  const series = new Series();
  expect(series.append({ times: [1, 2, 3], values: [10, 20] })).toBe(3);
  expect(series.append({ times: [2], values: [21], attributes: [4] })).toBe(4);
  expect(series.inOrder()).toMatchObject({
    times: [1, 2, 3],
    values: [10, 21, undefined],
    attributes: [undefined, 4, undefined],
  });
  expect(series.inOrder(true).values).toEqual([10, 20, 21, undefined]);
});

describe('files', () => {
  const project = projectOf({ A: {}, B: {}, 'A\\Level': input(), 'B\\Level': input(), 'A\\Flow': input() });
  const read = (text: string | Buffer, choices?: HistoryChoices) =>
    finish(readHistoryFile(project, 'h.csv', Buffer.from(text), choices));
  const noon = Date.parse('2026-03-14T12:30:00Z');

  test.each([
    '2026-03-14 12:30',
    '2026-03-14T12:30:00Z',
    '2026-03-14T05:30:00-07:00',
    '2026/03/14 12:30:00.000',
    '14.03.2026 12:30',
    '3/14/2026 12:30 PM',
    '14-Mar-2026 12:30:00',
    'Mar 14, 2026 12:30',
    String(noon / 1000),
    String(noon),
  ])('%s is understood', (text) => expect(read(`Time,Flow\n"${text}",1\n`).series[0]!.samples.times).toEqual([noon]));

  test.each(['2026-02-30 00:00', '2026-03-14 25:00', 'noon'])('%s is no time', (text) =>
    expect(parseInstant(text)).toBeUndefined(),
  );

  test('a second column for one tag is left out, and empty cells are counted', () => {
    const { series, notices } = read('Time,Flow,A\\Flow\n2026-03-14 12:30,1,9\n2026-03-14 12:31,,9\n');
    expect(series.map(({ samples }) => samples.values)).toEqual([[1, undefined]]);
    expect(notices.map(({ message }) => message)).toEqual([
      'Left out: the column “A\\Flow”: The column “Flow” is for the same tag.',
      'Read as Invalid, being empty, such as in “Flow”: 1 cell. The value before does not carry on.',
    ]);
  });

  test('day and month are asked about unless another date settles them', () => {
    expect(() => read('Time,Flow\n03/04/2026,1\n')).toThrow(
      'h.csv, line 2: “03/04/2026” could have the day or the month first',
    );
    expect(read('Time,Flow\n03/04/2026,1\n03/14/2026,1\n').series[0]!.samples.times[0]).toBe(Date.parse('2026-03-04'));
    expect(
      read('Time,Flow\n03/04/2026,1\n', { dateOrder: 'dmy', zone: 'Europe/Berlin' }).series[0]!.samples.times,
    ).toEqual([Date.parse('2026-04-02T22:00Z')]);
  });

  test('columns match by full or unique short name, and nothing is left out without a word', () => {
    const { series, notices } = read('Date;Time;flow;Level;B\\Level\n14.03.2026;12:30;1,5;2;bad\nTotal;;1;1;1\n');
    expect(series.map(({ node, samples }) => [node.id, samples.times, samples.values])).toEqual([
      ['A\\Flow', [noon], [1.5]],
      ['B\\Level', [noon], [undefined]],
    ]);
    expect(notices.map(({ line, message }) => `${line} ${message}`)).toEqual([
      expect.stringMatching(/^1 .*“Level”: Several tags/),
      expect.stringMatching(/^3 Left out/),
      expect.stringMatching(/^2 Read as Invalid/),
    ]);
  });

  test('a row of units is passed over, and a column can be matched by hand', () => {
    const columnTags = new Map([
      ['Level', at(project, 'B\\Level')],
      ['Flow', undefined],
    ]);
    const { series } = read('Time,Flow,Level\n-,L/s,m\n2026-03-14 12:30,1,2\n', { columnTags });
    expect(series.map(({ node, samples }) => [node.id, samples.values])).toEqual([['B\\Level', [2]]]);
  });

  test('a ReadX file needs a tag and times', () => {
    expect(() => read('1\n2\n')).toThrow('neither times nor a tag');
    const { series } = read(Buffer.from('\uFEFF1\r\n\r\n2.5\r\n', 'utf16le'), {
      tag: at(project, 'A\\Flow'),
      start: 0,
      interval: 10,
    });
    expect(series[0]!.samples).toMatchObject({ times: [0, 10_000, 20_000], values: [1, undefined, 2.5] });
  });
});

describe.skipIf(!existsSync(path.join(SAMPLES, 'history')))('the sample histories', () => {
  test.each([
    ['machine-temperature.csv', ['value'], 0, 22_695],
    ['room-sensors.txt', ['Temperature', 'Humidity', 'Light', 'CO2', 'HumidityRatio', 'Occupancy'], 1, 2665],
  ])('%s by the hour agrees with a plain calculation', (name, tags, timeColumn, count) => {
    const bytes = readFileSync(path.join(SAMPLES, 'history', name));
    const { project, rehearsal } = rehearsalOf(Object.fromEntries(tags.map((tag) => [tag, input()])));
    const history = new ImportedHistory();
    const { series, notices } = finish(readHistoryFile(project, name, bytes));
    expect([series.map(({ node, samples }) => history.append(node.id, samples)), notices]).toEqual([
      tags.map(() => count),
      [],
    ]);

    const lines = String(bytes)
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.replaceAll('"', '').split(',').slice(timeColumn));
    for (const [index, tag] of tags.entries()) {
      const records = [
        ...new Map(lines.map((cells) => [Date.parse(`${cells[0]}Z`) / 1000, Number(cells[index + 1])])),
      ].sort(([a], [b]) => a - b);
      // From the first record, which is not on the hour: periods count from the start of the range.
      const [start, end] = [records[0]![0], records.at(-1)![0]];
      const hours: { min: number; max: number; sum: number; total: number; on: number }[] = [];
      let next = 0;
      for (let second = start; second < start + Math.ceil((end - start) / 3600) * 3600; second++) {
        const hour = (hours[Math.floor((second - start) / 3600)] ??= {
          min: Infinity,
          max: -Infinity,
          sum: 0,
          total: 0,
          on: 0,
        });
        if (records[next]?.[0] === second) hour.total += records[next++]![1];
        const value = records[next - 1]![1];
        hour.min = Math.min(hour.min, value);
        hour.max = Math.max(hour.max, value);
        hour.sum += value;
        hour.on += Number(value !== 0);
      }
      const columns = ['Minimum', 'Maximum', 'Average', 'Total', 'NonZeroTime'].map((mode) => `${tag}:Value:${mode}`);
      const { rows } = finish(
        runQuery(
          new Catalog(rehearsal, history),
          `SELECT Timestamp, ${columns.join()} FROM History_1H WHERE Timestamp >= ${start} AND Timestamp < ${end}`,
        ),
      );
      expect(rows).toEqual(
        hours.map(({ min, max, sum, total, on }, n) => [
          (start + n * 3600) * 1000,
          min,
          max,
          expect.closeTo(sum / 3600, 6),
          expect.closeTo(total, 6),
          on,
        ]),
      );
    }
  });
});
