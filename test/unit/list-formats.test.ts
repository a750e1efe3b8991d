import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeText } from '../../shared/formats/encoding';
import { openSource } from '../../shared/formats/source';
import { finish } from '../../shared/task';
import { SAMPLES } from '../support/files';
import { importInto, imported } from '../support/imports';
import { at, openFile } from '../support/projects';
import { workbookOf } from '../support/workbooks';

const CLEAN =
  'Name,Description,Address,Scaled Max\nTank\\Level,"Niveau, côté nord",00017,4.5\nTank\\Temp,20 °C,1E3,1200\n';
const EXPECTED = {
  Tank: { type: 'ContextTag' },
  'Tank\\Level': { type: 'IO', Description: 'Niveau, côté nord', ReadAddress: '00017', ScaledMax: 4.5 },
  'Tank\\Temp': { type: 'IO', Description: '20 °C', ReadAddress: '1E3', ScaledMax: 1200 },
};
const separatedBy = (mark: string) => CLEAN.replace(/,(?! )/g, mark);
const _ = undefined;

describe('files as people save them', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark and CRLF': `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`,
      'CR alone': CLEAN.replaceAll('\n', '\r'),
      'UTF-16': Buffer.from(`\uFEFF${separatedBy('\t')}`, 'utf16le'),
      'UTF-16, big-endian, no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(CLEAN, 'latin1'),
      'semicolons and decimal commas': separatedBy(';').replace('4.5', '4,5').replace('1200', '1.200,0'),
      'a sep= line': `sep=|\n${separatedBy('|')}`,
      'header case and spaces': CLEAN.replace(/^.*/, ' NAME , description ,ADDRESS,scaled_max'),
      'title rows and empty rows': `Plant I/O list,,,\nName,Intake\n\n${CLEAN.replaceAll('\n', '\n,,,\n')}`,
      'a divider and a row of totals': `${CLEAN}-----,,,\nTotal,,,1204.5`,
      'wide digits': CLEAN.replace('1200', '１２００'),
      'a table at B2': `,,,,\n${CLEAN.replace(/^(?=.)/gm, ',')}`,
      'a workbook at B2, with a cover sheet and formatted numbers': workbookOf({
        Cover: [
          ['Name', 'Intake'],
          ['Revision', 3],
        ],
        Points: [
          [],
          [_, 'Name', 'Description', 'Address', 'Scaled Max'],
          [
            _,
            'Tank\\Level',
            { xml: 't="inlineStr"><is><r><t>Niveau, </t></r><r><t>c&#244;té nord</t></r></is>' },
            { xml: 's="1"><v>17</v>' },
            { xml: '><f>9/2</f><v>4.5000000000000001</v>' },
          ],
          [_, 'Tank\\Temp', '20 °C', '1E3', 1200],
        ],
      }),
    }),
  )('%s', (_name, content) => {
    const { tags, errors } = imported(content);
    expect([tags, errors]).toEqual([EXPECTED, []]);
  });

  test('a long file is read whole, with line breaks in quotes and the right line numbers', () => {
    const rows = Array.from(
      { length: 6000 },
      (_, index) => `T${index},"Line one\r\nline ""two"" of ${index}",${index === 5999 ? 'x' : 1}`,
    );
    const { tags, errors } = imported(['Name,Description,ScaledMax', ...rows].join('\r\n'));
    expect(
      Object.entries(tags).filter(
        ([name, tag]) => (tag as { Description?: string }).Description === `Line one\nline "two" of ${name.slice(1)}`,
      ),
    ).toHaveLength(5999);
    expect(errors).toEqual([expect.stringMatching(/^12000: /)]);
  });

  test('what is ambiguous is said, and can be chosen', () => {
    const either = 'Name;Scaled Max\nA;1,500';
    expect(() => imported(either)).toThrow('list.csv, line 2: “1,500” could be 1.5 or 1500');
    expect(() => imported('Name;Scaled Max\nA;1.500')).toThrow('could be 1.5 or 1500');
    expect([',', '.'].map((mark) => imported(either, { decimalMark: mark as ',' }).tags.A)).toMatchObject([
      { ScaledMax: 1.5 },
      { ScaledMax: 1500 },
    ]);
    expect(imported(`${either}\nB;0,25`).tags.A).toMatchObject({ ScaledMax: 1.5 });
    expect(() => imported('Kennung,Text\nA,b')).toThrow(
      'no column is headed Name or Tag. The headings are “Kennung”, “Text”',
    );
    expect(imported('Kennung,Text\nA,b', { mapping: { kennung: '@name', text: 'field:Description' } }).tags).toEqual({
      A: { type: 'IO', Description: 'b' },
    });
    expect(() => imported('a,b;c\n1,2;3')).toThrow('separated by a comma or a semicolon');
  });

  test('a code page is a guess with a warning, and can be chosen, for lists and for settings', () => {
    const cyrillic = Buffer.from('Name,Description\nP1,\xcd\xe0\xf1\xee\xf1', 'latin1');
    expect(imported(cyrillic).warnings).toEqual([expect.stringContaining('read as Windows-1252')]);
    expect(imported(cyrillic, { codePage: 'windows-1251' }).tags.P1).toMatchObject({ Description: 'Насос' });
    const japanese = Buffer.from('Name,Description\nP1,\x95\x5c', 'latin1');
    expect(imported(japanese, { codePage: 'windows-932' }).tags.P1).toMatchObject({ Description: '表' });
    const bytes = Buffer.from('[System]\nSite = \xcd\xe0\xf1\xee\xf1\x98\n', 'latin1');
    const [file] = finish(
      openSource({ kind: 'file', name: 'Settings.Dynamic', bytes }, { codePage: 'windows-1251' }),
    ).files.values();
    expect(file!.text).toContain('Насос');
    expect(Buffer.from(encodeText(file!))).toEqual(bytes);
  });

  test('a cell whose value is not known is an error, and a date is not a number', () => {
    const { tags, errors } = imported(
      workbookOf({
        Tags: [
          ['Name', 'Address', 'Scaled Max'],
          ['A', { xml: 't="e"><v>#REF!</v>' }],
          ['B', { xml: '><f>1+1</f>' }],
          ['C', _, { xml: 's="2"><v>46026</v>' }],
          ['D', { xml: 's="3"><v>1000</v>' }],
        ],
      }),
    );
    expect(errors).toEqual(
      [/#REF!/, /never calculated/, /“2026-01-04” is not a decimal/].map((it) => expect.stringMatching(it)),
    );
    expect(tags).toEqual({ D: { type: 'IO', ReadAddress: '1E+3' } });
  });

  test('a damaged, oversized or old workbook is refused with its cause', () => {
    const whole = Buffer.from(workbookOf({ Tags: [['Name'], ['A']] }));
    expect(() => openFile('a.xlsx', whole.subarray(0, -30))).toThrow(
      'a.xlsx: it begins as a workbook or a zip file, but is cut off',
    );
    const entry = whole.lastIndexOf('xl/worksheets/sheet0.xml') - 46;
    const altered = (offset: number, value: number) => {
      const copy = Buffer.from(whole);
      copy.writeUInt32LE(value, entry + offset);
      return copy;
    };
    expect(() => openFile('a.xlsx', altered(16, 1))).toThrow('sheet0.xml is damaged');
    expect(() => openFile('a.xlsx', altered(24, 10))).toThrow('sheet0.xml is damaged');
    expect(() => openFile('a.xlsx', altered(24, 2 ** 31))).toThrow('limit of 1 GB');
    expect(() => openFile('a.xls', Buffer.from([0xd0, 0xcf, 0x11, 0xe0]))).toThrow('Save it as .xlsx');
    expect(() => openFile('a.json', `{"tags":${'['.repeat(400)}`)).toThrow('limit of 300');
    expect(() => openFile('a.json', '{"tags": [\n{"name" 1}]}')).toThrow('a.json, line 2: this is not valid JSON');
  });
});

