import { describe, expect, test } from 'vitest';
import { parseEntry } from '../../shared/fields/edit';
import { fitsField } from '../../shared/fields/stored-text';
import { problemsOf } from '../../shared/formats/problems';
import { nameError, nameWarning } from '../../shared/model/names';
import { isExpression, rowsOf, type Params, type Row } from '../../shared/model/values';
import { viewTables, viewTags, type ViewTable } from '../../shared/sql/view-columns';
import { viewNameError } from '../../shared/sql/view-name';
import { TAG_TYPES, fieldsOf, typeOf } from '../../shared/tag-types';
import { wellTestColumns } from '../../shared/tag-types/well-test';
import { targetError, withTargets, writeRowWarning } from '../../shared/tag-types/write-list';
import { at, projectOf, sampleProject } from '../support/projects';
import { examine } from '../../shared/expression/examine';
import { linksOf } from '../../shared/links/links';
import { Resolver } from '../../shared/links/resolver';

function warningsFor(type: string, params: Params) {
  const project = projectOf({ T: { type, ...params } });
  return typeOf(type).warnings!({ project, node: at(project, 'T') }).join(' ');
}

test('no type gives two fields one key or one label', () => {
  for (const type of TAG_TYPES) {
    const declared = [
      ...(type.idFields ?? []),
      ...type.tabs.flatMap((tab) => tab.groups.flatMap((group) => group.fields)),
    ];
    expect(new Set([...fieldsOf(type.name).values()].map((field) => field.label)).size).toBe(declared.length + 4);
  }
});

test('the sample plant has about 300 tags of every type, and breaks no rule', () => {
  const project = sampleProject();
  const { tree } = project;
  expect(Math.abs(tree.size - 300)).toBeLessThan(30);
  expect(
    tree.types
      .list()
      .map(({ label }) => label)
      .sort(),
  ).toEqual([...TAG_TYPES.map(({ name }) => name), 'PressurePoint', 'RainGauge'].sort());
  expect(problemsOf(project)).toEqual([]);
  for (const node of tree.root.descendants()) {
    const { name, type, params } = node.tag;
    const misfits = Object.entries(params).filter(([key, value]) => {
      const field = fieldsOf(type).get(key);
      if (isExpression(value)) return examine(project, node, value.expr).diagnostics.length > 0;
      if (!field) return !['ContextTag', 'PressurePoint', 'RainGauge'].includes(type);
      return (
        !fitsField(field, value) ||
        field.when?.(params) === false ||
        (field.kind === 'edit' && !parseEntry(field, String(value)).ok)
      );
    });
    const faults = [
      nameError(tree, node.parent!, name, node),
      nameWarning(name),
      ...(typeOf(type).warnings?.({ project, node }) ?? []),
      ...misfits,
      ...linksOf(new Resolver(project), node)
        .filter(({ binding }) => !binding)
        .map(({ place }) => place.key),
    ];
    expect(faults.filter(Boolean), node.fullName).toEqual([]);
  }
});

test('an I/O tag warns of an empty range and of setpoints out of order', () => {
  expect(warningsFor('IO', { UnscaledMin: 4, UnscaledMax: 4, AlarmLo: 5, AlarmHi: 2 })).toMatch(
    /range is empty.*do not rise/,
  );
  expect(warningsFor('IO', { UnscaledMin: 0, UnscaledMax: 4, AlarmLo: 0, AlarmHiHi: 2 })).toBe('');
});

describe('a Write List', () => {
  const project = projectOf({
    Writer: { type: 'MultiWrite' },
    Chained: { type: 'MultiWrite' },
    Coil: { type: 'IO', DataType: 'Digital', WriteAddress: '1', PulseDuration: 2 },
    Speed: { type: 'IO', ReadAddress: '2', WriteAddress: '2', ScaledMin: 0, ScaledMax: 60 },
    Note: { type: 'IO', DataType: 'String' },
    Legacy: { type: 'DigitalOutput' },
    Input: { type: 'IO', ReadAddress: '3' },
    Sum: { type: 'IO', DataType: 'Calculation', WriteAddress: '4' },
    TwoBit: { type: 'IO', DataType: '2-bit Digital' },
    Folder: {},
  });
  const writer = at(project, 'Writer');
  const targets = (...names: string[]) => names.map((name) => at(project, name));

  test('takes outputs, memory tags and other MultiWrites', () => {
    const allowed = project.tree.root.children.filter((node) => !targetError(node, writer));
    expect(allowed.map((node) => node.id)).toEqual(['Chained', 'Coil', 'Legacy', 'Note', 'Speed']);
  });

  test("reads one value by each target's data type, invents none, and adds all or nothing", () => {
    expect(withTargets([], writer, targets('Speed', 'Note'), '010').map((row) => row.Value)).toEqual([10, '010']);
    expect(withTargets([], writer, targets('Coil'), '')).toEqual([{ Tag: { ref: 'Coil' } }]);
    expect(() => withTargets([], writer, targets('Speed', 'Coil'), '5')).toThrow(/“Coil”: .* highest value allowed, 1/);
  });

  test('holds 100 rows', () => {
    const rows = rowsOf(Array(99).fill({ Tag: { ref: 'Coil' } }));
    expect(withTargets(rows, writer, targets('Coil'), '1')).toHaveLength(100);
    expect(() => withTargets(rows, writer, targets('Coil', 'Speed'), '1')).toThrow(/room for 1 more/);
  });

  test.each<[string, Row, RegExp]>([
    ['Gone', { Value: 1 }, /not in the project/],
    ['Input', { Value: 1 }, /no write address/],
    ['Coil', {}, /skips this row/],
    ['Coil', { Value: 0 }, /pulsed/],
    ['Coil', { Value: 1 }, /^$/],
    ['Speed', { Value: 'fast' }, /does not suit/],
    ['Speed', { Value: 61 }, /outside/],
    ['Speed', { Value: 60 }, /^$/],
    ['Speed', { Value: { ref: 'Gone' } }, /gives the value/],
  ])('a row for %s with %j warns %s', (ref, cells, warning) => {
    expect(writeRowWarning({ project, node: writer }, { Tag: { ref }, ...cells }) ?? '').toMatch(warning);
  });
});

