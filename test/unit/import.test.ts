import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { deleteTags, renameTag } from '../../shared/edits/tags';
import { NO_HEADER } from '../../shared/import/layout';
import { usedBy } from '../../shared/links/uses';
import { invert } from '../../shared/model/change';
import { shortNameError } from '../../shared/model/names';
import { contentOf, exportOf, importInto, imported } from '../support/imports';
import { SEEDED, at, fileText, namesOf, projectOf, sampleProject } from '../support/projects';

const station = () =>
  projectOf({
    Stn: { Area: 'North' },
    'Stn\\P1_Run': { type: 'IO', DataType: 'Digital', ReadAddress: '00017', Description: 'Pump 1 running' },
    'Stn\\LT101': { type: 'IO', WriteAddress: '40001', ScaledMax: 5 },
    'Stn\\High': { type: 'Alarm', TriggeredBy: { ref: 'Stn\\LT101' } },
    Halt: { type: 'MultiWrite', WriteList: [{ Tag: { ref: 'Stn\\LT101' }, Value: 0 }] },
  });

function editedExport(
  project = station(),
  edit: (rows: string[][], row: (name: string) => string[]) => unknown,
  delimiter = ',',
) {
  const rows = Papa.parse<string[]>(String(exportOf(project, 'csv')), { skipEmptyLines: true }).data;
  edit(rows, (name) => rows.find((row) => row[1] === name)!);
  return Papa.unparse(rows, { delimiter });
}

describe('faults from the field', () => {
  test('importing one tag keeps the rest, and is one step', () => {
    const project = projectOf({ A: {}, B: {}, C: {} });
    const { changes, plan } = importInto(project, 'Name\nD');
    expect([changes, namesOf(project)]).toEqual([['added D'], ['A', 'B', 'C', 'D']]);
    project.apply(invert(plan.change));
    expect(namesOf(project)).toEqual(['A', 'B', 'C']);
  });

  test('a copied row is a new tag with a blank ID, and a clash with the same one, in either order', () => {
    for (const place of [1, 99]) {
      const copy = (id?: string) =>
        editedExport(station(), (rows, row) =>
          rows.splice(
            place,
            0,
            row('Stn\\P1_Run')
              .with(1, 'Stn\\P2_Run')
              .with(0, id ?? 'Stn\\P1_Run'),
          ),
        );
      expect(importInto(station(), copy(''))).toMatchObject({ changes: ['added Stn\\P2_Run'], errors: [] });
      expect(importInto(station(), copy())).toMatchObject({
        changes: [],
        errors: [expect.stringMatching(/P2_Run.*Clash: another row has the same ID/)],
      });
    }
  });

  test('a misspelled type is an error, never a default', () => {
    for (const heading of ['Type', 'Data Type']) {
      const { tags, errors } = imported(`Name,${heading}\nA,Analog\nB,Anlog\nC,Analog`);
      expect(Object.keys(tags)).toEqual(['A', 'C']);
      expect(errors).toEqual([expect.stringMatching(/^3: “B” was left out.*“Anlog”/)]);
    }
  });

  test('importing over a tag keeps its ID and its links', () => {
    const project = station();
    expect(importInto(project, 'Tag,Description\nstn\\lt101,Level').changes).toEqual([
      'changed Stn\\LT101; Description: undefined > Level',
    ]);
    expect(usedBy(project, project.tree.get('Stn\\LT101')!).map(({ owner }) => owner.fullName)).toEqual([
      'Halt',
      'Stn\\High',
    ]);
  });

  test('one area, one edit, reordered columns and semicolons give exactly one change', () => {
    const project = sampleProject();
    const pump = project.tree.root.descendants().find(({ tag }) => tag.params.ReadAddress !== undefined)!;
    const area = project.tree.root.descendants().filter((node) => node.area === pump.area);
    const rows = Papa.parse<string[]>(String(exportOf(project, 'csv', area)), { skipEmptyLines: true }).data;
    rows.find(([id]) => id === pump.id)![rows[0]!.indexOf('ReadAddress')] = '49999';
    const was = pump.tag.params.ReadAddress;
    expect(
      importInto(
        project,
        Papa.unparse(
          rows.map((row) => row.toReversed()),
          { delimiter: ';' },
        ),
      ),
    ).toMatchObject({
      changes: [`changed ${pump.fullName}; ReadAddress: ${was} > 49999`],
      errors: [],
    });
  });
});

