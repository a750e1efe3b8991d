import fc from 'fast-check';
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
import { workbookOf } from '../support/workbooks';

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
