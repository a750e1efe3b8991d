import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Checker } from '../../shared/checks/checker';
import { setGrade, waive } from '../../shared/checks/grading';
import { decodeIsa } from '../../shared/checks/isa';
import { RULES } from '../../shared/checks/rules';
import { renameTag } from '../../shared/edits/tags';
import { setParameter } from '../../shared/edits/parameters';
import { additions, invert } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import { finish } from '../../shared/task';
import { ROOT } from '../support/files';
import { SEEDED, at, projectOf, sampleProject } from '../support/projects';
import { editFor, smallPlant, someEdits } from '../support/random-edits';
import { calculation, input, memory } from '../support/rehearsals';
import { APPLICATION_CASES } from '../support/application-cases';

const ref = (id: string) => ({ ref: id });
const list = (rows: [string, unknown][], more = {}) => ({
  type: 'MultiWrite',
  WriteList: rows.map(([tag, Value]) => ({ Tag: ref(tag), Value })),
  ...more,
});
const well = (more: object) => ({
  W: { type: 'WellTest', Trigger: 1, TimeFormat: 'Epoch', StartTime: 1, EndTime: 2, WriteDelay: 5, ...more },
});
const view = (more: object) => ({
  L: input(),
  V: { type: 'SQLView', ViewName: 'Levels', Tags: [{ Tag: ref('L') }], ...more },
});
const roster = (Contacts: object[], Area = 'Default') => ({ type: 'Roster', Area, Contacts });
const DUTY = { Method: 'Voice', Phone: '5550100' };
const spec = (tag: string, params: object) => ({
  id: `spec:${tag}`,
  type: 'Specification',
  params: { Tag: ref(tag), ...params },
});
const states = (...pairs: string[]) => ({
  item: [
    { id: 's', type: 'StateTable', params: { Initial: 'A', Transitions: pairs.map(([From, To]) => ({ From, To })) } },
  ],
});
const settings = (text: string) => ({ file: [{ id: 'Settings.Dynamic', encoding: 'utf-8', bom: false, text }] });
const inputs = (count: number) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`In ${n}`, input()]));

