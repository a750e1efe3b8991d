import { expect, test } from 'vitest';
import { examine } from '../../shared/expression/examine';
import { emailListError, phoneError, userNameError } from '../../shared/fields/contacts';
import type { Params, Scalar } from '../../shared/model/values';
import { fieldsOf, typeOf } from '../../shared/tag-types';
import { moduleSkeleton, pluginsLine } from '../../shared/tag-types/script';
import { at, projectFrom, projectOf } from '../support/projects';

const INVALID = { expr: 'Invalid' };
const appRoot = {
  id: 'AppRoot.SRC',
  encoding: 'utf-8',
  bom: false,
  text: `[ [ (PAGES) Home Module "H"; ] [ (PLUGINS) ${pluginsLine('Smooth')} ] ]`,
} as const;

test.each<[string, (Scalar | undefined)[], number | undefined]>([
  ['+', [1, undefined, 2, 3], 6],
  ['-', [undefined, 10, 3, 2], 5],
  ['*', [2, 3], 6],
  ['/', [12, 2, 3], 2],
  ['/', [1, 0], undefined],
  ['+', [1, INVALID], undefined],
  ['&', [5], 1],
  ['&', [INVALID, 0], 0],
  ['&', [INVALID, 1], undefined],
  ['|', [INVALID, 2], 1],
  ['|', [0, 0], 0],
  ['|', [0, INVALID], undefined],
  ['Average', [1, undefined, 4], 2.5],
  ['Max', [1, 4, 2], 4],
  ['Min', [3, undefined, 2], 2],
])('a Function with %s of %j is %s', (OpCode, inputs, value) => {
  const params = Object.fromEntries(
    inputs.flatMap((input, index) => (input === undefined ? [] : [[`Parameter${index + 1}`, input]])),
  );
  const project = projectOf({
    F: { type: 'Function', OpCode, ...params },
    M: { type: 'Function', OpCode, ...params, ManualValue: 0 },
  });
  expect(['[F]', '[M]'].map((text) => examine(project, project.tree.root, text).result)).toEqual([value, 0]);
});

test('a Function refuses itself as an input, by link or by name', () => {
  const project = projectOf({ S: {}, 'S\\F': { type: 'Function' }, 'S\\G': { type: 'IO' } });
  const isRefused = (value: Scalar) =>
    fieldsOf('Function').get('Parameter1')!.refuse!(value, { project, node: at(project, 'S\\F') }) !== undefined;
  const expressions = (...texts: string[]) => texts.map((expr) => ({ expr }));
  expect([{ ref: 'S\\F' }, ...expressions('[f] + 1', '[<S\\F>]\\Value', 'Value', 'Self')].map(isRefused)).toEqual(
    Array(5).fill(true),
  );
  expect([{ ref: 'S\\G' }, 1, ...expressions('[G]', '[F]\\Area', '[G]\\Value')].map(isRefused)).toEqual(
    Array(5).fill(false),
  );
});

test.each([
  ['duty@example.com', true],
  ['duty@example.com;relief@example.org, third@example.com', true],
  ['duty@example.com:duty@example.org;other@example.org', true],
  ['"Operator, duty: nights" <duty@example.com>; Duty operator <duty@example.org>', true],
  [`${'x'.repeat(243)}@example.com`, true],
  [`${'x'.repeat(244)}@example.com`, false],
  ['duty', false],
  ['duty@example', false],
  ['Duty < duty@example.com>', false],
  ['duty@example.com;', false],
  [':alias@example.com', false],
  ['a@example.com:b@example.com:c@example.com', false],
])('the email list %s is accepted: %s', (text, isAccepted) =>
  expect(emailListError(text) === undefined).toBe(isAccepted),
);

test('phone numbers and realm-qualified users', () => {
  expect(['4035550100', '+1 (403) 5550100', '403-555-0100', 'x'].map((text) => !phoneError(text))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(['Operator', 'West:Operator', 'West:', 'a:b:c', 'West: Operator'].map((text) => !userNameError(text))).toEqual(
    [true, true, false, false, false],
  );
});

test.each<[string, Params, RegExp]>([
  ['Script', { InTagScope: { ref: 'P' }, LaunchedModule: 'smooth' }, /^$/],
  ['Script', { InTagScope: { ref: 'P' }, LaunchedModule: 'Other' }, /does not declare Other/],
  ['Script', { InTagScope: { ref: 'P' }, LaunchedModule: 'Home' }, /outside its PLUGINS/],
  ['Roster', { Contacts: [{ Method: 'Pager', Phone: '1', PIN: '2' }] }, /^$/],
  ['Roster', { Contacts: [{ Method: 'Pager', Phone: '1' }] }, /1 contact to look at/],
  ['Roster', { Area: '', Contacts: [{ Method: 'Voice', Phone: '1', DoNotContact: true }] }, /Default.*contacts nobody/],
  ['Modem', {}, /blank/],
  ['Modem', { Area: '' }, /^$/],
  ['Alarm', { Function: '>', Priority: 0 }, /needs a setpoint/],
  ['Alarm', { Function: 'On change', Priority: 0 }, /^$/],
  ['Trigger', { OnTime: '07:00', OnEvery: 1 }, /only once.*unit/],
  ['MeterRun', { RunNumber: 1 }, /“Run” has the same run number/],
  ['MeterRun', { RunNumber: 2 }, /^$/],
  ['Function', { OpCode: 'Integrate', Parameter2: 1 }, /needs parameter 1/],
  ['AnalogStatus', { AlarmLo: 5, AlarmHi: 1 }, /do not rise/],
])('a %s with %j warns %s', (type, params, warning) => {
  const { tag } = projectOf({
    P: { Area: 'North' },
    'P\\Run': { type: 'MeterRun', RunNumber: 1 },
    'P\\T': { type, ...params },
  }).records();
  const project = projectFrom({ tag, file: [appRoot] });
  expect(typeOf(type).warnings!({ project, node: at(project, 'P\\T') }).join(' ')).toMatch(warning);
});

test("a Script's module takes the two objects that VTScada passes, and sets the value", () => {
  expect(moduleSkeleton('Smooth').replace(/\{.*\}|\s/g, '')).toBe(
    '(PointObj;ScriptObj;)Main[ScriptObj\\Value=PointObj\\Value;]',
  );
});