test('Kepware: groups, scan rate, and scaling only where it is on and linear', () => {
  const { tags, warnings, errors } = imported(
    [
      'Tag Name,Address,Data Type,Respect Data Type,Client Access,Scan Rate,Scaling,Raw Low,Raw High,Scaled Low,Scaled High,Eng Units,Description,Negate Value',
      '"Line.=A-1.Level","400001",Word,1,RO,250,Linear,0,4095,0,12.5,"m","Level",0',
      'Off,400002,Word,1,R/W,100,,0,4095,0,10,,,',
      'Root,400003,Float,1,RO,100,Square Root,0,4095,0,10,,,',
      '-----,,,1,R/W,100,,,,,,,,',
      'Slip,400004,Wrod,1,R/W,100,,,,,,,,',
    ].join('\n'),
  );
  expect(tags['Line\\=A-1\\Level']).toMatchObject({
    DataType: 'Analog',
    ReadAddress: '400001',
    ScanRate: 0.25,
    UnscaledMax: 4095,
    ScaledMax: 12.5,
    Units: 'm',
  });
  expect(tags.Off).toEqual({
    type: 'IO',
    DataType: 'Discrete',
    SourceDataType: 'Word',
    ReadAddress: '400002',
    ScanRate: 0.1,
    RespectDataType: '1',
    ClientAccess: 'R/W',
    RawLow: '0',
    RawHigh: '4095',
    ScaledLow: '0',
    ScaledHigh: '10',
  });
  expect(warnings).toEqual([expect.stringMatching(/^4:.*NOT scaled/), expect.stringMatching(/^5:.*no address/)]);
  expect(errors).toEqual([expect.stringContaining('“Wrod”')]);
});

