import { describe, expect, test } from 'vitest';
import { cssColour, isTooDarkForBlack, parseColour } from '../../shared/fields/colour';
import { parseAnyConstant, parseEntry } from '../../shared/fields/edit';
import { marksOf } from '../../shared/fields/marks';
import { customPrivileges } from '../../shared/fields/privileges';
import { describePropertyValue } from '../../shared/fields/properties';
import { standardOffset } from '../../shared/fields/time-zones';
import { FIXTURE_APPLICATION } from '../support/files';
import { at, openPath, projectOf } from '../support/projects';
import { parseExpression } from '../../shared/fields/entries';

describe('Edit', () => {
  test.each([
    ['byte', '255', 255],
    ['byte', '010', 8],
    ['byte', '0xFF', 255],
    ['byte', '0', 0],
    ['short', '-32768', -32768],
    ['short', '-0x10', -16],
    ['long', ' 2147483647 ', 2147483647],
    ['long', '-0', 0],
    ['long', '', undefined],
    ['double', '010', 10],
    ['double', '-1.5e3', -1500],
    ['text', '010', '010'],
    ['octal', '17', '17'],
    ['octal', '37777777777', '37777777777'],
    ['hexadecimal', 'ff', 'FF'],
    ['hexadecimal', '0x10', '10'],
  ] as const)('%s reads %j as %j', (type, typed, value) => {
    const entry = parseEntry({ type }, typed);
    expect(entry.ok && entry.value).toBe(value);
  });

  test.each([
    ['byte', '256', /highest value allowed, 255/],
    ['byte', '-1', /lowest value allowed, 0/],
    ['byte', '0x100', /256 in decimal/],
    ['short', '32768', /32,767/],
    ['long', '2147483648', /2,147,483,647/],
    ['long', '08', /leading 0 means octal/],
    ['long', '1.5', /whole number/],
    ['long', '12abc', /whole number/],
    ['double', '1,5', /comma/],
    ['double', '0x10', /not a decimal/],
    ['double', '1e999', /too large/],
    ['double', 'Infinity', /not a decimal/],
    ['octal', '8', /not octal/],
    ['octal', '40000000000', /4,294,967,295/],
    ['hexadecimal', 'G', /not hexadecimal/],
    ['hexadecimal', '100000000', /4,294,967,295/],
  ] as const)('%s refuses %j', (type, typed, reason) =>
    expect(parseEntry({ type }, typed)).toEqual({ ok: false, reason: expect.stringMatching(reason) }),
  );

  test('says what a number in another base is in decimal', () => {
    expect(parseEntry({ type: 'long' }, '010')).toMatchObject({ note: '010 is octal: 8 in decimal.' });
    expect(parseEntry({ type: 'hexadecimal' }, '10')).toMatchObject({ note: '10 is 16 in decimal.' });
  });

  test('limits are inclusive, and apply to the value of a number and the length of a text', () => {
    const accepts = (format: Parameters<typeof parseEntry>[0], ...entries: string[]) =>
      entries.map((typed) => parseEntry(format, typed).ok);
    expect(accepts({ type: 'double', low: 98.6, high: 100 }, '98.5', '98.6', '100', '100.1')).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(accepts({ type: 'text', low: 2, high: 3 }, '', 'a', 'ab', 'abc', 'abcd')).toEqual([
      false,
      false,
      true,
      true,
      false,
    ]);
    expect(accepts({ type: 'hexadecimal', high: 16 }, '10', '11')).toEqual([true, false]);
    expect(accepts({ type: 'text' }, 'x'.repeat(32_767), 'x'.repeat(32_768))).toEqual([true, false]);
    expect([65_535, 65_536].map((length) => parseExpression('1'.padEnd(length)).ok)).toEqual([true, false]);
  });

  test('a constant of no fixed type is a number only if it prints the same', () => {
    expect(['7', '007', '1E3', '1.50', 'NaN'].map(parseAnyConstant)).toMatchObject([
      { value: 7 },
      { value: '007' },
      { value: '1E3' },
      { value: '1.50' },
      { value: 'NaN' },
    ]);
  });
});

test('colours', () => {
  expect(parseColour('#d6e8ff')).toEqual({ ok: true, value: '<FFD6E8FF>' });
  expect(parseColour('red').ok).toBe(false);
  expect([cssColour('<80102030>'), cssColour('url(x)')]).toEqual(['#102030', undefined]);
  // #757575 is the darkest grey on which black reaches 4.5 to 1.
  expect(['#747474', '#757575'].map(isTooDarkForBlack)).toEqual([true, false]);
});

test('a time zone gives its standard time in either hemisphere', () => {
  const zones = ['America/Edmonton', 'Australia/Sydney', 'America/St_Johns', 'UTC', 'Mars/Olympus'];
  expect(zones.map((zone) => standardOffset(zone, 2024))).toEqual([-420, 600, -210, 0, undefined]);
});

test('custom privileges are numbered from 16 and listed by position', async () => {
  expect(customPrivileges(await openPath(FIXTURE_APPLICATION))).toEqual([
    { value: 17, label: 'Valves (17)' },
    { value: 16, label: 'Pumps, all (16)' },
  ]);
});

test("a Context property's reading is explained where it could surprise", () => {
  expect(describePropertyValue('0xFFFFFFFF')).toMatch(/number -1\./);
  expect(describePropertyValue('1e3')).toMatch(/as text/);
  expect(describePropertyValue('1234567890123456')).toMatch(/as text/);
  expect(describePropertyValue('123456789012345')).toBeUndefined();
});

test('the four field colours', async () => {
  const project = projectOf({ A: { Area: 'North' }, 'A\\B': { Area: '', Trigger: { expr: '1' } } });
  const [a, b] = [at(project, 'A'), at(project, 'A\\B')];
  expect(marksOf(a, 'Area', a.tag)).toEqual([]);
  expect(marksOf(b, 'Area', b.tag)).toEqual(['override']);
  expect(marksOf(b, 'Trigger', b.tag)).toEqual(['expression']);
  expect(marksOf(b, 'Trigger', a.tag)).toEqual(['changed', 'expression']);
  const style = at(await openPath(FIXTURE_APPLICATION), 'SystemStyle');
  expect(marksOf(style, 'P_OnColor', style.tag)).toEqual(['type-override']);
});