/** For each rule, a project that trips it and one that just does not. `$` holds records other than tags. */
const CASES: [rule: string, make: (isBad: boolean) => object][] = [
  ['source-file', (bad) => ({ $: settings(`[System]\n${bad ? '' : ';'}stray words`) })],
  ['name-invalid', (bad) => ({ [bad ? 'E1' : 'F1']: {} })],
  ['name-invalid', (bad) => ({ [bad ? 'A:B' : 'A;B']: {} })],
  ['name-invalid', (bad) => ({ Pump: {}, [bad ? 'PUMP' : 'Pumps']: {} })],
  [
    'name-invalid',
    (bad) =>
      Object.fromEntries(
        [1, 2, 3, 4].map((depth) => [
          ['a'.repeat(63), 'b'.repeat(63), 'c'.repeat(63), 'd'.repeat(bad ? 62 : 61)].slice(0, depth).join('\\'),
          {},
        ]),
      ),
  ],
  ['name-discouraged', (bad) => ({ [bad ? 'A.B' : 'A-B']: {} })],
  ['name-repeats-parent', (bad) => ({ 'Site 1': {}, [bad ? 'Site 1\\Site 1 Flow' : 'Site 1\\Site 10 Flow']: {} })],
  ['name-spacing', (bad) => ({ 'Pump 1': {}, [bad ? 'Pump1' : 'Pump_1']: {} })],
  ['name-isa', (bad) => ({ [bad ? 'FMT-101' : 'FIT-101']: input() })],
  [
    'area-typo',
    (bad) => ({ A: { Area: 'North Zone' }, B: { Area: 'North Zone' }, C: { Area: bad ? 'Nroth Zone' : 'South Zone' } }),
  ],
  ['area-typo', (bad) => ({ A: { Area: 'Zone 11' }, C: { Area: bad ? 'Zone11' : 'Zone 1-1' } })],
  [
    'equipment-typo',
    (bad) => ({ A: input({ EquipmentType: 'Pump' }), B: input({ EquipmentType: bad ? 'Pumps' : 'Sump' }) }),
  ],
  ['alarm-description', (bad) => ({ A: input(bad ? { AlarmHi: 1, Description: ' ' } : {}) })],
  ['broken-reference', (bad) => ({ A: input(), B: calculation(bad ? '[C]' : '[a]') })],
  ['broken-reference', (bad) => ({ A: memory(), M: list([[bad ? 'Gone' : 'A', 1]]) })],
  ['expression-syntax', (bad) => ({ B: calculation(bad ? '(1 + 2' : '(1 + 2)') })],
  ['value-loop', (bad) => ({ A: calculation('[B]'), B: calculation(bad ? '[A]' : '[A]\\Description') })],
  [
    'output-address',
    (bad) => ({
      P: { type: 'ModbusDriver' },
      Q: { type: 'ModbusDriver' },
      'P\\A': memory({ WriteAddress: '7' }),
      [bad ? 'P\\B' : 'Q\\B']: memory({ WriteAddress: '7' }),
    }),
  ],
  ['no-driver', (bad) => ({ P: { type: 'ModbusDriver' }, [bad ? 'A' : 'P\\A']: input() })],
  ['empty-range', (bad) => ({ A: input({ ScaledMin: 5, ScaledMax: bad ? 5 : 4 }) })],
  ['setpoint-range', (bad) => ({ A: input({ ScaledMin: 0, ScaledMax: 5, AlarmHi: bad ? 5.1 : 5 }) })],
  ['setpoint-order', (bad) => ({ A: input({ AlarmLo: 2, AlarmHiHi: bad ? 2 : 3 }) })],
  ['unfinished', (bad) => ({ P: { type: 'ModbusDriver', ...(!bad && { Station: 1 }) } })],
  ['write-target', (bad) => ({ A: input(bad ? {} : { WriteAddress: '1' }), M: list([['A', 1]]) })],
  ['write-value', (bad) => ({ A: memory({ DataType: 'Digital' }), M: list([['A', bad ? 2 : 1]]) })],
  ['write-value', (bad) => ({ A: memory({ ScaledMin: 0, ScaledMax: 60 }), M: list([['A', bad ? 61 : 60]]) })],
  [
    'write-conflict',
    (bad) => ({
      A: memory(),
      M: list([
        ['A', 1],
        ['A', bad ? 0 : 1],
      ]),
    }),
  ],
  [
    'write-pulsed-zero',
    (bad) => ({ A: memory({ DataType: 'Digital', PulseDuration: 1 }), M: list([['A', bad ? 0 : 1]]) }),
  ],
  ['write-chain-loop', (bad) => ({ M: list([['N', 1]]), N: list([['M', bad ? 1 : 0]]) })],
  [
    'write-shared-trigger',
    (bad) => ({
      T: input(),
      A: memory(),
      M: list([['A', 1]], { Trigger: ref('T') }),
      N: list([['A', bad ? 0 : 1]], { Trigger: { expr: ' [<T>]' } }),
    }),
  ],
  ['well-times', (bad) => well(bad ? { EndTime: undefined } : {})],
  ['well-dates', (bad) => well({ TimeFormat: 'HHMM', StartDate: 1, ...(!bad && { EndDate: 1 }) })],
  ['well-dates', (bad) => well(bad ? { StartDate: 1 } : {})],
  ['well-write-delay', (bad) => well({ WriteDelay: bad ? 0 : 0.5 })],
  ['well-colour', (bad) => well({ Color1: bad ? '<FF747474>' : '<FF757575>' })],
  ['view-name', (bad) => view({ ViewName: bad ? 'My_View' : 'My-View' })],
  ['view-name', (bad) => ({ ...view({}), U: { type: 'SQLView', ViewName: bad ? 'LEVELS' : 'Level' } })],
  ['view-empty', (bad) => view({ Tags: [], Queries: [{ Name: bad ? 'K*' : 'L*' }] })],
  ['view-wide', (bad) => ({ ...inputs(bad ? 63 : 62), ...view({ Queries: [{ Name: 'In*' }] }) })],
  ['view-attributes', (bad) => view({ AttributeQuality: true, [bad ? 'TPPAverage' : 'TPPBitwiseAND']: true })],
  [
    'call-out-nobody',
    (bad) => ({ A: input({ Area: 'North', AlarmHi: 1, PriorityHi: 2 }), R: roster([DUTY], bad ? 'South' : 'Default') }),
  ],
  [
    'call-out-nobody',
    (bad) => ({ A: input({ AlarmHi: 1, PriorityHi: bad ? 2 : 3 }), R: roster([{ ...DUTY, DoNotContact: true }]) }),
  ],
  [
    'contact-address',
    (bad) => ({ R: roster([{ Method: 'Email', Email: bad ? 'duty.example.com' : 'duty@example.com' }]) }),
  ],
  ['call-out-off-roster', (bad) => ({ 'Default Call-Out Off Roster': roster(bad ? [DUTY] : []) })],
  ['modem-area', (bad) => ({ S: { Area: 'North' }, 'S\\Line': { type: 'Modem', ...(!bad && { Area: '' }) } })],
  ['alarm-template', (bad) => ({ S: { AlarmSMSTemplate: 'x'.repeat(bad ? 129 : 128) } })],
  ['alarm-template', (bad) => ({ $: settings(`[System]\nAlarmPagerTemplate = 5%${bad ? '' : '%'} %M`) })],
  [
    'no-safe-state',
    (bad) => ({
      A: memory({ WriteAddress: '1' }),
      $: { item: [spec('A', bad ? { NormalMeaning: 'On' } : { SafeState: '0' })] },
    }),
  ],
  [
    'unsafe-shutdown',
    (bad) => ({
      A: memory({ Label0: 'Stop' }),
      'Plant Shutdown': list([['A', bad ? 1 : 0]]),
      Begin: list([['A', 1]]),
      $: { item: [spec('A', { SafeState: 'stop' })] },
    }),
  ],
  ['state-dead-end', (bad) => ({ $: states('AB', bad ? 'BB' : 'BA') })],
  ['state-dead-end', (bad) => ({ $: states('AB', 'BA', 'CA', bad ? 'CB' : 'BC') })],
  [
    'specification-reference',
    (bad) => ({ A: memory(), $: { item: [spec('A', { Conditions: [{ Tag: ref(bad ? 'Gone' : 'A') }] })] } }),
  ],
  ...APPLICATION_CASES,
];