describe('what a row becomes', () => {
  test('an I/O tag, with Contexts for its parents and properties for other columns', () => {
    expect(
      imported(
        'Tag No.,I/O Type,PLC Address,Eng. Units,Range Max,DWG Number,Value\nW3\\Pump\\Run,DO,1E3,,,P-1,7\nW3\\Level,AI,00017,m,4.5,,',
      ).tags,
    ).toEqual({
      W3: { type: 'ContextTag' },
      'W3\\Level': { type: 'IO', DataType: 'Analog', ReadAddress: '00017', Units: 'm', ScaledMax: 4.5 },
      'W3\\Pump': { type: 'ContextTag' },
      'W3\\Pump\\Run': { type: 'IO', DataType: 'Digital', WriteAddress: '1E3', DWGNumber: 'P-1', SourceValue: '7' },
    });
  });

  test('a Type column counts only when most of its values name a type', () => {
    expect(imported('Tag,Type\nA,ZSC\nB,XY\nC,AI').tags.C).toEqual({ type: 'IO', Type: 'AI' });
    expect(imported('Tag,Type,Address\nA,Analog Status,4\nB,context,').tags).toEqual({
      A: { type: 'AnalogStatus', Address: '4' },
      B: { type: 'ContextTag' },
    });
  });

  test('an ID column of row numbers is a property', () => {
    expect(imported('ID,Name,Type\n1,A,IO\n2,B,IO').tags.A).toEqual({ type: 'IO', ID: '1' });
  });

  test('a row of a user-defined type gets its members', () => {
    const project = sampleProject();
    const [type] = project.userTypes.values();
    const file = `Name,Type,Description\nNew,${type!.id},\nNew\\${type!.members[1]!.name},,Own words`;
    expect(importInto(project, file).changes).toHaveLength(type!.members.length);
    expect(at(project, `New\\${type!.members[1]!.name}`).tag).toMatchObject({
      member: { of: at(project, 'New').id },
      params: { Description: 'Own words' },
    });
    expect(importInto(project, file).changes).toEqual([]);
  });

  test('a refused row takes along the rows beneath it and those that link to it, each with a reason', () => {
    const { tags, errors } = imported(
      'Name,Type,Station,I/O device\nPLC,ModbusDriver,x,\nPLC\\A,IO,,\nOnly\\B,IO,,PLC\nC,IO,,\n,IO,,\nD,IO,1,,extra',
    );
    expect(Object.keys(tags)).toEqual(['C']);
    expect(errors).toEqual(
      [
        /^2:.*“x” is not a whole/,
        /^3:.*parent “PLC” was left out/,
        /^4:.*“PLC” is not the full name/,
        /^6:.*no name/,
        /^7:.*more cells than the header/,
      ].map((it) => expect.stringMatching(it)),
    );
  });

  test('a stray quote is text, and an unclosed one costs only its own row', () => {
    const { tags, errors } = imported(
      'Name,Description,Units\nA,"Main" pump,"m, wet"\nB,"open,\nC,5" pipe,\nD,kept,\n',
    );
    expect(tags).toMatchObject({
      A: { Description: '"Main" pump', Units: 'm, wet' },
      C: { Description: '5" pipe' },
      D: { Description: 'kept' },
    });
    expect(errors).toEqual([expect.stringMatching(/^3:.*not closed/)]);
  });

  test('__proto__ is an ordinary heading and name', () => {
    const { project } = imported('Name,Description,__proto__\n__proto__,d,x');
    expect(Object.entries(at(project, '__proto__').tag.params)).toEqual([
      ['Description', 'd'],
      ['__proto__', 'x'],
    ]);
  });
});

