import { describe, expect, test } from 'vitest';
import { clearBlock, fillDown, fillSeries, pasteBlock } from '../../shared/bulk/block';
import { CellsRefused, draftingIn, editCells, type CellWrite, type NewRows } from '../../shared/bulk/cell-edits';
import { NAME, PARENT, TYPE, fieldColumn } from '../../shared/bulk/columns';
import { compileReplacement, replacements } from '../../shared/bulk/replace';
import { seriesFrom } from '../../shared/bulk/series';
import { withPastedRows } from '../../shared/bulk/write-rows';
import type { Project } from '../../shared/model/project';
import { fromClipboard, toClipboard } from '../../shared/tables/delimited';
import { fieldsOf } from '../../shared/tag-types';
import { finish } from '../../shared/task';
import { contentOf } from '../support/imports';
import { at, namesOf, projectOf } from '../support/projects';

const column = (key: string, type = 'IO') => fieldColumn(fieldsOf(type).get(key)!);
const plant = () =>
  projectOf({
    P1: { type: 'IO', ReadAddress: '40001', ScaledMax: 10 },
    P2: {},
    P3: { type: 'IO' },
    P4: { type: 'IO', DataType: 'Digital' },
  });
const all = (project: Project) => project.tree.root.descendants();
const apply = (project: Project, writes: CellWrite[], added?: NewRows) =>
  project.apply(finish(editCells(project, 'Test', writes, added)));

function refusals(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (error instanceof CellsRefused)
      return error.cells.map(({ tag, field, reason }) => `${tag}, ${field}: ${reason}`);
    throw error;
  }
  return [];
}

test.each([
  [['40001', '40002'], false, '40001 40002 40003 40004'],
  [['Pump 1', 'Pump 2'], false, 'Pump 1 Pump 2 Pump 3 Pump 4'],
  [['00098'], false, '00098 00099 00100 00101'],
  [['N7:0', 'N7:2'], false, 'N7:0 N7:2 N7:4 N7:6'],
  [['P1.DB10.X1', 'P2.DB20.X1'], false, 'P1.DB10.X1 P2.DB20.X1 P3.DB30.X1 P4.DB40.X1'],
  [['0x0E'], false, '0x0E 0x0F 0x10 0x11'],
  [['4.8'], false, '4.8 4.9 4.10 4.11'],
  [['0.1', '0.2'], true, '0.1 0.2 0.3 0.4'],
  [['1', '-1'], true, '1 -1 -3 -5'],
])('the series from %j', (seeds, isQuantity, expected) => {
  expect([0, 1, 2, 3].map(seriesFrom(seeds, isQuantity)).join(' ')).toBe(expected);
});

test('a series needs a number, one shape, and room', () => {
  expect(() => seriesFrom(['Pump'], false)).toThrow('no number');
  expect(() => seriesFrom(['Pump 1', 'Fan 2'], false)).toThrow('more than their numbers');
  expect(() => seriesFrom(['A1', 'A0'], false)(2)).toThrow('below 0');
});