function projectFor(made: object) {
  const { $ = {}, ...tags } = JSON.parse(JSON.stringify(made));
  const project = projectOf(tags);
  project.apply(additions('More', $));
  project.apply(
    setGrade(
      project,
      RULES.find(({ id }) => id === 'name-isa')!,
      'note',
    ),
  );
  return project;
}

const openIn = (project: Project) => finish(new Checker(project).run()).open;
const ofRule = (project: Project, rule: string) => openIn(project).filter((it) => it.rule.id === rule);

describe('each rule', () => {
  test.each(CASES)('%s trips, its near miss does not, and any fix mends it', (rule, make) => {
    expect(ofRule(projectFor(make(false)), rule)).toEqual([]);
    const project = projectFor(make(true));
    const [problem] = ofRule(project, rule);
    expect(problem?.message).toMatch(/\w/);
    if (!problem?.fix) return;
    project.apply(problem.fix.change());
    expect(ofRule(project, rule)).toEqual([]);
  });

  test('has a case above and a line in the manual', () => {
    const manual = readFileSync(path.join(ROOT, 'docs/checks.md'), 'utf8');
    expect(
      RULES.filter(
        ({ id, grade }) => !CASES.some(([rule]) => rule === id) || !new RegExp(`\`${id}\` +\\| ${grade} `).test(manual),
      ).map(({ id }) => id),
    ).toEqual([]);
  });
});

test('the sample plant is clean', () => expect(openIn(sampleProject()).map(({ message }) => message)).toEqual([]));

test.each([
  ['10-LSHH-101A', 'Level, Switch, High, High'],
  ['PDIT_7', 'Pressure, Differential, Indicate, Transmit'],
  ['ZSC-12', 'Position, Switch, Closed'],
  ['FCV101', 'Flow, Control, Valve'],
  ['TAL-3', 'Temperature, Alarm, Low'],
])('%s is decoded', (name, words) => expect(decodeIsa(name)).toEqual({ words: words.split(', ') }));

test('a waiver needs a reason, outlasts a rename, and lapses when the fault becomes another', () => {
  const project = projectOf({ A: input({ ScaledMin: 0, ScaledMax: 5, AlarmHi: 6 }) });
  const signature = { user: 'Auditor', time: '2026-01-05T08:00:00.000Z' };
  const problem = ofRule(project, 'setpoint-range')[0]!;
  expect(() => waive(project, problem, ' ', signature)).toThrow('needs a reason');
  project.apply(waive(project, problem, 'Used to disarm it', signature));
  project.apply(renameTag(project.tree, at(project, 'A'), 'B'));
  const checker = new Checker(project);
  const { open, waived } = finish(checker.run());
  expect(waived).toMatchObject([{ waiver: { params: { Reason: 'Used to disarm it', User: 'Auditor' } } }]);
  expect(checker.openCount()).toBe(open.length);
  project.apply(setParameter(at(project, 'B'), 'AlarmHi', 60));
  expect(ofRule(project, 'setpoint-range')).toMatchObject([{ severity: 'warning' }]);
  project.apply(setGrade(project, problem.rule, 'error'));
  expect(ofRule(project, 'setpoint-range')).toMatchObject([{ severity: 'error' }]);
  project.apply(setGrade(project, problem.rule, 'off'));
  expect(ofRule(project, 'setpoint-range')).toEqual([]);
});

test('after any edits and undos, the live list is that of a full check', () => {
  const lines = (checker: Checker) => {
    const { open } = finish(checker.run());
    expect(checker.openCount()).toBe(open.length);
    return open.map((it) => `${it.rule.id} ${it.node?.fullName} ${it.field} ${it.message}`).sort();
  };
  fc.assert(
    fc.property(someEdits(14), (edits) => {
      const project = smallPlant();
      const checker = new Checker(project);
      lines(checker);
      for (const edit of edits) {
        const change = editFor(project, edit);
        for (const each of !change ? [] : edit[1] % 4 === 0 ? [change, invert(change)] : [change]) {
          checker.follow(each, project.apply(each));
          // Some edits come while the checker is still at work.
          if (edit[2] % 3 === 0) checker.step();
          else expect(lines(checker)).toEqual(lines(new Checker(project)));
        }
      }
    }),
    { ...SEEDED, numRuns: Number(process.env.RUNS ?? 300) },
  );
});
