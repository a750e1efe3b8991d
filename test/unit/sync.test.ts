import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { Comparison } from '../../shared/compare/comparison';
import { setParameter } from '../../shared/edits/parameters';
import { addTag, deleteTags, moveTags, renameTag, setEnabled } from '../../shared/edits/tags';
import { Refusal } from '../../shared/errors';
import type { Mapping } from '../../shared/import/layout';
import { readListFile } from '../../shared/import/list-file';
import { understand } from '../../shared/import/reading';
import { forgetOriginals } from '../../shared/model/originals';
import type { Project } from '../../shared/model/project';
import type { Params, Value } from '../../shared/model/values';
import { changeSteps, type Step } from '../../shared/sync/change-sheet';
import { changeSheetPage } from '../../shared/sync/change-sheet-page';
import { planSync } from '../../shared/sync/sync-plan';
import { finish } from '../../shared/task';
import { tagwright, writeTree } from '../support/files';
import { commit, contentOf, imported } from '../support/imports';
import { SEEDED, at, fileText, namesOf, openFile, projectOf, scratchFolder } from '../support/projects';
import { EXPORT_INFO, hasLibreOffice, throughLibreOffice, vtscadaExport, workbookOf } from '../support/workbooks';

const opened = () => openFile('export.xlsx', vtscadaExport());
const set = (project: Project, name: string, key: string, value?: Value) =>
  commit(project, setParameter(at(project, name), key, value));
const add = (project: Project, parent: string, name: string, type: string, params: Params = {}) =>
  commit(
    project,
    addTag(project.tree, parent === '' ? project.tree.root : at(project, parent), { name, type, params }),
  );
const stepsOf = (project: Project) => finish(changeSteps(project, finish(Comparison.sinceOpened(project))));
const inWords = (steps: readonly Step[]) =>
  steps.map(({ action, tag, tab, field, before, after }) => [action, tag, tab, field, before, after].join('|'));
const sync = (project: Project, bytes: Uint8Array = vtscadaExport(), mapping?: Mapping) =>
  finish(planSync(project, understand(project, finish(readListFile('export.xlsx', bytes)), { mapping })));

test('an export opens: a sheet for each type, IDs, overrides, bound and unknown columns', () => {
  const project = opened();
  expect(contentOf(project)).toEqual({
    Intake: { type: 'ContextTag', Area: 'North', Description: 'Raw water intake' },
    'Intake\\Flow': { type: 'IO', Description: 'Intake flow', ReadAddress: '1E3', ScaledMax: 100, EngUnit: 'L/s' },
    'Intake\\Level': {
      type: 'IO',
      Description: 'Wet well level',
      ReadAddress: '00017',
      ScaledMax: 100,
      OPCPublish: true,
      DataType: 'Analog',
      EngUnit: 'm',
    },
    'Intake\\Spare': { type: 'IO', ReadAddress: '40009' },
    Library: { type: '' },
    'Library\\Pump': { type: 'PumpStatus', Bit0Address: '10001' },
  });
  expect(at(project, 'Intake\\Flow').tag).toMatchObject({ id: '=site@0001\\-flow00001', override: true });
  expect(
    imported(vtscadaExport(), { mapping: { 'vtscada/IO/engunit': 'field:Units' } }).tags['Intake\\Level'],
  ).toMatchObject({ Units: 'm' });
});