describe('cells', () => {
  test('a fill passes over the cells that do not apply, and a series leaves no gap for them', () => {
    const project = plant();
    apply(project, fillDown(draftingIn(project), { nodes: all(project), columns: [column('ScaledMax')] }));
    apply(
      project,
      fillSeries(draftingIn(project), { nodes: all(project), columns: [column('ReadAddress')] }, () => ['40001']),
    );
    expect(contentOf(project)).toMatchObject({
      P3: { ScaledMax: 10, ReadAddress: '40002' },
      P4: { ReadAddress: '40003' },
    });
    expect([contentOf(project).P2, at(project, 'P4').tag.params.ScaledMax]).toEqual([
      { type: 'ContextTag' },
      undefined,
    ]);
    apply(project, clearBlock({ nodes: all(project), columns: [PARENT, column('ReadAddress')] }));
    expect(contentOf(project).P1).toEqual({ type: 'IO', ScaledMax: 10 });
  });

  test('a paste is all or nothing, by the limits of the editors, and names every refused cell', () => {
    const project = plant();
    const block = { nodes: all(project), columns: [column('ScaledMax'), column('Decimals')] };
    const { writes } = pasteBlock(fromClipboard('1,5\t300\n1\t\n5\t010\n7\t\n'), block, block);
    expect(refusals(() => apply(project, writes))).toEqual(
      [
        /^P1, Scaled maximum:.*comma/,
        /^P1, Digits.*255/,
        /^P2, Scaled maximum:.*no such field/,
        /^P3, Digits.*octal/,
        /^P4, Scaled maximum:.*unused/,
      ].map((it) => expect.stringMatching(it)),
    );
    expect(contentOf(project)).toEqual(contentOf(plant()));
  });

  test('names are checked as they will all be', () => {
    const project = plant();
    apply(
      project,
      fillSeries(draftingIn(project), { nodes: all(project), columns: [NAME] }, () => ['P2']),
    );
    expect(namesOf(project)).toEqual(['P2', 'P3', 'P4', 'P5']);
    expect(
      refusals(() => apply(project, fillDown(draftingIn(project), { nodes: all(project), columns: [NAME] }))),
    ).toHaveLength(3);
    expect(refusals(() => apply(project, [{ node: at(project, 'P2'), column: NAME, text: 'a/b' }]))).toEqual([
      expect.stringContaining('forward slash'),
    ]);
  });

  test('one view name cannot be filled into two views', () => {
    const project = projectOf({ A: { type: 'SQLView' }, B: { type: 'SQLView' } });
    const writes = all(project).map((node) => ({ node, column: column('ViewName', 'SQLView'), text: 'Daily' }));
    expect(refusals(() => apply(project, writes))).toEqual(['B, View name: Another tag is also given “Daily”.']);
  });

  test('rows past the end are new tags; a taken or forbidden name refuses them all', () => {
    const project = plant();
    const rows = (...rows: string[][]) => ({
      parent: at(project, 'P2'),
      columns: [NAME, TYPE, column('ReadAddress')],
      rows,
    });
    apply(project, [], rows(['Well\\Level', '', '00017'], ['Run', 'Digital', '1']));
    expect(contentOf(project)).toMatchObject({
      'P2\\Well': { type: 'ContextTag' },
      'P2\\Well\\Level': { type: 'IO', ReadAddress: '00017' },
      'P2\\Run': { DataType: 'Digital' },
    });
    expect(
      refusals(() => apply(project, [], rows(['Good'], ['run'], ['a:b'], ['X', 'Anlog'])))
        .map((it) => it.slice(0, 9))
        .sort(),
    ).toEqual(['New row 2', 'New row 3', 'New row 4']);
  });

  test('the clipboard keeps line breaks, quotes and empty rows, and makes no formula', () => {
    const rows = [
      ['=A-1', 'two\nlines', '5" pipe'],
      ['', '', ''],
      ['-5', '"quoted"', "'@"],
    ];
    expect(toClipboard(rows)).toMatch(/^'=A-1\t/);
    expect(fromClipboard(toClipboard(rows))).toEqual(rows);
    expect(fromClipboard('"A" pump\t2\r\n')).toEqual([['"A" pump', '2']]);
  });
});

describe('find and replace', () => {
  test.each([
    ['pump', 'Fan', {}, 'Pump 1 pump', 'Fan 1 Fan'],
    ['pump', 'Fan', { matchCase: true }, 'Pump 1 pump', 'Pump 1 Fan'],
    ['400??', '300??', { wildcards: true }, '40012', '30012'],
    ['Pump * speed', 'Speed of pump *', { wildcards: true }, 'Pump 12 speed (Hz)', 'Speed of pump 12 (Hz)'],
    ['*', 'Old *', { wildcards: true }, 'a.b', 'Old a.b'],
    ['(*)', '', { wildcards: true }, 'a(1) b(2)', 'a b'],
    ['a*', 'b', { wildcards: true, wholeCell: true }, 'ca', 'ca'],
    ['a', 'b', { wholeCell: true }, 'aa', 'aa'],
    ['*', '$&', {}, '2*3', '2$&3'],
    ['x', 'y', {}, 'İx', 'İy'],
    [`${'a*'.repeat(40)}b`, '', { wildcards: true }, 'a'.repeat(5000), 'a'.repeat(5000)],
  ])('%s to %s with %j', (find, replacement, options, text, expected) => {
    expect(compileReplacement({ find, replacement, ...options })(text)).toBe(expected);
  });

  test('only chosen fields change, and an expression stays one', () => {
    const project = projectOf({ A: { type: 'IO', Description: { expr: '"press"' }, Units: 'press' } });
    apply(
      project,
      finish(
        replacements(draftingIn(project), all(project), [column('Description')], {
          find: 'press',
          replacement: 'flow',
        }),
      ),
    );
    expect(contentOf(project).A).toEqual({ type: 'IO', Description: { expr: '"flow"' }, Units: 'press' });
  });
});

test('a write list takes pasted rows, read by each target’s type, all or none', () => {
  const project = projectOf({
    Run: { type: 'IO', DataType: 'Digital' },
    Speed: { type: 'IO' },
    In: { type: 'IO', ReadAddress: '1' },
    Halt: { type: 'MultiWrite' },
  });
  const paste = (text: string) => withPastedRows(project.tree, at(project, 'Halt'), text);
  expect(paste('Tag\tValue\nrun\t0\nSpeed\ttag: In\nSpeed\texpression: [In] * 2\nRun\n')).toEqual([
    { Tag: { ref: 'Run' }, Value: 0 },
    { Tag: { ref: 'Speed' }, Value: { ref: 'In' } },
    { Tag: { ref: 'Speed' }, Value: { expr: '[In] * 2' } },
    { Tag: { ref: 'Run' } },
  ]);
  expect(refusals(() => paste('Run\t2\nIn\t1\nNone\t1\nSpeed\t1'))).toEqual(
    [/^Row 1, Value/, /^Row 2, Tag:.*an input/, /^Row 3, Tag/].map((it) => expect.stringMatching(it)),
  );
  expect(() => paste('Run\t1\n'.repeat(101))).toThrow('holds 100 rows');
});
