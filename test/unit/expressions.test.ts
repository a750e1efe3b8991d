import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { suggestionsFor } from '../../shared/expression/complete';
import { ConfiguredWorld } from '../../shared/expression/configured-world';
import { Evaluation } from '../../shared/expression/evaluate';
import { examine } from '../../shared/expression/examine';
import { FUNCTIONS } from '../../shared/expression/functions';
import { parse } from '../../shared/expression/parse';
import { showResult } from '../../shared/expression/results';
import { firstError, located } from '../../shared/expression/syntax';
import { SEEDED, at, projectFrom, projectOf } from '../support/projects';

const tags = projectOf({
  S1: { Area: 'North', Stn: '0x10', Long: '1234567890123456' },
  'S1\\PLC': { type: 'ModbusDriver' },
  'S1\\PLC\\Level': { type: 'IO', ManualValue: '4', ScaledMax: 10, Description: 'Wet well' },
  'S1\\PLC\\Level\\High': { type: 'Alarm' },
  'S1\\PLC\\Twice': { type: 'IO', DataType: 'Calculation', Calculation: { expr: '[Level] * 2' } },
  'S1\\PLC\\Device': { type: 'IO', ReadAddress: '1' },
  'S1\\PLC\\Loop': { type: 'IO', DataType: 'Calculation', Calculation: { expr: '[Loop] + 1' } },
  S2: { Area: { expr: 'Concat("So", "uth")' } },
  'S2\\Level': { type: 'IO', ManualValue: '7' },
}).records();
const project = projectFrom({
  ...tags,
  file: [
    {
      id: 'Settings.Dynamic',
      encoding: 'utf-8',
      bom: false,
      text: '[System]\nDelay=10\nW=1\nW=x\nW=5\n<Recovery>\nSecret=1\n',
    },
  ],
});
/** 25 December 1992, 13:45:30. */
const NOW = 8394 * 86_400 + 49_530;
const look = (text: string, name = 'S1\\PLC\\Twice') => examine(project, at(project, name), text, NOW);

/** Each line is an expression, "=>", and its value. */
function table(lines: string) {
  test.each(
    lines
      .trim()
      .split('\n')
      .map((line) => line.trim().split(' => ')),
  )('%s gives %s', (text, value) => {
    const examination = look(text!);
    expect([firstError(examination), showResult(examination.result)]).toEqual([undefined, value!.replaceAll('·', ' ')]);
  });
}

describe('operators', () =>
  table(String.raw`
    1 + 2 * 3 - 4 / 8 => 6.5
    10 - 3 - 2 => 5
    (1 + 2) { three } * -2 => -6
    5.5 % 2 => 1.5
    0x1F + 0b101 + 1e2 + .5 => 136.5
    1 ^ 1 => 0
    1 << 4 + 1 => 32
    -8 >> 1 => -4
    !0 + ~0 + !5 => 2
    2 < 3 == 1 => 1
    (3 <= 3) + (3 >= 4) + (3 > 2) + (3 != 3) => 2
    2 && 4 => 1
    0 ? 1 : 0 ? 2 : 3 => 3
    "2" * "3" => 6
    2 == "2" => 1
    "2.0" == 2 => 0
    "a" + 1 => Invalid
    "say ""C:\x""" => say "C:\x"
    TRUE + true() + False => 2`));

describe('Invalid', () =>
  table(String.raw`
    1 / 0 => Invalid
    1 % 0 => Invalid
    Invalid + 1 => Invalid
    Invalid() == Invalid => Invalid
    0 && Invalid => 0
    Invalid && 0 => 0
    Invalid || 1 => 1
    1 && Invalid => Invalid
    0 || Invalid => Invalid
    !Invalid => Invalid
    Invalid ? 1 : 2 => Invalid
    PickValid(Invalid, 1 / 0, 0, 5) => 0
    Valid(Invalid) + True(Invalid) + False(Invalid) => 0
    False(0) + True(3) => 2
    IfElse(Invalid, 1, 2) => Invalid
    Cond(1, 7, Invalid) => 7
    Case(1, "a", "b") => b
    Case(2, "a", "b") => Invalid
    StrictlyEqual(Invalid, Invalid) + StrictlyEqual(2, "2") => 1
    Max(1, Invalid) => Invalid
    Concat("a", Invalid) => Invalid`));

