import { describe, expect, test } from 'vitest';
import { duplicateTags } from '../../shared/edits/copy';
import { renameProperty, revertParameter, setParameter } from '../../shared/edits/parameters';
import { addTag, deleteTags, moveTags, renameTag } from '../../shared/edits/tags';
import { examine } from '../../shared/expression/examine';
import { marksOf } from '../../shared/fields/marks';
import { declaredModules } from '../../shared/formats/modules';
import { review } from '../../shared/links/review';
import { invert, type Change } from '../../shared/model/change';
import { displayValue } from '../../shared/model/display';
import type { Value } from '../../shared/model/values';
import { typeIn } from '../../shared/tag-types/in-project';
import { createType, removeType } from '../../shared/user-types/define';
import { createInstances, specsFromPattern, specsFromTable } from '../../shared/user-types/instantiate';
import { Origins, hasOverrides } from '../../shared/user-types/members';
import { redefineType } from '../../shared/user-types/redefine';
import { at, fileText, namesOf, openFile, openFolder, projectOf } from '../support/projects';

/** A type Pump, made from S\P1, with the instances P2 and P3. */
function pumps() {
  const project = projectOf({
    Tank: { type: 'IO' },
    S: { Area: 'North' },
    'S\\P1': { Area: 'Own', Base: '100' },
    'S\\P1\\Cmd': { type: 'IO', WriteAddress: { expr: '[Base] + 1' }, ScaledMax: 60 },
    'S\\P1\\Calc': {
      type: 'IO',
      DataType: 'Calculation',
      Calculation: { expr: '[<S\\P1\\Cmd>] + [P1\\Cmd] + [<Tank>]' },
    },
    'S\\P1\\Halt': { type: 'MultiWrite', WriteList: [{ Tag: { ref: 'S\\P1\\Cmd' }, Value: { ref: 'Tank' } }] },
  });
  const commit = (change: Change) => project.apply(review(project, change).change);
  const node = (name: string) => at(project, name);
  const tools = {
    project,
    commit,
    node,
    type: (name = 'Pump') => project.userTypes.get(name)!,
    set: (name: string, key: string, value: Value) => commit(setParameter(node(name), key, value)),
    add: (parent: string, name: string) => commit(addTag(project.tree, node(parent), { name, type: 'IO', params: {} })),
    shown: (name: string, key: string) => displayValue(project.tree, node(name).tag.params[key]),
    redefine: (name: string) => commit(redefineType(project, node(name)).change),
    /** The tags that differ from what their type gives, or that it does not give. */
    differing: () =>
      project.tree.root
        .descendants()
        .filter((each) => {
          const origin = new Origins(project).of(each);
          return origin && (!origin.given || hasOverrides(each.tag, origin.given));
        })
        .map(({ fullName }) => fullName),
  };
  commit(createType(project, node('S\\P1'), 'Pump'));
  commit(createInstances(project, tools.type(), node('S'), specsFromPattern('P{2..3}')).change);
  return tools;
}

test('instances have links of their own, share the outer ones, and start without overrides', () => {
  const { project, node, shown, differing, commit } = pumps();
  expect(shown('S\\P2\\Halt', 'WriteList')).toBe('Tag: S\\P2\\Cmd, Value: Tank');
  expect(['S\\P1\\Calc', 'S\\P3\\Calc'].map((name) => shown(name, 'Calculation'))).toEqual(
    Array(2).fill('[Cmd] + [Cmd] + [<Tank>]'),
  );
  expect([node('S\\P2').area, node('S\\P2').tag.type, differing()]).toEqual(['North', 'Pump', []]);
  commit(duplicateTags(project, [node('S\\P2')]).change);
  expect(differing()).toEqual([]);
  expect(fileText(openFile('a.tagwright', fileText(project)))).toBe(fileText(project));
});

test.each([
  ['Two Words', /one word/],
  ['x'.repeat(32), /at most 31/],
  ['pump', /already a type/],
  ['Alarm', /already a type/],
  ['Cmd', /cannot share its name/],
])('the type name %s is refused', (name, message) => {
  const { project, node } = pumps();
  expect(() => createType(project, node('S'), name)).toThrow(message);
});

test('an override is marked, and can be reverted', () => {
  const { project, node, set, commit, differing } = pumps();
  set('S\\P2\\Cmd', 'WriteAddress', '7');
  const cmd = node('S\\P2\\Cmd');
  const { given } = new Origins(project).of(cmd)!;
  expect([marksOf(cmd, 'WriteAddress', cmd.tag, given), marksOf(cmd, 'ScaledMax', cmd.tag, given)]).toEqual([
    ['replaces-expression', 'type-override'],
    [],
  ]);
  commit(revertParameter(cmd, 'WriteAddress', given!));
  expect(differing()).toEqual([]);
  expect(() => moveTags([cmd], node('S'))).toThrow(/user-defined type/);
});

