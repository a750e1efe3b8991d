import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { copyTags, pasteTags } from '../../shared/edits/copy';
import { addTag, moveTags, renameTag } from '../../shared/edits/tags';
import { nameWarning, shortNameError } from '../../shared/model/names';
import { compareNatural } from '../../shared/text';
import { SEEDED, at, projectOf } from '../support/projects';

describe('a short name', () => {
  test.each([
    ['', /needs a name/],
    ['x'.repeat(65), /at most 64 characters; this one has 65/],
    [' Pump', /begin with a space/],
    ['Pump ', /end with a space/],
    ['A\\B', /backslash/],
    ['A/B', /forward slash/],
    ['A:B', /colon/],
    ['A*B', /asterisk/],
    ['A?B', /question mark/],
    ['A"B', /double quote/],
    ['A<B', /less-than/],
    ['A>B', /greater-than/],
    ['A|B', /vertical bar/],
    ['A\tB', /control character/],
    ['51', /only a number/],
    ['-2.5', /only a number/],
    ['0x1F', /only a number/],
    ['E1', /number with an exponent/],
    ['1e3', /number with an exponent/],
    ['TagBrowser', /reserved word/],
    ['test', /reserved word/],
    ['Value', /tag property/],
    ['AREA', /tag property/],
    ['Calculation', /tag type/],
    ['Analog Status', /tag type/],
  ])('%j is refused', (name, message) => expect(shortNameError(name)).toMatch(message));

  test.each(['Station 51', 'x'.repeat(64), 'E', 'E1A', 'PE1', 'FT-101', 'a;b=[c]', 'Débit', '__proto__'])(
    '%j is allowed',
    (name) => {
      expect([shortNameError(name), nameWarning(name)]).toEqual([undefined, undefined]);
    },
  );

  test.each([
    ['Max', /function/],
    ['stop', /function/],
    ['P.1', /full stop/],
    ['A  B', /two spaces/],
  ])('%j only draws a warning', (name, message) => {
    expect(shortNameError(name)).toBeUndefined();
    expect(nameWarning(name)).toMatch(message);
  });
});

describe('a name in its place', () => {
  const [a, b, c] = ['a'.repeat(60), 'b'.repeat(64), 'c'.repeat(64)];
  // 60 + 64 + 64 + 62 and three backslashes make exactly 253.
  const deepest = `${a}\\${b}\\${c}\\${'d'.repeat(62)}`;
  const deep = () =>
    projectOf({ [a]: {}, [`${a}\\${b}`]: {}, [`${a}\\${b}\\${c}`]: {}, [deepest]: {}, P: { type: 'Lift' } });
  const draft = (name: string) => ({ name, type: 'IO', params: {} });

  test('may make a full name of 253 characters, and no more', () => {
    const project = deep();
    const parent = at(project, deepest).parent!;
    expect(addTag(project.tree, parent, draft('e'.repeat(62))).edits).toHaveLength(1);
    expect(() => addTag(project.tree, parent, draft('e'.repeat(63)))).toThrow(/254 characters; the limit is 253/);
  });

  test('cannot push a descendant past the limit by a rename, a move or a paste', () => {
    const project = deep();
    const top = at(project, a);
    expect(renameTag(project.tree, top, 'z'.repeat(60)).edits).toHaveLength(1);
    expect(() => renameTag(project.tree, top, 'z'.repeat(61))).toThrow(/descendant .* 254 characters/);
    expect(() => moveTags([top], at(project, 'P'))).toThrow(/descendant .* 255 characters/);
    expect(() => pasteTags(project, copyTags(project, [top]), at(project, 'P'))).toThrow(/255 characters/);
  });

  test("clashes with a sibling in any case and with the project's own types, but not with itself", () => {
    const project = deep();
    expect(() => addTag(project.tree, project.tree.root, draft('p'))).toThrow(/already a tag named “P”/);
    expect(() => addTag(project.tree, project.tree.root, draft('lift'))).toThrow(/tag type/);
    expect(renameTag(project.tree, at(project, 'P'), 'p').edits).toHaveLength(1);
  });
});

test('names sort by their numbers, in a total order', () => {
  expect(['p10', 'p2', 'p', 'p2a', 'p1 b', 'o9'].sort(compareNatural)).toEqual(['o9', 'p', 'p1 b', 'p2', 'p2a', 'p10']);
  const name = fc.string({ unit: fc.constantFrom(...'019a -'), maxLength: 4 });
  fc.assert(
    fc.property(name, name, name, (x, y, z) => {
      expect(compareNatural(x, y) === 0).toBe(x === y);
      expect(Math.sign(compareNatural(x, y)) + Math.sign(compareNatural(y, x))).toBe(0);
      if (compareNatural(x, y) < 0 && compareNatural(y, z) < 0) expect(compareNatural(x, z)).toBeLessThan(0);
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});