describe('clashes', () => {
  const file = 'Name,Description,Address\nStn\\LT101,New words,\nStn\\LT102,Another,40002';

  test('update, skip, rename and stop', () => {
    const result = (onClash: 'update' | 'skip' | 'rename' | 'stop') => importInto(station(), file, { onClash });
    expect(result('update').changes).toEqual([
      'changed Stn\\LT101; Description: undefined > New words',
      'added Stn\\LT102',
    ]);
    expect(result('skip').changes).toEqual(['added Stn\\LT102']);
    expect(result('rename').changes).toEqual(['added Stn\\LT101 (2)', 'added Stn\\LT102']);
    expect(result('stop')).toMatchObject({
      changes: [],
      plan: { isStopped: true },
      errors: [expect.stringContaining('already has “Stn\\LT101”')],
    });
  });

  test('a chosen parent, and removal only when asked and only beneath it', () => {
    const project = station();
    const under = at(project, 'Stn');
    expect(importInto(project, 'Name\nLT101\nNew', { under, removeMissing: true }).changes).toEqual([
      'removed Stn\\High',
      'added Stn\\New',
      'removed Stn\\P1_Run',
    ]);
    expect(
      importInto(project, 'Name,Type\nNew,Analog\nLT101,Anlog', { under, removeMissing: true }).changes.join(),
    ).not.toContain('removed');
  });

  test('an empty cell keeps a value in a list and clears it in an export; a missing column always keeps it', () => {
    expect(importInto(station(), 'Name,Description\nStn\\P1_Run,').changes).toEqual([]);
    expect(importInto(station(), 'ID,Name,Description\nStn\\P1_Run,Stn\\P1_Run,').changes).toEqual([
      'changed Stn\\P1_Run; Description: Pump 1 running > undefined',
    ]);
  });

  test('an address goes where an output has it, and a type is never changed', () => {
    expect(importInto(station(), 'Name,Address\nStn\\LT101,7').changes).toEqual([
      'changed Stn\\LT101; WriteAddress: 40001 > 7',
    ]);
    expect(importInto(station(), 'Name,Type\nStn\\High,Analog').errors).toEqual([
      expect.stringContaining('cannot make it'),
    ]);
  });

  test('an input is never turned into an output, nor the reverse', () => {
    const { changes, errors } = importInto(station(), 'Name,Type,Address\nStn\\LT101,AI,30001\nStn\\P1_Run,DQ,5');
    expect([changes, errors]).toEqual([
      [],
      [expect.stringContaining('is an input'), expect.stringContaining('is an output')],
    ]);
  });

  test('of rows with one name, unchanged ones keep their tags, and a changed one is called a guess', () => {
    const spares = (...addresses: number[]) =>
      ['Name,Address', ...addresses.map((address) => `SPARE,${address}`)].join('\n');
    const { project } = imported(spares(1, 2, 3));
    expect(importInto(project, spares(2, 3)).changes).toEqual([]);
    expect(importInto(project, spares(0, 1, 2, 3))).toMatchObject({ changes: ['added SPARE (4)'], warnings: [] });
    expect(importInto(project, spares(0, 1, 7, 3))).toMatchObject({
      changes: ['changed SPARE (2); ReadAddress: 2 > 7'],
      warnings: [expect.stringContaining('is a guess')],
    });
  });

  test('a parent that its ID would move beneath itself takes its rows out with it', () => {
    const project = station();
    expect(importInto(project, 'ID,Name\nStn,Stn\nStn\\High,Stn\\High', { under: at(project, 'Stn') })).toMatchObject({
      changes: [],
      errors: { length: 2 },
    });
  });

  test('an ID renames and moves, and two tags can swap names', () => {
    const project = station();
    const swapped = 'ID,Name\nStn\\P1_Run,Stn\\LT101\nStn\\LT101,Stn\\P1_Run\nHalt,New\\Halt';
    expect(importInto(project, swapped).errors).toEqual([]);
    expect(['Stn\\P1_Run', 'Stn\\LT101', 'Halt'].map((id) => project.tree.get(id)!.fullName)).toEqual([
      'Stn\\LT101',
      'Stn\\P1_Run',
      'New\\Halt',
    ]);
    expect(importInto(project, swapped).changes).toEqual([]);
  });

  test('renaming a parent in its own row alone is refused, not taken for a move of its children', () => {
    const file = editedExport(station(), (_, row) => (row('Stn')[1] = 'Site'));
    expect(importInto(station(), file)).toMatchObject({
      changes: [],
      errors: [expect.stringContaining('other rows still have the old one')],
    });
  });

  test('an address that a spreadsheet turned into a number is kept, with a warning', () => {
    const file = editedExport(station(), (rows, row) => (row('Stn\\P1_Run')[rows[0]!.indexOf('ReadAddress')] = '17'));
    expect(importInto(station(), file)).toMatchObject({
      changes: [],
      warnings: [expect.stringContaining('stays “00017”')],
    });
  });

  test('a new tag never gets the ID that a deleted one left in a link', () => {
    const { project } = imported('Name,Type,Trigger\nCmd,IO,\nHalt,MultiWrite,tag: Cmd');
    const { id } = at(project, 'Cmd');
    project.apply(deleteTags([at(project, 'Cmd')]));
    importInto(project, 'Name\nCmd');
    expect(at(project, 'Cmd').id).not.toBe(id);
  });
});

