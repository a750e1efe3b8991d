import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import type { Field } from '../../shared/fields/field';
import { tableFor } from '../../shared/formats/tag-table';
import type { Tag } from '../../shared/model/records';
import type { Value } from '../../shared/model/values';
import { TAG_TYPES, fieldsOf } from '../../shared/tag-types';
import { finish } from '../../shared/task';
import { FIXTURE_APPLICATION, tagwright, writeTree } from '../support/files';
import { contentOf, exportOf, importInto, imported } from '../support/imports';
import { SEEDED, openPath, projectFrom, projectOf, sampleProject, scratchFolder } from '../support/projects';
import { hasLibreOffice, throughLibreOffice } from '../support/workbooks';

const FORMATS = ['csv', 'xlsx'] as const;
const TARGET = '=target+1';
const AWKWARD = [
  '=1+1',
  '+A',
  '-B',
  '@C',
  "'=D",
  "'E",
  '00017',
  '1E3',
  '4.10',
  ' padded ',
  'a\nb',
  'a\r\nb',
  '\ttab',
  'a;b,"c"',
  '_x000D_',
  '\x01',
  'expression: x',
  'tag: x',
  'TRUE',
  'Mar-1',
  '(5)',
  '$5',
  '1,000',
  '4:01',
  "'4:01",
  '1/2',
  '<b>&amp;',
  '😀',
  '',
];

function valueFor(field: Field): Value {
  if (field.kind === 'list')
    return [
      Object.fromEntries(field.columns.map((column) => [column.key, column.refuse ? { expr: '1' } : valueFor(column)])),
    ] as Value;
  if (field.kind === 'edit')
    return field.type === 'text'
      ? field.key === 'ViewName'
        ? 'View'
        : field.key === 'OwnerData'
          ? '1'
          : 'Text'
      : Math.max(0, field.low ?? 0);
  if (field.kind === 'choice') return field.options[0]!.value;
  return {
    flag: false,
    tag: { ref: TARGET },
    source: 0,
    expression: { expr: '-1 + 2' },
    colour: '<FF112233>',
    timeZone: 'UTC',
    privilege: 16,
    suggest: 'Word',
  }[field.kind];
}

/** A tag of each type with every field set, 0 and false among them, and every awkward text. */
function everything() {
  const tag: Tag[] = [
    {
      id: TARGET,
      parent: '',
      name: '=A-0003',
      type: 'IO',
      params: { Address: 'a property', Type: 5, Name2: true, 'odd key: 1': 'x', ID: 'y' },
      disabled: true,
    },
    ...TAG_TYPES.map(({ name }) => ({
      id: `-${name}`,
      parent: TARGET,
      name: `+${name}`,
      type: name,
      params: Object.fromEntries([...fieldsOf(name).values()].map((it) => [it.key, valueFor(it)])),
    })),
    ...AWKWARD.map((text, index) => ({
      id: `@${index}`,
      parent: '',
      name: `@T${index}`,
      type: 'IO',
      params: { Description: text, ReadAddress: text, Area: text, Note: text, ScaledMin: -0.125 },
    })),
    {
      id: 'other',
      parent: '',
      name: 'Other',
      type: 'AnalogInput',
      params: { Units: { ref: 'gone' }, Description: { expr: '"a" +' } },
    },
  ];
  return projectFrom({ tag });
}

const byId = (tags: Tag[]) => tags.toSorted((a, b) => (a.id < b.id ? -1 : 1));

describe.each(FORMATS)('%s', (format) => {
  test('every field of every type comes back, into the same project and into an empty one', () => {
    const project = everything();
    const file = exportOf(project, format);
    expect(importInto(project, file)).toMatchObject({ changes: [], errors: [] });
    const copy = imported(file);
    expect(copy.errors).toEqual([]);
    expect(byId(copy.project.tree.tags())).toEqual(byId(project.tree.tags()));
  });

  test('so do the sample plant and an application, which keep what a table cannot carry', async () => {
    for (const project of [sampleProject(), await openPath(FIXTURE_APPLICATION)]) {
      const file = exportOf(project, format);
      expect(importInto(project, file).plan.change.edits).toEqual([]);
      expect(imported(file).tags).toEqual(contentOf(project));
      expect(finish(tableFor(project, project.tree.root.descendants(), format)).omissions).toEqual([
        expect.stringContaining('settings and phrase files'),
      ]);
    }
  });

  test('any text comes back', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 8 }),
      fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((parts) => parts.join('')),
    );
    fc.assert(
      fc.property(text, text, (words, key) => {
        const project = projectOf({ 'tw:a': { type: 'IO', Description: words, [`k${key}`]: words } });
        expect(imported(exportOf(project, format)).project.tree.tags()[0]!.params).toMatchObject(
          project.tree.tags()[0]!.params,
        );
      }),
      SEEDED,
    );
  });
});

test('a part of a project opens, with placeholders for what it links to', () => {
  const project = projectOf({ PLC: { type: 'ModbusDriver' }, Level: { type: 'IO', DeviceTag: { ref: 'PLC' } } });
  const { tags, errors } = imported(exportOf(project, 'csv', project.tree.named('Level')));
  expect([tags.PLC, errors]).toEqual([{ type: '' }, []]);
});