describe('redefining', () => {
  test('makes every instance follow, and keeps its overrides, additions and deletions', () => {
    const { project, node, set, add, commit, shown, differing } = pumps();
    set('S\\P2\\Cmd', 'ScaledMax', 50);
    add('S\\P2', 'Extra');
    commit(deleteTags([node('S\\P3\\Calc')]));
    set('Tank', 'StartCondition', { expr: '[S\\P3\\Cmd]' });

    set('S\\P1\\Cmd', 'ScaledMax', 70);
    set('S\\P1\\Cmd', 'Units', 'Hz');
    commit(renameTag(project.tree, node('S\\P1\\Cmd'), 'Speed'));
    commit(deleteTags([node('S\\P1\\Halt')]));
    add('S\\P1', 'Fault');
    add('S\\P1\\Calc', 'Inner');
    const before = fileText(project);
    const proposal = redefineType(project, node('S\\P1'));
    const { change } = review(project, proposal.change);
    project.apply(change);

    expect(
      namesOf(project)
        .filter((name) => /P[23]\\/.test(name))
        .join(),
    ).toBe('S\\P2\\Calc,S\\P2\\Calc\\Inner,S\\P2\\Extra,S\\P2\\Fault,S\\P2\\Speed,S\\P3\\Fault,S\\P3\\Speed');
    expect(
      ['S\\P2\\Speed', 'S\\P3\\Speed'].map((name) => `${shown(name, 'ScaledMax')} ${shown(name, 'Units')}`),
    ).toEqual(['50 Hz', '70 Hz']);
    expect([shown('S\\P2\\Calc', 'Calculation'), shown('Tank', 'StartCondition')]).toEqual([
      '[Speed] + [Speed] + [<Tank>]',
      '[S\\P3\\Speed]',
    ]);
    expect(differing()).toEqual(['S\\P2\\Extra', 'S\\P2\\Speed']);
    expect(proposal.effects).toContainEqual(
      expect.objectContaining({ tag: 'S\\P2\\Speed', field: 'Scaled maximum', message: 'Keeps its override, “50”.' }),
    );
    project.apply(invert(change));
    expect(fileText(project)).toBe(before);
  });

  test('with 25 new members of which the 21st cannot be added changes nothing, and names it', () => {
    const { project, node, add } = pumps();
    for (let n = 1; n <= 25; n++) add('S\\P1', `Member ${n}`);
    add('S\\P3', 'member 21');
    const before = fileText(project);
    expect(() => redefineType(project, node('S\\P1'))).toThrow(/Nothing was changed, because of “S\\P3\\Member 21”/);
    expect(fileText(project)).toBe(before);
  });

  test('reaches instances inside another type, and that type too', () => {
    const { project, node, set, add, commit, type, shown, redefine, differing } = pumps();
    commit(createType(project, node('S'), 'Station'));
    const station = (name: string) =>
      commit(createInstances(project, type('Station'), project.tree.root, specsFromPattern(name)).change);
    station('T');
    set('S\\P1\\Cmd', 'ScaledMax', 70);
    add('S\\P1', 'Fault');
    redefine('S\\P1');
    station('U');
    expect(['T\\P3\\Cmd', 'U\\P2\\Cmd'].map((name) => shown(name, 'ScaledMax'))).toEqual(['70', '70']);
    expect([namesOf(project).filter((name) => name.endsWith('Fault')).length, differing()]).toEqual([9, []]);
    set('T\\P2\\Fault', 'Description', 'Only the second pump');
    redefine('T');
    expect([shown('U\\P2\\Fault', 'Description'), shown('U\\P3\\Fault', 'Description'), differing()]).toEqual([
      'Only the second pump',
      '',
      [],
    ]);
    expect(shown('U\\P2\\Halt', 'WriteList')).toContain('U\\P2\\Cmd');
  });
});

test('renaming a tag that a type refers to repairs the type as well', () => {
  const { project, node, commit, differing, type } = pumps();
  commit(renameTag(project.tree, node('Tank'), 'Tower'));
  expect([JSON.stringify(type()).includes('[<Tower>]'), differing()]).toEqual([true, []]);
});

test('a relative reference that leaves the instance is repaired in the type only if every instance agrees', () => {
  const { project, node, set, add, commit, redefine, differing, type } = pumps();
  add('S', 'Level');
  set('S\\P1\\Calc', 'Calculation', { expr: '[Level] + [Cmd]' });
  redefine('S\\P1');
  commit(renameTag(project.tree, node('S\\Level'), 'Depth'));
  expect([JSON.stringify(type()).includes('[Depth] + [Cmd]'), differing()]).toEqual([true, []]);

  const elsewhere = createInstances(project, type(), project.tree.root, specsFromPattern('Far')).change;
  expect(review(project, elsewhere).breaks).toMatchObject([
    { tag: 'Far\\Calc', message: '[Depth] names nothing from there.' },
  ]);
  commit(elsewhere);
  commit(renameTag(project.tree, node('S\\Depth'), 'Head'));
  expect([JSON.stringify(type()).includes('[Depth] + [Cmd]'), differing().length]).toEqual([true, 3]);
});