test('Logix: a tag for each TAG and ALIAS, scopes as parents, escapes and comments', () => {
  const { tags, warnings } = imported(
    [
      'remark,"CSV-Import-Export"',
      '0.3',
      'TYPE,SCOPE,NAME,DESCRIPTION,DATATYPE,SPECIFIER,ATTRIBUTES',
      'TAG,,Local:1:I,"Slot 1$Ncosts $$5 $2014 it$\'s $QA$Q","AB:1756_DI:I:0","",""',
      'COMMENT,,Local:1:I,"Pump$Nrunning",,"Local:1:I.Data.3"',
      'TAG,Main,Speed,"","REAL","","(RADIX := Float)"',
      'TAG,Main,Steps,"","INT[16]","",""',
      'ALIAS,Main,Run,"","","Local:1:I.Data.3",""',
      'TYPE,SCOPE,ROUTINE,COMMENT,OWNING_ELEMENT,LOCATION',
      'RCOMMENT,"Main","Start","Why","OTE(Run)","0"',
    ].join('\r\n'),
  );
  expect(Object.keys(tags)).toEqual(['Local_1_I', 'Main', 'Main\\Run', 'Main\\Speed', 'Main\\Steps']);
  expect(tags.Local_1_I).toMatchObject({
    Description: 'Slot 1\ncosts $5 — it\'s "A"',
    ReadAddress: 'Local:1:I',
    OriginalName: 'Local:1:I',
    Comments: 'Local:1:I.Data.3: Pump running',
  });
  expect(tags['Main\\Speed']).toMatchObject({ DataType: 'Analog', ReadAddress: 'Program:Main.Speed' });
  expect(tags['Main\\Steps']).not.toHaveProperty('DataType');
  expect(warnings).toEqual([
    expect.stringContaining('and 1 other: An array'),
    expect.stringContaining('1 rung comment'),
  ]);
});

test('TIA Portal: the tag sheet alone, and a dot is part of a name', () => {
  const { tags, warnings } = imported(
    workbookOf({
      'PLC Tags': [
        ['Name', 'Path', 'Data Type', 'Logical Address', 'Comment'],
        ['Out_1.0(Pump)', 'Table 1', 'Bool', '%Q1.0', 'expression: none'],
      ],
      Constants: [
        ['Name', 'Path', 'Data Type', 'Value', 'Comment'],
        ['Limit', 'Table 1', 'Int', 5],
      ],
    }),
  );
  expect(tags).toEqual({
    'Out_1.0(Pump)': {
      type: 'IO',
      Path: 'Table 1',
      DataType: 'Digital',
      SourceDataType: 'Bool',
      ReadAddress: '%Q1.0',
      Description: 'expression: none',
    },
  });
  expect(warnings).toEqual([expect.stringContaining('was not read as tags')]);
});

