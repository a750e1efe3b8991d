import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { setFileText } from '../../shared/edits/files';
import { InputError } from '../../shared/errors';
import { decodeText, encodeText } from '../../shared/formats/encoding';
import { findProperties, parseSettings } from '../../shared/formats/settings';
import { withComment, withName, withSetting, withoutLine } from '../../shared/formats/settings-edits';
import { FIXTURE_APPLICATION, changedLines } from '../support/files';
import { SEEDED } from '../support/projects';

const fixture = readFileSync(`${FIXTURE_APPLICATION}/Settings.Dynamic`, 'utf8');
const values = (text: string, section: string, name: string) =>
  findProperties(parseSettings(text), section, name).map(({ value }) => value);
const aligned = (name: string, value: string) => `  ${name.padEnd(32)} = ${value}`;

describe('encodings', () => {
  const text = '[S]\r\nUnit = °C €';
  const utf16 = (content: string) => Buffer.from(content, 'utf16le');
  test.each([
    ['utf-8', false, Buffer.from(text)],
    ['utf-8', true, Buffer.from(`\uFEFF${text}`)],
    ['utf-16le', true, utf16(`\uFEFF${text}`)],
    ['utf-16le', false, utf16(text)],
    ['utf-16be', true, utf16(`\uFEFF${text}`).swap16()],
    ['windows-1252', false, Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ])('%s, mark %s', (encoding, bom, bytes) => {
    expect(decodeText('f', bytes)).toEqual({ text, encoding, bom });
    expect(Buffer.from(encodeText(decodeText('f', bytes)))).toEqual(bytes);
  });

  test('any bytes come back the same, or are refused', () => {
    fc.assert(
      fc.property(
        fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]),
        fc.uint8Array({ maxLength: 40 }),
        (mark, rest) => {
          const bytes = Uint8Array.from([...mark, ...rest]);
          try {
            expect(encodeText(decodeText('f', bytes))).toEqual(bytes);
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
          }
        },
      ),
      { ...SEEDED, numRuns: 2000 },
    );
  });

  test('a character that the file cannot hold is refused', () => {
    expect(() => setFileText({ id: 'a.ini', text: '', encoding: 'windows-1252', bom: false }, 'Ω', 'Set')).toThrow(
      /no character “Ω”/,
    );
  });
});

describe('reading', () => {
  test('ignores case, splits at the first "=", and keeps repeated names in order', () => {
    expect(values(fixture, 'SYSTEM', 'page')).toEqual(['Overview(1 = 1)']);
    expect(values(fixture, 'SecurityManager-Admin', 'AutoLogoff')).toEqual(['20']);
    expect(values(fixture, '[Application]', 'Name')).toEqual(['Fixture', 'Fixture merged']);
    expect([
      values(fixture, 'System', 'SecuredVoiceCallAck'),
      values(fixture, 'Application', 'SecuredVoiceCallAck'),
    ]).toEqual([['1'], ['0']]);
    expect(values(fixture, 'System', 'MaxCallAlarmPriorityReported')).toEqual(['']);
  });

  test('brackets choose between a hidden and a visible section of one name', () => {
    const text = '[A]\nx=1\n<A>\nx=2';
    expect(['[a]', '<a>', 'a'].map((section) => values(text, section, 'x'))).toEqual([['1'], ['2'], ['1', '2']]);
  });

  test('reports damaged lines, and gives nothing under a damaged header to the section above', () => {
    const text = '[A]\nstray\n=======\n[B\nx=1';
    expect(parseSettings(text).damaged.map(({ line }) => line)).toEqual([2, 3, 4]);
    expect(values(text, 'A', 'x')).toEqual([]);
  });
});

describe('writing', () => {
  test('one changed value changes one line, and keeps its spelling and line end', () => {
    expect(changedLines(fixture, withSetting(fixture, 'system', 'rosterdelay', '25'))).toEqual([
      `${aligned('RosterDelay', '25')}\r`,
    ]);
    expect(changedLines(fixture, withSetting(fixture, 'System', 'MaxCallAlarmPriorityReported', '3'))).toEqual([
      `${aligned('MaxCallAlarmPriorityReported', '3')}\r`,
    ]);
    expect(withSetting('[A]\rx=1\ny = 2\r\nz=3', 'A', 'y', '')).toBe('[A]\rx=1\ny =\r\nz=3');
    expect(withSetting('[A]\nx=1\r\nz=3', 'A', 'z', '$&')).toBe('[A]\nx=1\r\nz=$&');
  });

  test("a new property goes at the end of its section, in its neighbours' layout", () => {
    expect(withSetting(fixture, 'System', 'DialOnClear', '1')).toBe(
      fixture.replace('[Application]', `${aligned('DialOnClear', '1')}\r\n[Application]`),
    );
    expect(withSetting('[A]\r\nNorth=1', 'a', 'South', '0')).toBe('[A]\r\nNorth=1\r\nSouth=0');
    expect(withSetting('[A]\nabc   = 1\n;note\n\n[B]\n', 'A', 'd', '2')).toBe(
      '[A]\nabc   = 1\n;note\nd     = 2\n\n[B]\n',
    );
  });

  test('a missing section is created', () => {
    expect(withSetting(fixture, '<Extra>', 'A', '1')).toBe(
      `${fixture.slice(0, -2)}<Extra>\r\n${aligned('A', '1')}\r\n\r\n`,
    );
    expect(withSetting('', 'System', 'A', '1')).toBe(`[System]\n${aligned('A', '1')}\n`);
  });

  test('a repeated name needs its occurrence', () => {
    expect(() => withSetting(fixture, 'Application', 'Name', 'X')).toThrow(/lines 11, 16/);
    expect(values(withSetting(fixture, 'Application', 'Name', 'X', 2), 'Application', 'Name')).toEqual([
      'Fixture',
      'X',
    ]);
    expect(() => withSetting(fixture, 'Application', 'Name', 'X', 9)).toThrow(/no occurrence 9/);
  });

  test("a property's comment is the line below, and goes when the property does", () => {
    const text = `[A]\n${aligned('x', '1')}\n${' '.repeat(37)};old\n${aligned('y', '2')}\n`;
    const [x] = parseSettings(text).properties;
    expect(withComment(text, x!, 'new')).toBe(text.replace('old', 'new'));
    expect(withName(text, x!, 'longer')).toBe(text.replace(aligned('x', '1'), aligned('longer', '1')));
    expect(withoutLine(text, 2)).toBe(`[A]\n${aligned('y', '2')}\n`);
  });

  test('any text is either refused or read back exactly, with nothing else changed', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab =;[]<>|"\n\r\t\u2028\uFEFF\x1aé'), maxLength: 5 });
    const facts = (content: string) =>
      parseSettings(content).properties.map(({ section, name, value }) => [section?.name, name, value]);
    let accepted = 0;
    fc.assert(
      fc.property(
        fc.oneof(fc.constant('System'), text),
        fc.oneof(fc.constant('Fresh'), text),
        text,
        (section, name, value) => {
          let written;
          try {
            written = withSetting(fixture, section, name, value);
          } catch (error) {
            expect(String(error)).toMatch(/cannot/);
            return;
          }
          accepted++;
          expect(values(written, section, name)).toEqual([value]);
          expect(facts(written).filter(([, other]) => other !== name)).toEqual(facts(fixture));
        },
      ),
      { ...SEEDED, numRuns: 2000 },
    );
    expect(accepted).toBeGreaterThan(100);
  });
});