describe('numbers', () =>
  table(String.raw`
    Min(3, 1, 2) + Max(3, 9) => 10
    Limit(5, 0, 3) => 3
    Limit(0, 9, 3) => 3
    Scale(6000, 0, 4000, 4, 20) => 28
    Scale(1, 2, 2, 0, 1) => Invalid
    Int(1.99) => 1
    Int(-1.9) => -2
    Int(4.7 + 0.5) => 5
    Ceil(1.2) + Abs(-3) => 5
    Step(7, 2, 10) => 30
    Sqrt(-1) => Invalid
    Ln(0) => Invalid
    Log(1000) + Ln(1) + Sqrt(16) + Exp(0) => 8
    Pow(2, 10) => 1024
    Pow(-8, 0.5) => Invalid
    Sin(0) + Cos(0) + Tan(0) + ACos(1) + ATan(0) => 1
    ASin(1) * 2 == \Pi => 1
    Bit(4, 2) + Bit(-1, 31) + Bit(-1, 32) => 2
    SetBit(5, 1, 1) + SetBit(5, 0, 0) => 11
    And(12, 10, 8) + Or(1, 2) + XOr(6, 3) => 16
    Not(0) => -1
    1 << 63 => -9223372036854775808
    Format(0, 0, -0.4) => 0
    And(1e19, 1) => Invalid
    Or(0x100000000, 1) => 4294967297
    Sum(W[0], 3) => 6
    Mean(\W[0], 3) => 3
    W[3] => Invalid
    Sum(1, 2) => Invalid
    Cast(-1.9, \#VTypeShort) => -1
    Cast(32767.9, 1) => 32767
    Cast(32768, 1) => Invalid
    Cast("-2147483648", #VTypeLong) => -2147483648
    Cast(2147483648, 2) => Invalid
    Cast(0.2, \#VTypeStatus) => 1
    StrLen(Cast(1.5, \#VtypeText)) => 3
    Cast("x", 3) => Invalid`));

describe('text and time', () =>
  table(String.raw`
    StrLen("m³") => 3
    SubStr("pump", 1, 99) => ump
    SubStr("pump", 4) => Invalid
    StrCmp("a", "B") + StrICmp("a", "B") + StrICmp("a", "A") => 0
    Locate("abcABC", 1, "A") => 3
    Locate("abcABC", 0, "C", 1) => 2
    Locate("abc", 0, "xc", 2) + Locate("abc", 0, "x") => 1
    Replace("a-b-c-d", 2, 4, "-", "+") => a-b+c+d
    PatternMatch("Pump 1", "p*?") + PatternMatch("Pump 1", "p*?", 1) => 1
    PatternMatch("a*\b", "a\*\b") + PatternMatch("ax", "a\*") => 1
    Format(7, 2, 3.14159) => ···3.14
    Format(100, 3, 1234.5) => 1230
    MakeBuff(5, 0x41) => AAAAA
    StrLen(MakeBuff(3, 200)) => 3
    MakeBuff(1, 256) => Invalid
    Now(60) => 49500
    Today() => 8394
    Concat(Day(8394), "/", Month(8394), "/", Year(8394)) => 25/12/1992
    DateNum(25, 12, 1992) => 8394
    DateNum(30, 2, 1992, 1) => Invalid
    Time(Now(1), 2) => 13:45:30
    Time(49530.25, "h:mm:ss.ff tt") => 1:45:30.25 PM
    Date(8394, "dddd dd MMMM yyyy") => Friday 25 December 1992
    Date(8394, 4) => Dec 25, 1992`));

