import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readWsdl } from '../../shared/application/wsdl-reader';
import { writeWsdl } from '../../shared/application/wsdl-writer';
import { Checker } from '../../shared/checks/checker';
import { Refusal } from '../../shared/errors';
import { examine } from '../../shared/expression/examine';
import { tagsIniBytes } from '../../shared/formats/export';
import { readHistoryFile } from '../../shared/history/history-file';
import { Rehearsal } from '../../shared/rehearsal/rehearsal';
import { Catalog } from '../../shared/sql/catalog';
import { completeSql } from '../../shared/sql/complete';
import { runQuery } from '../../shared/sql/query';
import { finish } from '../../shared/task';
import { FIXTURE_APPLICATION, readTree } from '../support/files';
import { SEEDED, at, fileText, openFile, openFolder, projectFrom } from '../support/projects';
import { smallPlant } from '../support/random-edits';
import { vtscadaExport, workbookOf } from '../support/workbooks';
import { withPastedRows } from '../../shared/bulk/write-rows';
import { setParameter } from '../../shared/edits/parameters';
import { declaredModules, declaredParameters } from '../../shared/formats/modules';
import { readListFile } from '../../shared/import/list-file';
import { understand } from '../../shared/import/reading';
import { planSync } from '../../shared/sync/sync-plan';
import { fromClipboard } from '../../shared/tables/delimited';
import { commit } from '../support/imports';

const PIECES = [
  '"',
  "'",
  '\\',
  '\n',
  '\r',
  ',',
  ';',
  '=',
  '[',
  ']',
  '<',
  '>',
  '{',
  '}',
  '(',
  ')',
  '\0',
  '\uFEFF',
  '__proto__',
  'constructor',
  '-',
  '1e999',
  '99999999999',
  'null',
  '*',
  ':',
  '&',
  '\u{1F600}',
];

/** A sound input with a few pieces cut out, put in or repeated, which gets further into a parser than noise does. */
const damaged = (sound: Uint8Array | string) =>
  fc
    .array(fc.noBias(fc.tuple(fc.nat(), fc.nat(8), fc.oneof(fc.constantFrom(...PIECES), fc.nat()))), {
      minLength: 1,
      maxLength: 4,
    })
    .map((cuts) =>
      cuts.reduce((bytes, [place, length, piece]) => {
        const start = place % (bytes.length + 1);
        const put =
          typeof piece === 'string' ? Buffer.from(piece) : bytes.subarray(piece % (bytes.length + 1)).subarray(0, 30);
        return Buffer.concat([bytes.subarray(0, start), put, bytes.subarray(start + length)]);
      }, Buffer.from(sound)),
    );

const plant = smallPlant();
const catalog = new Catalog(finish(Rehearsal.start(plant)));
const application = readTree(FIXTURE_APPLICATION);
const checked = (project: typeof plant) => [finish(new Checker(project).run()), finish(Rehearsal.start(project))];
const file = (name: string) => (bytes: Buffer) => checked(openFile(name, bytes));
const service = {
  id: 's',
  type: 'WebService',
  params: { Realm: 'R', Module: 'M', Address: 'https://scada.example.com/R', Namespace: 'urn:a' },
};
const wsdl = writeWsdl(
  projectFrom({
    item: [service, { id: 'o', type: 'WebOperation', params: { Owner: 's', Name: 'Get', Returns: 'int' } }],
  }),
  service,
);
const ignition = {
  name: 'Site',
  tagType: 'Folder',
  tags: [
    {
      name: 'Level',
      tagType: 'AtomicTag',
      dataType: 'Float4',
      engHigh: 5,
      alarms: [{ name: 'High', mode: 'AboveValue', setpointA: 4 }],
    },
  ],
};
const tagFile = Object.keys(application).find((name) => /IO_.*\.tag$/.test(name))!;

const outputs = openFile('a.csv', 'Name,Type,Write address\nPump\\Run,DO,1\nPump\\Speed,AO,2\n');
const exportParts = unzipSync(vtscadaExport());
const IO_SHEET = Object.keys(exportParts).find((name) => /sheet2\.xml$/.test(name))!;
const edited = openFile('a.xlsx', vtscadaExport());
commit(edited, setParameter(at(edited, 'Intake\\Level'), 'Description', 'Edited'));

