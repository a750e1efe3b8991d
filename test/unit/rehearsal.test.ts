import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deleteTags } from '../../shared/edits/tags';
import { traceOf } from '../../shared/rehearsal/logged-history';
import { testValue, type WellTestModel } from '../../shared/rehearsal/models/well-test';
import { runScenario, scenariosOf } from '../../shared/rehearsal/run-scenario';
import { perform, typedValue } from '../../shared/rehearsal/steps';
import { finish } from '../../shared/task';
import { SEEDED, at, fileText, openFile, sampleProject } from '../support/projects';
import { calculation, input, memory, rehearsalOf } from '../support/rehearsals';

const ref = (id: string) => ({ ref: id });

describe('values', () => {
  test('a raw value is scaled without clamping, and a write is scaled back', () => {
    const scaling = { UnscaledMin: 4, UnscaledMax: 20, ScaledMin: 0, ScaledMax: 100 };
    const { step, value, said } = rehearsalOf({ In: input(scaling), Out: memory({ ...scaling, WriteAddress: '2' }) });
    for (const [raw, scaled] of [
      [12, 50],
      [4, 0],
      [24, 125],
    ]) {
      step({ do: 'raw', tag: 'In', value: raw! });
      expect(value('In')).toBe(scaled);
    }
    step({ do: 'write', tag: 'Out', value: 25 });
    expect(said('write')).toEqual(['Sent as raw 8.']);
  });

  test('a change reaches only what depends on it, and nothing sees a passing value', () => {
    const { rehearsal, set, node } = rehearsalOf({
      A: input(),
      Twice: calculation('[A] * 2'),
      Zero: calculation('[Twice] - [A] - [A]'),
      ...Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`Other ${n}`, calculation('[B] + 1')])),
      B: input(),
    });
    const before = rehearsal.network.runs;
    set('A', 7);
    expect(rehearsal.network.runs - before).toBeLessThanOrEqual(5);
    expect(traceOf(rehearsal.point(node('Zero'))).values).toEqual([0]);
  });

  test('any network of sums agrees with working it out from scratch', () => {
    const sources = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 12 });
    fc.assert(
      fc.property(sources, fc.array(fc.tuple(fc.nat(2), fc.option(fc.nat(9)))), (sums, changes) => {
        const terms = sums.map((picks, index) => picks.map((pick) => pick % (index + 3)));
        const tags = [input(), input(), input(), ...terms.map((it) => calculation(it.map((n) => `[T${n}]`).join('+')))];
        // In reverse, so that the order of the tree is no help.
        const plant = rehearsalOf(Object.fromEntries(tags.map((tag, n) => [`T${n}`, tag] as const).reverse()));
        const expected = [0, 0, 0];
        for (const [n, value] of changes) {
          plant.set(`T${n}`, value);
          expected[n] = value ?? NaN;
        }
        for (const it of terms) expected.push(it.reduce((sum, n) => sum + expected[n]!, 0));
        expect(tags.map((_, n) => plant.value(`T${n}`) ?? NaN)).toEqual(expected);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  test('a loop is reported, and one that never settles is stopped', () => {
    const { said, value, rehearsal } = rehearsalOf({ A: calculation('PickValid([B], 0) + 1'), B: calculation('[A]') });
    expect(said('loop').join(' ')).toMatch(/never settles.*depends on itself, through “[AB]”/);
    expect([rehearsal.hasRunaway, value('A')]).toEqual([true, undefined]);
  });

  test('a chain of 5,000 calculations does not overflow the stack', () => {
    const chain = Array.from({ length: 5000 }, (_, n) => [`T${n}`, calculation(`[T${n + 1}] + 1`)]);
    const { set, value } = rehearsalOf({ ...Object.fromEntries(chain), T5000: input() });
    set('T5000', 1);
    expect(value('T0')).toBe(5001);
  });

  test('a Function follows its inputs, and Integrate adds rate × time at each interval', () => {
    const { set, wait, value } = rehearsalOf({
      Flow: input(),
      Most: { type: 'Function', OpCode: 'Max', Parameter1: ref('Flow'), Parameter2: 3 },
      Volume: { type: 'Function', OpCode: 'Integrate', Parameter1: ref('Flow'), Parameter2: 0.5, Parameter3: 10 },
    });
    set('Flow', 4);
    wait(25);
    expect([value('Most'), value('Volume')]).toEqual([4, 40]);
    set('Flow', 2);
    wait(5);
    expect([value('Most'), value('Volume')]).toEqual([3, 55]);
  });

  test('faults, manual data and a stand-in', () => {
    const { step, set, value } = rehearsalOf({ L: input({ ScaledMin: 0, ScaledMax: 10 }), S: { type: 'Script' } });
    expect(value('S')).toBeUndefined();
    step({ do: 'standIn', tag: 'S', expression: '[L] + 1' });
    step({ do: 'fault', tag: 'L', fault: 'stuck' });
    set('L', 8);
    expect(value('S')).toBe(6);
    const under = (fault: 'high' | 'low' | 'invalid' | null) => (step({ do: 'fault', tag: 'L', fault }), value('L'));
    expect([under('high'), under('low'), under(null), under('invalid')]).toEqual([11, -1, 8, undefined]);
    step({ do: 'manual', tag: 'L', value: 2 });
    expect(value('S')).toBe(3);
    expect(() => set('L', 'high')).toThrow('“L” takes a number, not “high”.');
  });

  test('a failed driver takes its tags with it, whether or not they were being watched', () => {
    const { step, wait, rehearsal, node } = rehearsalOf({ PLC: { type: 'ModbusDriver' }, 'PLC\\In': input() });
    wait(5);
    step({ do: 'fault', tag: 'PLC', fault: 'failed' });
    expect(traceOf(rehearsal.point(node('PLC\\In'))).values).toEqual([0, undefined]);
  });

  test('typed values', () => {
    const { node } = rehearsalOf({
      D: memory({ DataType: 'Digital', Label1: 'Run' }),
      S: memory({ DataType: 'String' }),
    });
    expect(['run', ' 0 ', 'invalid'].map((text) => typedValue(node('D'), text))).toEqual([1, 0, null]);
    expect(typedValue(node('S'), '007')).toBe('007');
    expect(() => typedValue(node('D'), '')).toThrow('Type a value');
  });
});

describe('time', () => {
  test('a Trigger follows the server’s clock through daylight saving, on its days only', () => {
    const { wait, rehearsal, node } = rehearsalOf(
      { T: { type: 'Trigger', OnTime: '06:00', OnMonday: false, OffDelay: 60 } },
      { start: '2026-03-07T00:00:00.000Z', zone: 'America/Edmonton' },
    );
    wait(4 * 86_400);
    const { times, values } = traceOf(rehearsal.point(node('T')));
    expect(times.filter((_, n) => values[n] === 1).map((time) => new Date(time).toISOString().slice(5, 16))).toEqual([
      '03-07T13:00',
      '03-08T12:00',
      '03-10T12:00',
    ]);
    expect(times[2]! - times[1]!).toBe(60_000);
  });

  test('an alarm waits for its delays and clears past its deadband', () => {
    const { set, wait, alarm, step } = rehearsalOf({
      L: input(),
      A: {
        type: 'Alarm',
        TriggeredBy: ref('L'),
        Function: '>',
        Setpoint: 80,
        Deadband: 5,
        OnDelay: 10,
        OffDelay: 4,
        Priority: 3,
      },
    });
    const after = (value: number | null, seconds: number) => (set('L', value), wait(seconds), alarm('A'));
    expect([after(81, 9), after(70, 5), after(81, 9), after(82, 1)]).toEqual([
      'normal',
      'normal',
      'normal',
      'active and unacknowledged',
    ]);
    step({ do: 'acknowledge', tag: 'A' });
    expect([after(76, 60), after(null, 60), after(74, 3), after(74, 1)]).toEqual([
      'active',
      'active',
      'active',
      'normal',
    ]);
  });
});

describe('MultiWrite', () => {
  const list = (params: object, ...rows: [string, unknown][]) =>
    ({ type: 'MultiWrite', ...params, WriteList: rows.map(([tag, Value]) => ({ Tag: ref(tag), Value })) }) as never;

  test('fires from false to true only, and rewrites unchanged values', () => {
    const { set, rehearsal } = rehearsalOf({ Go: input(), Out: memory(), M: list({ Trigger: ref('Go') }, ['Out', 5]) });
    const counts = [1, 2, 0, 1, null, 1].map((value) => (set('Go', value), rehearsal.writes.runs.length));
    expect(counts).toEqual([1, 1, 1, 2, 2, 2]);
    expect(rehearsal.writes.runs[1]!.rows).toMatchObject([{ before: 5, after: 5 }]);
  });

  test('goes row by row, skips Invalid with the cause, flags a pulsed zero and chains', () => {
    const { rehearsal, value } = rehearsalOf({
      Unset: memory(),
      A: memory(),
      Double: calculation('[A] * 2'),
      Pulse: memory({ DataType: 'Digital', WriteAddress: '1', PulseDuration: 1 }),
      Second: list({}, ['A', 9]),
      M: list({}, ['A', 1], ['A', { expr: '[Unset] + 1' }], ['Second', 1], ['Pulse', 0]),
    });
    finish(perform(rehearsal, { do: 'write', tag: 'M', value: 1 }));
    expect(value('A')).toBeUndefined();
    rehearsal.writes.step();
    expect(value('Double')).toBe(2);
    rehearsal.finishWrites();
    const [first, second] = rehearsal.writes.runs;
    expect(first!.rows).toMatchObject([
      { before: undefined, after: 1, followed: [{ text: 'Invalid → 2' }] },
      { after: 1, skipped: 'The value is Invalid. “Unset”: it is a memory tag that has not been set.' },
      {},
      { warning: expect.stringContaining('pulsed zero') },
    ]);
    expect([second!.startedBy, value('Double')]).toEqual([first, 18]);
  });

  test.each([
    [false, ['Multi-write by an operator']],
    [true, ['Automatic multi-write', 'Multi-write by an operator']],
  ])('with LogAutomatic %s it logs %j', (LogAutomatic, events) => {
    const { set, rehearsal } = rehearsalOf({
      Go: input(),
      Out: memory(),
      M: list({ Trigger: ref('Go'), LogAutomatic }, ['Out', 5]),
    });
    set('Go', 1);
    set('M', 1);
    expect(rehearsal.alarmHistory.map(({ description }) => description)).toEqual(events);
  });

  test('lists that start each other are stopped', () => {
    const { set, said } = rehearsalOf({ A: list({}, ['B', 1]), B: list({}, ['A', 1]) });
    set('A', 1);
    expect(said('loop')).toEqual([expect.stringContaining('stopped after 5 times')]);
  });
});

describe('Well Test', () => {
  function recorded(params: object, start = '2026-01-01T09:00:00.000Z') {
    const plant = rehearsalOf(
      {
        Go: input(),
        Gas: input(),
        W: {
          type: 'WellTest',
          Trigger: ref('Go'),
          WriteDelay: 5,
          TimeZone: 'America/Edmonton',
          Source1: ref('Gas'),
          ...params,
        },
      },
      { start },
    );
    const { records } = plant.rehearsal.point(plant.node('W')).model as WellTestModel;
    plant.set('Go', 1);
    plant.wait(4);
    plant.set('Gas', 7);
    expect(records).toEqual([]);
    plant.wait(1);
    return { ...plant, field: (key: string) => testValue(records[0]!, key), records };
  }

  // 22:30 on 31 December 2025 to 01:15 on 1 January, at UTC−7. Day 20453 is 31 December 2025.
  test.each([
    { TimeFormat: 'SecondsAndDays', StartTime: 81_000, StartDate: 20_453, EndTime: 4500, EndDate: 20_454 },
    { TimeFormat: 'Epoch', StartTime: 20_453 * 86_400 + 81_000, EndTime: 20_454 * 86_400 + 4500 },
    { TimeFormat: 'HHMM', StartTime: 2230, StartDate: 1231, EndTime: 115, EndDate: 101 },
  ])('$TimeFormat across New Year', (params) => {
    expect(['StartTime', 'EndTime', 'Duration', 'Source1'].map(recorded(params).field)).toEqual([
      Date.parse('2026-01-01T05:30Z'),
      Date.parse('2026-01-01T08:15Z'),
      2.75,
      7,
    ]);
  });

  test.each([
    [{ StartTime: 100, EndTime: 2575 }, 'does not fit'],
    [{ StartTime: 150, StartDate: 101, EndTime: 100, EndDate: 101 }, 'over a month'],
  ])('%j is doubted', (times, doubt) => {
    expect(recorded({ TimeFormat: 'HHMM', ...times }).records[0]!.doubt).toContain(doubt);
  });

  test('summer has no daylight saving', () => {
    const { field } = recorded(
      { TimeFormat: 'HHMM', StartTime: 800, StartDate: 701, EndTime: 900, EndDate: 701 },
      '2026-07-01T16:01:00.000Z',
    );
    expect(field('EndTime')).toBe(Date.parse('2026-07-01T16:00Z'));
  });

  test('BS&W gives oil and water, and only editable columns change', () => {
    const { step, field, records } = recorded({ ManualBSW: true, TotalVolume: 80 });
    const edit = (column: string, value: number) => step({ do: 'editTest', tag: 'W', record: 1, column, value });
    edit('BSW', 25);
    expect([field('OilVolume'), field('WaterVolume')]).toEqual([60, 20]);
    expect(() => edit('BSW', 101)).toThrow('from 0 to 100');
    expect(() => edit('TotalVolume', 1)).toThrow('“Total Volume” is not editable.');
    step({ do: 'reviewTest', tag: 'W', record: 1, status: 'Rejected' });
    expect(records[0]!.status).toBe('Rejected');
  });
});

describe('scenarios', () => {
  test('the sample’s pass, give the same events twice, and alter nothing', () => {
    const project = sampleProject();
    const before = fileText(project);
    expect(scenariosOf(project).length).toBeGreaterThanOrEqual(4);
    for (const scenario of scenariosOf(project)) {
      const [once, again] = [project, openFile('a.tagwright', before)].map((it) =>
        finish(runScenario(it, it.scenarios.get(scenario.id)!)),
      );
      expect(once!.steps.filter(({ passed }) => !passed)).toEqual([]);
      expect(again!.rehearsal.events.map(({ time, text }) => [time, text])).toEqual(
        once!.rehearsal.events.map(({ time, text }) => [time, text]),
      );
    }
    expect(fileText(project)).toBe(before);
  });

  test('one fails, with what was observed, once its list is gone', () => {
    const project = sampleProject();
    project.apply(deleteTags([at(project, 'Water\\River Intake\\Intake Shutdown')]));
    const { passed, steps } = finish(
      runScenario(project, project.scenarios.get('Emergency shutdown with a failed sensor')!),
    );
    expect(passed).toBe(false);
    expect(steps.filter((step) => !step.passed)).toMatchObject([
      { text: expect.stringContaining('River Intake'), expected: '0', observed: '1' },
    ]);
  });
});