describe('references', () => {
  table(String.raw`
    [level] => 4
    [Twice]\Value + [Level]\ScaledMax => 18
    [Level]\Area => North
    [Level]\Root\ShortName => Level
    [S2\Level] => 7
    [<S2\Level>]\Area => South
    [<S1\PLC\Level>]\Name => S1\PLC\Level
    [..\Level] => 4
    [..]\ShortName => PLC
    [*Driver]\ShortName => PLC
    [*Port] => Invalid
    \Stn + [Stn] + Variable("stn") => 48
    StrLen([Long]) => 16
    [Delay] + \Delay => 20
    \Secret => Invalid
    [Level]\Stn => 16
    [Level].Stn => Invalid
    Scope(Self, "S2\Level") => 7
    PickValid(Scope([Level], "Stn", TRUE), LocalScope([Level], "Stn"), LocalScope([Level], "Description")) => Wet well
    Scope([S2], Concat("Le", "vel")) => 7
    [Device] => Invalid
    [Nope] => Invalid`);

  test('[*Numeric] can match the tag itself, and [..\\*Numeric] cannot', () => {
    expect(
      ['[*Numeric]\\ShortName', '[..\\*Numeric]\\ShortName'].map((text) => look(text, 'S1\\PLC\\Level\\High').result),
    ).toEqual(['High', 'Level']);
  });
});

test.each([
  ['1 + = 2', /^At character 5: A single =/],
  ['[A] [B]', /^At character 5: “\[B\]” was not expected/],
  ['(1 + 2', /^At character 7: .*stops short/],
  ['1 +\n  "open', /^At line 2, character 3: .*no closing quote/],
  ["'a'", /double quotes/],
  ['1 & 2', /&&/],
  ['[Level', /not closed/],
  ['1 { note', /closing brace/],
  ['IF [A] 1', /no IF/],
  ['Limit(1, 2)', /Limit\(x, low, high\) cannot take 2/],
  ['Rand()', /only in a script/],
  [`${'('.repeat(301)}1${')'.repeat(301)}`, /limit of 300/],
  ['('.repeat(60_000), /limit of 300/],
  ['-'.repeat(60_000), /limit of 300/],
])('error %#', (text, message) => expect(located(text, firstError(parse(text))!)).toMatch(message));

test.each([
  ['Round(2.5)', /not evaluated.*Int\(x \+ 0.5\)/, false],
  ['\\System.Foo([Level])', /not evaluated/, false],
  ['MakeBuff(1048577, 0)', /1,048,576 bytes/, false],
  ['Cast(1, 7)', /type 7/, false],
  ['Date(1, 9)', /only code 4/, false],
  ['[Loop]', /depends on itself/, false],
  ['1 || 0 && 0', /Add parentheses/, true],
  ['"a" == "A"', /StrICmp/, true],
  ['"a" + "b"', /Concat/, true],
  ['-5 % 3', /sign/, true],
  ['2 ^ 3', /Pow/, true],
  ['010', /octal/, true],
  ['[Level\\Area]', /outside the brackets/, true],
])('%s is kept, with a warning', (text, message, isComplete) => {
  expect(look(text)).toMatchObject({
    isComplete,
    diagnostics: expect.arrayContaining([expect.objectContaining({ message: expect.stringMatching(message) })]),
  });
  expect(firstError(look(text))).toBeUndefined();
});

test('an expression at the limits is evaluated', () => {
  expect(look(`1${'+1'.repeat(32_767)}`).result).toBe(32_768);
  expect(look(`${'('.repeat(300)}1${')'.repeat(300)}`).result).toBe(1);
  expect(look('StrLen(MakeBuff(1048576, 0))').result).toBe(1_048_576);
});