test('no cell of a CSV begins as a formula, and a workbook has only text under a frozen header', () => {
  const cells = Papa.parse<string[]>(String(exportOf(everything(), 'csv'))).data.flat();
  expect(new Set(cells.filter((cell) => /^[=+\-@\t\r]/.test(cell)))).toEqual(new Set(['-0.125']));
  const sheet = strFromU8(unzipSync(exportOf(everything(), 'xlsx'))['xl/worksheets/sheet1.xml']!);
  expect(sheet).toContain('<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>');
  expect(sheet.match(/<c /g)).toHaveLength(sheet.match(/<c r="\w+" s="[12]" t="s"><v>/g)!.length);
});

test('a value too long for a cell is named beforehand, and survives the round trip', () => {
  const project = projectOf({ Long: { Description: 'x'.repeat(40_000) } });
  expect(finish(tableFor(project, project.tree.root.descendants(), 'xlsx')).omissions).toEqual([
    expect.stringContaining('Description of “Long”'),
  ]);
  expect(importInto(project, exportOf(project, 'xlsx')).changes).toEqual([]);
});

test.skipIf(!hasLibreOffice())('what LibreOffice Calc saves again has no difference', { timeout: 180_000 }, () => {
  const project = everything();
  const folder = writeTree(scratchFolder(), {
    'all.xlsx': exportOf(project, 'xlsx'),
    'text.csv': exportOf(project, 'csv'),
  });
  const saved = readFileSync(throughLibreOffice(path.join(folder, 'all.xlsx'), 'xlsx', folder));
  expect(byId(imported(saved).project.tree.tags())).toEqual(byId(project.tree.tags()));
  expect(importInto(project, saved)).toMatchObject({ changes: [], errors: [], warnings: [] });
  const csv = readFileSync(
    throughLibreOffice(
      path.join(folder, 'text.csv'),
      'csv:Text - txt - csv (StarCalc):59,34,76',
      folder,
      '--infilter=CSV:44,34,76',
    ),
  );
  expect(importInto(project, csv)).toMatchObject({ changes: [], errors: [] });
  const book = readFileSync(
    throughLibreOffice(path.join(folder, 'text.csv'), 'xlsx', folder, '--infilter=CSV:44,34,76'),
  );
  expect(importInto(project, book)).toMatchObject({ changes: [], errors: [] });
});

test('the command line: import, its exit codes and JSON, and convert and list of tables', () => {
  const folder = writeTree(scratchFolder(), {
    'a.csv': 'Tag;Address;Max\nWell\\Level;00017;1,500\nA/B;2;',
    'b.csv': 'Tag,Type\nLevel,Analog\nFlow,Anlog\nHead,Analog',
  });
  const [project, a, b, book] = ['p.tagwright', 'a.csv', 'b.csv', 'p.xlsx'].map((name) => path.join(folder, name)) as [
    string,
    string,
    string,
    string,
  ];
  expect(tagwright('import', project, a)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/a.csv, line 2:.*--decimal comma/),
  });
  expect(tagwright('import', project, a, '--decimal', 'comma')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('line 3: repaired: “A/B” becomes “A_B”'),
  });
  const before = readFileSync(project);
  const trial = tagwright('import', project, b, '--under', 'Well', '--dry-run', '--json');
  expect(trial).toMatchObject({ status: 1, stderr: expect.stringContaining('b.csv, line 3: error') });
  expect(JSON.parse(trial.stdout)).toMatchObject([
    { kind: 'added', name: 'Well\\Head' },
    { kind: 'changed', name: 'Well\\Level', fields: [{ field: 'DataType', before: null, after: 'Analog' }] },
  ]);
  expect(tagwright('import', project, b, '--under', 'Well', '--on-clash', 'stop').status).toBe(1);
  expect(readFileSync(project)).toEqual(before);
  expect(tagwright('convert', project, '--out', book).status).toBe(0);
  expect(tagwright('list', book, '--json').stdout).toBe(tagwright('list', project, '--json').stdout);
  expect(tagwright('import', project, book, '--json')).toMatchObject({ status: 0, stdout: '[]\n' });
  expect(JSON.parse(tagwright('list', b, '--map', 'Type=description', '--json').stdout)[0]).toMatchObject({
    name: 'Flow',
    description: 'Anlog',
  });
}, 60_000);

test('the command line reads a list without headings', () => {
  const file = `${writeTree(scratchFolder(), { 'bare.csv': 'Flow,00017\nLevel,00018\n' })}/bare.csv`;
  const { stdout } = tagwright(
    'list',
    file,
    '--header-row',
    '0',
    '--map',
    'Column A=name',
    '--map',
    'Column B=Address',
    '--json',
  );
  expect(JSON.parse(stdout)).toMatchObject([
    { name: 'Flow', address: '00017' },
    { name: 'Level', address: '00018' },
  ]);
});