describe('writing into a copy', () => {
  function edited() {
    const project = opened();
    set(project, 'Intake\\Level', 'Description', '=Level <new> & "raw"');
    set(project, 'Intake\\Level', 'OPCPublish', false);
    set(project, 'Intake\\Level', 'ReadAddress');
    set(project, 'Intake\\Spare', 'ScaledMax', 2.5);
    add(project, 'Intake', 'Screen', 'ContextTag');
    add(project, 'Intake\\Screen', '+Head', 'IO', { ReadAddress: '00020', DataType: 'Analog' });
    return project;
  }

  test('only those cells and rows change, and every other part keeps its bytes', () => {
    const project = edited();
    const plan = sync(project);
    expect(plan.steps).toEqual([]);
    expect(plan.cells.map(({ sheet, reference }) => `${sheet}!${reference}`).sort()).toEqual([
      'ContextTag!B3',
      'IO!B6',
      'IO!C3',
      'IO!D3',
      'IO!D6',
      'IO!E5',
      'IO!F3',
      'IO!G6',
    ]);
    const copy = finish(plan.write());
    const [before, after] = [unzipSync(vtscadaExport()), unzipSync(copy)];
    expect(Object.keys(after)).toEqual(Object.keys(before));
    expect(Object.keys(before).filter((name) => !Buffer.from(before[name]!).equals(after[name]!))).toEqual([
      'xl/worksheets/sheet1.xml',
      'xl/worksheets/sheet2.xml',
    ]);
    const rows = (parts: typeof before) => strFromU8(parts['xl/worksheets/sheet2.xml']!).match(/<row .*?<\/row>/g)!;
    expect([0, 1, 3].map((index) => rows(after)[index])).toEqual([0, 1, 3].map((index) => rows(before)[index]));
    expect(rows(after)[5]).not.toMatch(/r="[AJK]6"/);
    expect(contentOf(openFile('copy.xlsx', copy))).toEqual(contentOf(project));
    expect(sync(project, copy)).toMatchObject({ cells: [], steps: [] });
  });

  test.skipIf(!hasLibreOffice())('LibreOffice reads the copy the same way', { timeout: 120_000 }, () => {
    const project = edited();
    const folder = writeTree(scratchFolder(), { 'copy.xlsx': finish(sync(project).write()) });
    expect(
      contentOf(
        openFile('copy.xlsx', readFileSync(throughLibreOffice(path.join(folder, 'copy.xlsx'), 'xlsx', folder))),
      ),
    ).toEqual(contentOf(project));
  });

  test('what is not certain goes on the change sheet, with its reason', () => {
    const project = opened();
    set(project, 'Intake\\Flow', 'ScaledMax', 5);
    set(project, 'Intake\\Level', 'DataType', 'Digital');
    set(project, 'Intake\\Level', 'DeviceTag', { ref: at(project, 'Library\\Pump').id });
    set(project, 'Intake\\Level', 'ReadAddress', { expr: '[Base] + 1' });
    set(project, 'Intake\\Level', 'Units', 'ft');
    set(project, 'Intake', 'Description', 'x'.repeat(8001));
    add(project, '', 'Halt', 'MultiWrite', { WriteList: [{ Value: 0 }] });
    commit(project, setEnabled([at(project, 'Library\\Pump')], false));
    commit(project, deleteTags([at(project, 'Intake\\Spare')]));
    commit(project, renameTag(project.tree, at(project, 'Intake\\Flow'), 'Rate'));
    const { cells, steps, warnings } = sync(project);
    expect(cells).toEqual([]);
    expect(steps.map(({ action, field, reason }) => `${action} ${field}: ${reason}`)).toEqual(
      [
        /^Add.*no sheet/,
        /^Rename.*not verified/,
        /^Set Write List, row 1, Value.*by hand/,
        /^Set Description.*8k/,
        /^Set Data type.*this choice/,
        /^Set I\/O device.*a link/,
        /^Set Read address.*an expression/,
        /^Set Units.*No column/,
        /^Set Scaled maximum.*formula/,
        /^Set Enabled.*no known column/,
        /^Delete.*deletion/,
      ].map((it) => expect.stringMatching(it)),
    );
    expect(warnings).toEqual([expect.stringContaining('more than 8k')]);
  });

  test('a value that changed in VTScada meanwhile is not overwritten, and one already there is done', () => {
    const project = opened();
    set(project, 'Intake', 'Area', 'South');
    set(project, 'Intake', 'Description', 'Intake');
    const later = workbookOf({
      ContextTag: [
        [EXPORT_INFO, 'Name', 'Area', 'Description'],
        ['=site@0001', 'Intake', 'East', 'Intake'],
      ],
    });
    expect(sync(project, later)).toMatchObject({
      cells: [],
      steps: [{ field: 'Area', reason: 'The export has “East” here, not the old value.' }],
    });
  });

  test('a new tag beneath a renamed one is written under the name that VTScada still has', () => {
    const project = opened();
    commit(project, renameTag(project.tree, at(project, 'Intake'), 'Inlet'));
    add(project, 'Inlet', 'Head', 'IO');
    expect(sync(project)).toMatchObject({
      cells: [{ after: 'Intake\\Head' }],
      steps: [{ action: 'Rename', tag: 'Intake', after: 'Inlet' }],
    });
  });

  test('the command line writes the copy and the sheet, and never over the export', () => {
    const project = edited();
    commit(project, deleteTags([at(project, 'Intake\\Flow')]));
    const folder = writeTree(scratchFolder(), { 'p.tagwright': fileText(project), 'e.xlsx': vtscadaExport() });
    const [source, exported, copy, sheet] = ['p.tagwright', 'e.xlsx', 'c.xlsx', 's.html'].map((name) =>
      path.join(folder, name),
    ) as [string, string, string, string];
    expect(tagwright('sync', source, exported, '--out', exported).status).toBe(2);
    expect(tagwright('sync', source, exported, '--out', copy, '--change-sheet', sheet)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('8 cells, 2 new rows'),
    });
    expect(readFileSync(sheet, 'utf8')).toContain('<td>Delete</td><td>Intake\\Flow</td>');
    expect(JSON.parse(tagwright('changes', source, '--json').stdout)).toHaveLength(9);
  }, 30_000);
});