test.each([
  ['TimeOut([Level], 2)', [1, 1, 0, 1, 1, 1], [0, 0, 0, 0, 0, 1]],
  ['RTimeOut([Level], 2)', [1, 0, 0, 1, 1, undefined, 1], [0, 0, 0, 0, 1, undefined, 0]],
  ['AbsTime([Level], 10, 3)', [1, 1, 1, 1, 1], [0, 0, 0, 1, 1]],
  ['DeadBand([Level], 2)', [10, 11, 12, 11], [10, 10, 12, 12]],
  ['Change([Level], 2)', [0, undefined, 9, 11, 12], [0, 0, 0, 0, 1]],
  ['Edge([Level], 1)', [0, 1, 1, 0, 1], [0, 1, 0, 0, 1]],
  ['Edge([Level], 0)', [0, 1, 0], [0, 0, 1]],
  ['Toggle([Level])', [0, 1, 0, 1], [0, 1, 1, 0]],
  ['Latch([Level] == 1, [Level] == 2)', [0, 1, 0, 2, 0], [0, 1, 1, 0, 0]],
])('%s follows its input second by second', (text, inputs, results) => {
  const world = { resolver: new ConfiguredWorld(project, 0).resolver, now: 0, read: () => [inputs[world.now]] };
  const evaluation = new Evaluation(parse(text).syntax!, at(project, 'S1\\PLC'), world);
  expect(inputs.map((_, second) => ((world.now = second), evaluation.run()))).toEqual(results);
});

test('arithmetic agrees with a calculation of the same tree', () => {
  const { term } = fc.letrec<{ term: [string, number] }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.integer({ min: 1, max: 9 }).map((n): [string, number] => [String(n), n]),
      fc
        .tuple(tie('term'), tie('term'), tie('term'))
        .map(([a, b, c]): [string, number] => [`(${a[0]} - ${b[0]} * -${c[0]} + 1)`, a[1] - b[1] * -c[1] + 1]),
    ),
  }));
  fc.assert(
    fc.property(term, ([text, value]) => look(text).result === value),
    SEEDED,
  );
});

test('any text gives a result or an error inside it, and never a crash', () => {
  const piece = fc.constantFrom(
    ...'()[]{}<>\\."?:,+-*/%^!=& \n1é',
    '[Level]',
    '[..]',
    '"a"',
    '1e308',
    '-1',
    '0',
    'Invalid',
    '&&',
    '<<',
    'W',
  );
  const call = fc.tuple(
    fc.constantFrom(...FUNCTIONS.keys()),
    fc.array(fc.constantFrom('1e308', '-1', '0', '0.5', '300', '"a"', '""', 'Invalid', '[Level]', 'W[1]'), {
      maxLength: 5,
    }),
  );
  const texts = fc.oneof(
    fc.array(piece).map((pieces) => pieces.join('')),
    call.map(([name, args]) => `${name}(${args.join()})`),
  );
  fc.assert(
    fc.property(texts, (text) => {
      const { diagnostics, result } = look(text);
      expect(
        diagnostics.filter(({ from, to, message }) => from > to || to > text.length || /too deeply/.test(message)),
      ).toEqual([]);
      expect(typeof result !== 'number' || Number.isFinite(result)).toBe(true);
    }),
    { ...SEEDED, numRuns: 8000 },
  );
});

test.each([
  ['1 + [lev', ['Level']],
  ['[S2\\', ['Level]']],
  ['[<', ['S1', 'S2']],
  ['[..\\..\\pl', ['PLC']],
  ['[Level]\\scaledm', ['UnscaledMin', 'UnscaledMax', 'ScaledMin', 'ScaledMax']],
  ['"[" + pickv', ['PickValid(']],
  ['"pickv', undefined],
  ['[*d', ['*Driver]']],
  ['1 + True', undefined],
])('completion after %s', (before, expected) => {
  expect(suggestionsFor(project, at(project, 'S1\\PLC\\Twice'), before, '')?.options.map(({ apply }) => apply)).toEqual(
    expected,
  );
});