describe('a Well Test', () => {
  test('has a column for each source that is set, and four for manual BS&W', () => {
    const columns = wellTestColumns({
      Title1: 'No source',
      Source15: 0,
      Title15: 'Gas',
      Color15: '<FFFFEE00>',
      Editable15: true,
      ManualBSW: true,
      BSWColor: '<FFCCFFCC>',
    });
    expect(columns.map(({ title }) => title).join()).toBe(
      'Well ID,Well LSD,Start Time,End Time,Duration,Gas,Total Volume,BS&W,Oil Volume,Water Volume',
    );
    expect(columns[5]).toMatchObject({ colour: '#ffee00', editable: true });
    expect(columns.slice(6).map(({ colour }) => colour)).toEqual(Array(4).fill('#ccffcc'));
  });

  test('needs dates in two of its three time formats, and none in the third', () => {
    const times = { Trigger: 1, StartTime: 1, EndTime: 2 };
    expect(warningsFor('WellTest', { ...times, TimeFormat: 'HHMM' })).toMatch(/needs a start date/);
    expect(warningsFor('WellTest', { ...times, TimeFormat: 'SecondsAndDays', StartDate: 1, EndDate: 1 })).toBe('');
    expect(warningsFor('WellTest', { ...times, TimeFormat: 'Epoch' })).toBe('');
    expect(warningsFor('WellTest', { ...times, TimeFormat: 'Epoch', EndDate: 1 })).toMatch(/Clear the dates/);
  });
});

describe('an SQL View', () => {
  const project = projectOf({
    S: { Area: 'North' },
    'S\\A': { type: 'IO' },
    'S\\B': { type: 'IO', Area: '' },
    C: { type: 'IO' },
    V: { type: 'SQLView', ViewName: 'Mine' },
    W: { type: 'SQLView', ViewName: 'Taken' },
  });
  const context = { project, node: at(project, 'V') };
  const columns = (table: ViewTable) => Array.from({ length: table.length }, (_, index) => table.at(index));

  test.each([
    ['x'.repeat(54), /^$/],
    ['mine', /^$/],
    ['Level & Flow, 1-h!', /^$/],
    ['x'.repeat(55), /at most 54/],
    [' A', /space/],
    ['A_B', /underscore/],
    ['A:B', /colon/],
    ["A'B", /apostrophe/],
    ['A"B', /double quote/],
    ['TAKEN', /“W” already has/],
    ['s\\a', /The tag “S\\A”/],
    ['History', /own tables/],
  ])('the name %j gives %s', (name, error) => expect(viewNameError(name, context) ?? '').toMatch(error));

  test('holds its picks and whatever any query matches, each once', () => {
    const names = (params: Params) => viewTags(project, params).map((node) => node.id);
    expect(names({ Tags: [{ Tag: { ref: 'C' } }], Queries: [{ Name: 'S\\*', Area: 'North' }, { Name: 'C' }] })).toEqual(
      ['C', 'S\\A'],
    );
    expect(names({ Queries: [{ Area: '' }] })).toEqual(['C', 'S\\B']);
  });

  test('names its columns as VTScada does, with attributes only under a bitwise mode', () => {
    const params = { ViewName: 'N', AttributeBits: true, AttributeEditedData: true, TPPAverage: true };
    const tables = viewTables([at(project, 'C')], params);
    expect(columns(tables.raw)).toEqual(['Timestamp', 'C:Value', 'C:Value!', 'C:Value!:EditedData']);
    expect(columns(tables.tpp!)).toEqual(['Timestamp', 'C:Value:Average']);
    expect(warningsFor('SQLView', params)).toMatch(/BitwiseOR or BitwiseAND/);
    const bitwise = { ...params, TPPBitwiseOR: true };
    expect(columns(viewTables([at(project, 'C')], bitwise).tpp!).slice(2)).toEqual([
      'C:Value:BitwiseOR',
      'C:Value!:BitwiseOR',
      'C:Value!:EditedData:BitwiseOR',
    ]);
    expect(warningsFor('SQLView', bitwise)).toBe('');
  });
});