test.each<[string, Uint8Array | string, (bytes: Buffer) => unknown]>([
  ['a project file', fileText(plant), file('a.tagwright')],
  ['Tags.ini', finish(tagsIniBytes(plant)), file('Tags.ini')],
  ...['Settings.Dynamic', 'Languages/EN.CSV', tagFile].map((name): [string, Uint8Array, (bytes: Buffer) => unknown] => [
    name,
    application[name]!,
    (bytes) => checked(openFolder({ ...application, [name]: bytes })),
  ]),
  ['a CSV list', 'Name,Type,Address,Range Max\nSite\\Level,AI,00017,5.5\n"Pump, 1",DO,2,\n', file('a.csv')],
  [
    'a workbook',
    workbookOf({
      A: [
        ['Name', 'Address'],
        ['Level', 17],
      ],
    }),
    file('a.xlsx'),
  ],
  [
    'a Kepware list',
    'Tag Name,Address,Data Type,Client Access,Scan Rate,Scaling,Raw Low,Raw High\n"Line.Level",400001,Word,RO,250,Linear,0,4095\n',
    file('a.csv'),
  ],
  [
    'a Logix list',
    'remark,"CSV-Import-Export"\n0.3\nTYPE,SCOPE,NAME,DESCRIPTION,DATATYPE,SPECIFIER\nTAG,Main,Speed,"a$Nb $2014","REAL",""\nALIAS,,Run,"","","Speed"\n',
    file('a.csv'),
  ],
  // Damage to a whole workbook mostly stops at its checksums, so the sheet is damaged before it is packed.
  [
    'a sheet of a VTScada export, read and written back',
    exportParts[IO_SHEET]!,
    (sheet) => {
      const listFile = finish(readListFile('a.xlsx', zipSync({ ...exportParts, [IO_SHEET]: sheet })));
      return finish(planSync(edited, understand(edited, listFile, {})));
    },
  ],
  [
    'a source file',
    '[ (POINTS)\n  Pump Module "Pump.SRC" { A pump };\n]\n(\n  Name <:TagField("SQL_VARCHAR(255)", "Name", 0):> { Its name };\n  Gain = 2;\n)\n',
    (bytes) => [declaredModules(String(bytes)), declaredParameters(String(bytes))],
  ],
  [
    'pasted rows',
    'Pump\\Run\t1\n"Pump\\Speed"\t2.5\n',
    (bytes) => [fromClipboard(String(bytes)), withPastedRows(outputs.tree, outputs.tree.root, String(bytes))],
  ],
  ['Ignition JSON', JSON.stringify(ignition), file('a.json')],
  [
    'an expression',
    'PickValid([PLC\\Level] * 2, [..]\\Area == "North" ? Scale(1, 0, 4, 4, 20) : SubStr("abc", 0, 2))',
    (bytes) => examine(plant, at(plant, 'Site\\Flow'), String(bytes)),
  ],
  [
    'a query',
    `SELECT Timestamp, "Site\\PLC\\Level:Value:Total" FROM History_1H h WHERE Timestamp BETWEEN '2026-01-05' AND 1767657600 AND CASE WHEN ABS(1) THEN 1 END ORDER BY Timestamp DESC LIMIT 1, 5`,
    (bytes) => [completeSql(catalog, String(bytes), 25), finish(runQuery(catalog, String(bytes)))],
  ],
  [
    'history',
    'Date,Time,Level\n14/03/2026,08:00:00,1.5\n15/03/2026,9:00 PM,2\n',
    (bytes) => finish(readHistoryFile(plant, 'a.csv', bytes)),
  ],
  ['a WSDL', wsdl, (bytes) => readWsdl('a.wsdl', bytes)],
])(
  '%s, however damaged, gives a result or a refusal',
  (_, sound, read) => {
    expect(read(Buffer.from(sound))).toBeDefined();
    fc.assert(
      fc.property(damaged(sound), (bytes) => {
        try {
          read(bytes);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      }),
      { ...SEEDED, numRuns: Number(process.env.RUNS ?? 250), endOnFailure: true },
    );
  },
  120_000,
);