describe('repairs', () => {
  test('forbidden and repeated names are mended, listed and kept', () => {
    const { tags, plan } = imported('Name,Description\nA/B,slash\nA_B,real\n101,number\nValue,word\nX,second\nx,first');
    expect(tags).toEqual({
      '101_': { type: 'IO', Description: 'number', OriginalName: '101' },
      A_B: { type: 'IO', Description: 'real' },
      'A_B (2)': { type: 'IO', Description: 'slash', OriginalName: 'A/B' },
      Value_: { type: 'IO', Description: 'word', OriginalName: 'Value' },
      X: { type: 'IO', Description: 'second' },
      'x (2)': { type: 'IO', Description: 'first', OriginalName: 'x' },
    });
    expect(plan.repairs.map(({ line }) => line)).toEqual([2, 4, 5, 7]);
  });

  test('a repair never takes over another tag, and finds its own after a rename', () => {
    const project = projectOf({ A_B: { type: 'IO' } });
    expect(importInto(project, 'Name\nA/B').changes).toEqual(['added A_B (2)']);
    project.apply(renameTag(project.tree, at(project, 'A_B (2)'), 'Mine'));
    expect(importInto(project, 'Name,Units\nA/B,m').changes).toEqual(['changed Mine; Units: undefined > m']);
  });

  test('any list: every row is a tag with an allowed name, row order does not matter, and twice changes nothing', () => {
    const part = fc.oneof(
      fc.constantFrom('A', 'a', 'A/', 'A_', 'A:', 'A_ (2)', '7', 'Area', 'x'.repeat(70), '=B'),
      fc.stringMatching(/^[aB1/ .]{0,3}c$/),
    );
    const row = fc.tuple(
      fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('\\')),
      fc.constantFrom('one', 'two', 'three'),
    );
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 14 }), (rows) => {
        const file = (body: string[][]) => Papa.unparse([['Name', 'Description'], ...body]);
        const { project, errors } = imported(file(rows));
        const nodes = project.tree.root.descendants();
        expect(errors).toEqual([]);
        expect(nodes.filter(({ tag }) => tag.type === 'IO')).toHaveLength(rows.length);
        expect(nodes.flatMap(({ tag }) => shortNameError(tag.name) ?? [])).toEqual([]);
        expect(new Set(namesOf(project).map((name) => name.toLowerCase())).size).toBe(nodes.length);
        expect(fileText(imported(file(rows.toReversed())).project)).toBe(fileText(project));
        const before = contentOf(project);
        expect(importInto(project, file(rows.toReversed())).changes).toEqual([]);
        expect(contentOf(project)).toEqual(before);
      }),
      SEEDED,
    );
  });
});

describe('a list without headings', () => {
  const choices = { headerLine: NO_HEADER, mapping: { columna: '@name', columnb: 'field:Address' } } as const;

  test('keeps its first row, and still refuses one with a stray separator', () => {
    const { tags, errors } = imported('A,00017,Pump\nB,40002,Fan\nC,Big, old,Fan\n', choices);
    expect(tags).toEqual({
      A: { type: 'IO', ReadAddress: '00017', ColumnC: 'Pump' },
      B: { type: 'IO', ReadAddress: '40002', ColumnC: 'Fan' },
    });
    expect(errors).toEqual([expect.stringMatching(/^3: “C” was left out. It has more cells/)]);
  });

  test('asks which column holds the names', () =>
    expect(() => imported('A,1\nB,2\n', { headerLine: NO_HEADER })).toThrow('list.csv: it has no headings'));
});

describe('inputs and outputs', () => {
  test('a column headed I/O gives the type, beside a Type of instruments', () => {
    expect(imported('Tag,Type,I/O,Address\nA,PT,AI,1\nB,XV,DO,2\n').tags).toEqual({
      A: { type: 'IO', DataType: 'Analog', ReadAddress: '1', Type: 'PT' },
      B: { type: 'IO', DataType: 'Digital', WriteAddress: '2', Type: 'XV' },
    });
  });

  test.each([
    ['Direction', 'Input', 'Output'],
    ['I/O', 'In', 'Out'],
    ['Access', 'R', 'R/W'],
  ])('%s makes no output, and says so', (heading, input, output) => {
    const { tags, warnings } = imported(`Tag,${heading},Address\nA,${input},1\nB,${output},2\n`);
    expect(tags.B).toMatchObject({ ReadAddress: '2' });
    expect(warnings).toEqual([expect.stringContaining(`“${output}” in row 3 does not make an output`)]);
  });

  test('nothing is said where the type has settled it', () =>
    expect(imported('Tag,Type,Direction,Address\nA,AI,Input,1\nB,DO,Output,2\n').warnings).toEqual([]));
});
