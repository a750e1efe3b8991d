import initSqlJs from 'sql.js';
import { ImportedHistory } from '../../shared/history/series';
import { Rehearsal } from '../../shared/rehearsal/rehearsal';
import { perform } from '../../shared/rehearsal/steps';
import { Catalog } from '../../shared/sql/catalog';
import { runQuery } from '../../shared/sql/query';
import { finish } from '../../shared/task';
import { expect, test } from '../support/studio';
import { plantProject } from './plant';
import { percentile, printTable, timed, verdictOf } from './probes';

const SAMPLES = 1_000_000;

function plantOf(size: number) {
  const project = plantProject(size);
  const { result: rehearsal, time: start } = timed(() => finish(Rehearsal.start(project)));
  const flows = project.tree.root
    .descendants()
    .filter(({ tag }) => tag.name === 'Flow')
    .slice(0, 1000);
  let count = 0;
  const changeEach = () => {
    count++;
    for (const { id } of flows) finish(perform(rehearsal, { do: 'set', tag: id, value: count % 2 ? 95 : 20 }));
  };
  return { rehearsal, start, flows, changeEach, times: [] as number[] };
}

test('rehearsal and history', async () => {
  const [small, large] = [plantOf(25_000), plantOf(250_000)];
  for (let round = 0; round < 31; round++)
    for (const plant of [small, large]) plant.times.push(timed(plant.changeEach).time);
  expect(large.rehearsal.alarmHistory).toHaveLength(31_000);
  const [few, many] = [percentile(small.times, 0.5), percentile(large.times, 0.5)];

  const first = Date.parse('2026-01-01') / 1000;
  const seconds = Array.from({ length: SAMPLES }, (_, n) => first + n * 10);
  const values = seconds.map((_, n) => 50 + 40 * Math.sin(n / 97));
  const history = new ImportedHistory();
  const flow = small.flows[0]!;
  history.append(flow.id, { times: seconds.map((time) => time * 1000), values });
  const database = new (await initSqlJs()).Database();
  database.run('CREATE TABLE h (t INTEGER PRIMARY KEY, v REAL); BEGIN');
  const insert = database.prepare('INSERT INTO h VALUES (?, ?)');
  seconds.forEach((time, n) => insert.run([time, values[n]]));
  database.run('COMMIT');
  const columns = ['Minimum', 'Maximum', 'Total'].map((mode) => `"${flow.fullName}:Value:${mode}"`);
  const range = (column: string) => `WHERE ${column} >= ${first} AND ${column} < ${first + SAMPLES * 10}`;
  const rounds = Array.from({ length: 5 }, () => ({
    ours: timed(
      () =>
        finish(
          runQuery(
            new Catalog(small.rehearsal, history),
            `SELECT ${columns.join()} FROM History_1H ${range('Timestamp')}`,
          ),
        ).rows,
    ),
    theirs: timed(
      () => database.exec(`SELECT MIN(v), MAX(v), SUM(v) FROM h ${range('t')} GROUP BY t / 3600`)[0].values,
    ),
  }));
  expect(rounds[0]!.ours.result).toEqual(
    rounds[0]!.theirs.result.map((row: number[]) => row.map((value) => expect.closeTo(value, 6))),
  );
  const [ours, theirs] = (['ours', 'theirs'] as const).map((side) =>
    percentile(
      rounds.map((round) => round[side].time),
      0.5,
    ),
  ) as [number, number];

  printTable(
    ['Rehearsal and history', 'Measured', 'Limit', 'Verdict'],
    [
      ['One value change at 25,000 tags (µs)', few, '', ''],
      ['One value change at 250,000 tags (µs)', many, few * 1.5, verdictOf(many, few * 1.5)],
      ['Starting a rehearsal of 25,000 tags (ms)', small.start, '', ''],
      ['Starting a rehearsal of 250,000 tags (ms)', large.start, '', ''],
      ['Hourly aggregates of 1,000,000 samples, against sql.js (ms)', ours, theirs, verdictOf(ours, theirs)],
    ],
  );
});