test("renaming a type's property takes each instance's override and references along", () => {
  const { project, node, set, commit, redefine } = pumps();
  set('S\\P2', 'Base', '200');
  commit(renameProperty(node('S\\P1'), 'Base', 'First'));
  redefine('S\\P1');
  expect([node('S\\P2').tag.params, node('S\\P3').tag.params]).toEqual([{ First: '200' }, { First: '100' }]);
  expect(examine(project, node('S\\P2\\Cmd'), 'WriteAddress').result).toBe(201);
});

describe('creating instances', () => {
  test('makes two hundred from a pattern, or none if one name is taken', () => {
    const { project, node, type, commit } = pumps();
    expect(() => specsFromPattern('P{1...3}')).toThrow(/one range/);
    expect(() => createInstances(project, type(), node('S'), specsFromPattern('P{3..200}'))).toThrow(
      /^“P3”: There is already/,
    );
    commit(createInstances(project, type(), node('S'), specsFromPattern('Lift {001..200} A')).change);
    expect([project.tree.types.count('Pump'), node('S\\Lift 200 A').children.length]).toEqual([203, 3]);
    expect(() => removeType(project, type())).toThrow(/203 instances/);
  });

  test('takes overrides from a pasted table', () => {
    const { project, node, type, commit, differing } = pumps();
    const table = 'Base\tname\tCmd\\Scaled maximum\tcmd\\ReadAddress\r\n200\tEast\t\t00017\r\n\r\n\tWest\t45.5\t\r\n';
    commit(createInstances(project, type(), node('S'), specsFromTable(project, type(), table)).change);
    expect(differing()).toEqual(['S\\East', 'S\\East\\Cmd', 'S\\West\\Cmd']);
    expect([node('S\\East\\Cmd').tag.params.ReadAddress, node('S\\West\\Cmd').tag.params.ScaledMax]).toEqual([
      '00017',
      45.5,
    ]);
    expect(examine(project, node('S\\East\\Cmd'), 'WriteAddress').result).toBe(201);
  });

  test.each([
    ['Base\n1', /must be Name/],
    ['Name,Nope\\Units\nA,1', /names no member/],
    ['Name,Cmd\\Unit\nA,1', /names no field/],
    ['Name,Cmd\\DataType\nA,Analog\nB,Anlog', /^Row 3, Cmd\\DataType: “Anlog” is not one of/],
    ['Name,Cmd\\DisplayOrder\nA,010', /^Row 2.*octal/],
    ['Name\nA\na', /^Row 3: This name is given twice/],
    ['Name;Base\r\nA;1\nB;2;stray', /^Row 3: “stray” stands under no heading/],
  ])('refuses the table %j', (table, message) => {
    const { project, node, type } = pumps();
    expect(() => createInstances(project, type(), node('S'), specsFromTable(project, type(), table))).toThrow(message);
  });
});

test("a custom type gets a typed editor from its file's TagField metadata", () => {
  const appRoot =
    '{ [ (POINTS) Fake Module "x"; }\n[ [(POINTS) {types} Gauge Module "My Gauge.SRC"; ]\n[ (PLUGINS) Filter module FILTER.SRC; ] Loose Module "L"; ]';
  expect(declaredModules(appRoot).map(({ name, file, block }) => `${block}:${name}:${file}`)).toEqual([
    'POINTS:Gauge:My Gauge.SRC',
    'PLUGINS:Filter:FILTER.SRC',
    ':Loose:L',
  ]);
  const source =
    '{ a gauge (new) }\n(\n Name <:TagField("SQL_VARCHAR(255)", "Name", 0 ):> };\n Label <:TagField("SQL_VARCHAR(8)", "Label; short", 5):> { c; };\n Gain <: TagField("SQL_DOUBLE", "Gain (x)", 4) :>;\n On <:TagField("SQL_BIT", Invalid, 6):>;\n)\n[ Other; ]';
  const project = openFolder({ 'AppRoot.SRC': appRoot, 'My Gauge.SRC': source });
  expect(typeIn(project, 'Gauge').tabs[0]!.groups[0]!.fields).toMatchObject([
    { key: 'Gain', label: 'Gain (x)', type: 'double' },
    { key: 'Label', label: 'Label; short', type: 'text', high: 8 },
    { key: 'On', type: 'byte', high: 1 },
  ]);
});