describe('Ignition', () => {
  const atomic = (name: string, more = {}) => ({ name, tagType: 'AtomicTag', ...more });
  const speed = atomic('Speed', {
    valueSource: 'opc',
    dataType: 'Int2',
    opcItemPath: { bindType: 'parameter', binding: '[{Plc}]{InstanceName}.Speed' },
    scaleMode: 'Linear',
    rawHigh: 4095,
    scaledHigh: 60,
    engUnit: 'Hz',
    alarms: [
      { name: 'Fast', mode: 'AboveValue', setpointA: 55, inclusiveA: false, priority: 'High', timeOnDelaySeconds: 3 },
    ],
  });
  const script = [{ eventid: 'valueChanged', script: '\tsystem.tag.write("x", 1)' }];
  const file = JSON.stringify({
    name: '',
    tagType: 'Provider',
    tags: [
      {
        name: '_types_',
        tagType: 'Folder',
        tags: [
          {
            name: 'Motor',
            tagType: 'UdtType',
            parameters: { Plc: { dataType: 'String', value: 'plc1' } },
            tags: [speed],
          },
          {
            name: 'Big Motor',
            tagType: 'UdtType',
            typeId: 'Motor',
            tags: [atomic('Value', { dataType: 'Boolean', eventScripts: script })],
          },
        ],
      },
      {
        name: 'Hall',
        tagType: 'Folder',
        tags: [
          {
            name: 'M1',
            tagType: 'UdtInstance',
            typeId: 'Big Motor',
            parameters: { Plc: 'plc2' },
            tags: [atomic('Speed', { alarms: [{ name: 'Fast', setpointA: 50 }] })],
          },
          atomic('Temp', {
            dataType: 'Float4',
            enabled: false,
            alarms: [
              { name: 'Range', mode: 'OutsideValues', setpointA: 2, setpointB: 8 },
              { name: 'Odd', mode: 'Bit' },
            ],
          }),
        ],
      },
    ],
  });

  test('UDTs become types, with inheritance, parameters, overrides, alarms, and scripts as text', () => {
    const { project, tags, warnings } = imported(file, {}, 'tags.json');
    expect([...project.userTypes.values()].map(({ id, members }) => [id, members.length])).toEqual([
      ['Big_Motor', 4],
      ['Motor', 3],
    ]);
    expect(tags['Hall\\M1']).toMatchObject({ type: 'Big_Motor', Plc: 'plc2' });
    expect(tags['Hall\\M1\\Speed']).toMatchObject({
      DataType: 'Analog',
      ReadAddress: '[plc2]M1.Speed',
      UnscaledMin: 0,
      UnscaledMax: 4095,
      ScaledMax: 60,
      Units: 'Hz',
    });
    expect(tags['Hall\\M1\\Speed\\Fast']).toMatchObject({
      type: 'Alarm',
      Function: '>',
      Setpoint: 50,
      Priority: 2,
      OnDelay: 3,
    });
    expect(tags['Hall\\M1\\Value_']).toMatchObject({ DataType: 'Digital', eventScripts: JSON.stringify(script) });
    expect(at(project, 'Hall\\M1\\Value_').tag.member?.of).toBe(at(project, 'Hall\\M1').id);
    expect([tags['Hall\\Temp'], tags['Hall\\Temp\\Range low'], tags['Hall\\Temp\\Range high']]).toMatchObject([
      { disabled: true },
      { Function: '<=', Setpoint: 2 },
      { Function: '>=', Setpoint: 8 },
    ]);
    expect(warnings).toEqual([expect.stringContaining('alarm mode “Bit”')]);
    expect(importInto(project, file, {}, 'tags.json').plan.change.edits).toEqual([]);
  });

  test('a UDT that contains itself is refused', () => {
    const loop = {
      tags: [{ name: 'A', tagType: 'UdtType', tags: [{ name: 'Inner', tagType: 'UdtInstance', typeId: 'A' }] }],
    };
    expect(() => imported(JSON.stringify(loop), {}, 'tags.json')).toThrow('contains itself');
  });
});

// The counts are those of the samples' README. udts.json has 29 tags, and 14 more in its definitions.
test.skipIf(!existsSync(SAMPLES)).each([
  ['ignition/example-plant.json', 9932],
  ['ignition/udts.json', 43],
  ['io-list/instrument-index.csv', 352],
  ['kepware/s7-groups.csv', 1335],
  ['kepware/testbed.csv', 17],
  ['rockwell/thaw-room.CSV', 165],
  ['tia/oven.xlsx', 24],
  ['tia/prefixed-xml.xlsx', 19],
])('the sample %s has %i tags, and a second import changes nothing', (sample, count) => {
  const bytes = readFileSync(path.join(SAMPLES, sample));
  const { project, errors } = imported(bytes, {}, sample);
  const all = [...project.tree.tags(), ...[...project.userTypes.values()].flatMap(({ members }) => members)];
  expect([all.filter(({ type }) => type === 'IO').length, errors]).toEqual([count, []]);
  expect(importInto(project, bytes, {}, sample).plan.change.edits).toEqual([]);
});