describe('the change sheet', () => {
  test('it lists net changes in order, travels in the project file, and can be marked as entered', () => {
    const project = projectOf({
      Site: {},
      'Site\\Cmd': { type: 'IO', Units: 'm' },
      Old: {},
      'Old\\Part': {},
      Halt: { type: 'MultiWrite', WriteList: [{ Tag: { ref: 'Site\\Cmd' }, Value: 0 }] },
    });
    set(project, 'Site\\Cmd', 'Units', 'ft');
    set(project, 'Site\\Cmd', 'Units', 'm');
    expect(project.originals.size).toBe(0);
    commit(project, deleteTags([at(project, 'Old')]));
    set(project, 'Halt', 'WriteList', [{ Tag: { ref: 'Site\\Cmd' }, Value: 1 }]);
    add(project, '', 'Old', 'ContextTag', { Description: '<script>' });
    commit(project, moveTags([at(project, 'Site')], at(project, 'Old')));
    const expected = [
      'Rename|Old|ID|Name|Old|Old old',
      'Add|Old|ID|Type||Context',
      'Move|Site|ID|Full name|Site|Old\\Site',
      'Set|Halt|Write List|Write List, row 1, Value|0|1',
      'Set|Old|ID|Description||<script>',
      'Delete|Old old||The tag and all beneath it|Context|',
    ];
    expect(inWords(stepsOf(project))).toEqual(expected);
    expect(inWords(stepsOf(openFile('p.tagwright', fileText(project))))).toEqual(expected);
    expect(changeSheetPage({ project: '<b>', date: new Date() }, stepsOf(project))).not.toMatch(/<script|<b>/);
    commit(project, forgetOriginals(project));
    expect(stepsOf(project)).toEqual([]);
  });

  test('after any edits of the hierarchy, following its steps is always possible and gives the same tags', () => {
    const start = () => projectOf({ A: {}, 'A\\B': {}, 'A\\B\\C': {}, B: {}, 'B\\A': {}, C: {} });
    const edit = fc.tuple(fc.nat(3), fc.nat(), fc.nat(), fc.constantFrom('A', 'B', 'C', 'D'));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 12 }), (edits) => {
        const project = start();
        const { tree } = project;
        for (const [kind, one, two, name] of edits) {
          const nodes = tree.root.subtree();
          const [node, parent] = [nodes[1 + (one % (nodes.length - 1))], nodes[two % nodes.length]!];
          try {
            if (kind === 0 || !node) commit(project, addTag(tree, parent, { name, type: 'ContextTag', params: {} }));
            else
              commit(
                project,
                kind === 1 ? renameTag(tree, node, name) : kind === 2 ? moveTags([node], parent) : deleteTags([node]),
              );
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
          }
        }
        const plant = start();
        const placeOf = (fullName: string) => ({
          name: fullName.split('\\').at(-1)!,
          parent: fullName.includes('\\') ? at(plant, fullName.replace(/\\[^\\]*$/, '')) : plant.tree.root,
        });
        for (const { action, tag, after = '' } of stepsOf(project)) {
          const node = at(plant, tag);
          if (action === 'Add')
            plant.apply(
              addTag(plant.tree, placeOf(tag).parent, { name: placeOf(tag).name, type: 'ContextTag', params: {} }),
            );
          else if (action === 'Rename') plant.apply(renameTag(plant.tree, node, after));
          else if (action === 'Delete') plant.apply(deleteTags([node]));
          else {
            const { name, parent } = placeOf(after);
            plant.apply(renameTag(plant.tree, node, 'In transit'));
            plant.apply(moveTags([node], parent));
            plant.apply(renameTag(plant.tree, node, name));
          }
        }
        expect(namesOf(plant)).toEqual(namesOf(project));
        for (const id of project.tree
          .tags()
          .map((tag) => tag.id)
          .filter((id) => !id.startsWith('tw:')))
          expect(plant.tree.get(id)?.fullName).toBe(tree.get(id)!.fullName);
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });
});
