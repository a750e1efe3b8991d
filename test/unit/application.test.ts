import { describe, expect, test } from 'vitest';
import { diskFolder } from '../../electron/disk/read-source';
import { collectApplicationFiles } from '../../shared/formats/application-files';
import { settingsFolderFiles } from '../../shared/formats/export';
import { parsePhrases } from '../../shared/formats/phrases';
import { problemsOf } from '../../shared/formats/problems';
import { describeStamp } from '../../shared/model/stamps';
import { finish } from '../../shared/task';
import { FIXTURE_APPLICATION, REAL_APPLICATION, hasRealApplication, readTree, writeTree } from '../support/files';
import { at, fileText, namesOf, openFolder, openPath, scratchFolder } from '../support/projects';

const messages = (project: ReturnType<typeof openFolder>) =>
  problemsOf(project)
    .map(({ message }) => message)
    .join('\n');
const lines = (id: string, auditName: string, shortName = auditName.split('\\').pop()) =>
  `${id},AuditName,${auditName.replaceAll('\\', '\\\\')}\n${id},ShortName,${shortName}\n`;

describe.each([
  {
    name: 'the fixture',
    folder: FIXTURE_APPLICATION,
    present: true,
    tag: 'Depth',
    description: 'Sump depth, east side',
    id: '=k4{r0w#2a\\;zz8~q(1b-\\#a1b2c3d4e',
    stamp: 'Duty operator on 2026-02-02 02:40:00',
  },
  {
    name: 'a real application',
    folder: REAL_APPLICATION,
    present: hasRealApplication,
    tag: 'AnaFeat01',
    description: 'New feature v01',
    id: '1@)!5-20)}\\;11yt~(9(=\\+%p{x-%%y=',
    stamp: 'Logged Off on 2025-11-10 04:41:23',
  },
])('$name', ({ folder, present, tag, description, id, stamp }) => {
  test.runIf(present)('opens with its 9 tags, 2 placeholders, IDs, stamps and descriptions', async () => {
    const project = await openPath(folder);
    expect([project.tree.size, project.tree.placeholderCount, problemsOf(project)]).toEqual([11, 2, []]);
    const found = at(project, `Utility\\Site1\\${tag}`).tag;
    expect(found).toMatchObject({ id, type: 'IO', params: { Description: description, OPCPublish: true } });
    expect(describeStamp(found.stamps!.Description!)).toContain(stamp);
    expect(at(project, 'Menus\\Page Menu').children.map((node) => node.tag.params.Type)).toEqual(['2', '2', '2']);
    expect(fileText(await openPath(`${folder}/Tags`))).toBe(fileText(project));
  });

  test.runIf(present)('exports its files byte for byte, and the export opens with no difference', async () => {
    const project = await openPath(folder);
    const exported = Object.fromEntries(
      finish(settingsFolderFiles(project)).map(({ path, bytes }) => [path, Buffer.from(bytes)]),
    );
    const originals = Object.entries(readTree(folder)).filter(([path]) => !path.startsWith('Tags/'));
    expect(exported).toEqual({ ...Object.fromEntries(originals), 'Tags.ini': expect.anything() });
    expect(fileText(openFolder(exported))).toBe(fileText(project));
  });
});

test('only the files that are needed are listed or read', async () => {
  const secrets = [
    'Data/History/x_1/0.tag',
    '.sync/Tags/IO_1/0.tag',
    'Accounts.Dynamic',
    'Pages/A.SRC',
    'Backup_2024/0.tag',
    'Tags/IO.count',
    'Unused.SRC',
  ];
  const wanted = [
    'AppRoot.SRC',
    'My_Type.SRC',
    'Settings.Startup',
    'Tags/My_Type_16/3.tag',
    'WorkstationSettings/PC.dynamic',
    'languages/fr.csv',
  ];
  const disk = diskFolder(
    writeTree(scratchFolder(), Object.fromEntries([...secrets, ...wanted].map((name) => [name, '']))),
  );
  const touched: string[] = [];
  await collectApplicationFiles({
    list: (path) => (touched.push(path), disk.list(path)),
    read: (path) => (touched.push(path), disk.read(path)),
  });
  expect(touched.sort()).toEqual(['', 'Tags', 'Tags/My_Type_16', 'WorkstationSettings', 'languages', ...wanted].sort());
});

test('a damaged line is reported with its place, kept through an export, and the rest opens', () => {
  const project = openFolder({
    'Tags/My_Type_4/0.tag': `${lines('a', 'A')}<<<<<<< HEAD\na,Gain<x|1>,1,5\na,Gain,2\nsome, words\n`,
    'Settings.Dynamic': '[A]\nbroken\n',
  });
  expect(at(project, 'A').tag).toMatchObject({ type: 'My_Type', params: { Gain: '1,5' } });
  expect(namesOf(project)).toEqual(['A']);
  expect(
    problemsOf(project)
      .filter(({ severity }) => severity === 'error')
      .map(({ file, line, text }) => [file, line, text]),
  ).toEqual([
    ['Settings.Dynamic', 2, 'broken'],
    ['Tags/My_Type_4/0.tag', 3, '<<<<<<< HEAD'],
    ['Tags/My_Type_4/0.tag', 5, 'a,Gain,2'],
    ['Tags/My_Type_4/0.tag', 6, 'some, words'],
  ]);
  const exported = Object.fromEntries(finish(settingsFolderFiles(project)).map(({ path, bytes }) => [path, bytes]));
  expect(fileText(openFolder(exported))).toBe(fileText(project));
});

test('a value is never altered by reading it', () => {
  const project = openFolder({
    'Tags/IO_1/0.tag': `${lines('a', 'A')}a,ReadAddress,00017\na,ScanRate,010\na,ScaledMax,2.50\na,DataType,3\na,Path,C:\\\\x\na,Odd,x\\ny\na,__proto__<#EXPR>,1\n`,
  });
  expect(Object.entries(at(project, 'A').tag.params)).toEqual(
    Object.entries({
      ReadAddress: '00017',
      ScanRate: '010',
      ScaledMax: 2.5,
      DataType: '3',
      Path: 'C:\\x',
      Odd: 'x\\ny',
      ['__proto__']: '1',
    }),
  );
  expect(messages(project)).toMatch(/Odd has a single backslash/);
});

test('a file that cannot be decoded is reported, and the rest opens', () => {
  const project = openFolder({ 'Tags/IO_2/0.tag': lines('a', 'A'), 'Tags/IO_2/1.tag': Uint8Array.of(0xff, 0xfe, 65) });
  expect(namesOf(project)).toEqual(['A']);
  expect(problemsOf(project)).toMatchObject([{ severity: 'error', file: 'Tags/IO_2/1.tag' }]);
});

describe('placing a tag', () => {
  test('follows the ID when the recorded name is stale, and says so', () => {
    const project = openFolder({ 'Tags/IO_1/0.tag': lines('a\\b', 'Old\\B') + lines('a', 'New') });
    expect(namesOf(project)).toEqual(['New', 'New\\B']);
    expect(messages(project)).toMatch(/“New\\B”, but VTScada recorded it as “Old\\B”/);
  });

  test('follows the recorded name when the ID leads nowhere, and says so', () => {
    const project = openFolder({
      'Tags/IO_1/0.tag': lines('gone\\b', 'A\\B') + lines('a', 'A') + lines('c', 'X\\Y\\C'),
    });
    expect(namesOf(project)).toEqual(['A', 'A\\B', 'X', 'X\\Y', 'X\\Y\\C']);
    expect(messages(project)).toMatch(/“A\\B” names a parent that is not here/);
  });

  test('keeps both of two tags with one name', () => {
    const project = openFolder({ 'Tags/IO_1/0.tag': lines('a', 'A') + lines('b', 'a') });
    expect([namesOf(project), messages(project)]).toEqual([['A', 'a'], expect.stringMatching(/Both are kept/)]);
  });
});

test('a description without a phrase shows its key, with a warning', () => {
  const project = openFolder({ 'IO_1/0.tag': `${lines('a', 'A')}a,Description,OverviewLabel\n` });
  expect(at(project, 'A').tag.params.Description).toBe('OverviewLabel');
  expect(messages(project)).toMatch(/No phrase was found for 1 description/);
});

test('phrases: quoting, stray marks, other separators, and one bad row costing only itself', () => {
  const { texts, damaged } = parsePhrases(
    'a,"x, ""y""\nz",0\n\uFEFFb,one, two,0\nc,"open,0\nd,3" pipe,0\nA,upper,0\nd,again,0\nlonely\n',
  );
  expect(Object.fromEntries(texts)).toEqual({ a: 'x, "y"\nz', b: 'one, two', d: '3" pipe', A: 'upper' });
  expect(damaged.map(({ line }) => line)).toEqual([4, 7, 8]);
  expect(Object.fromEntries(parsePhrases('sep=;\na;x, y;0\nb;z;0;\n').texts)).toEqual({ a: 'x, y', b: 'z' });
});

test('a folder that is no application is refused by name', () => {
  expect(() => openFolder({})).toThrow(/^App: this folder has no Tags folder/);
});

test('files as editors and spreadsheets leave them give the same tags', () => {
  const project = openFolder({
    'Tags/IO_2/0.tag': `${lines('a', 'A') + lines('b', 'B')}a,Description,k1\nb,Description,k2\n`.replaceAll(
      '\n',
      '  \r\n',
    ),
    'Tags/IO_2/1.tag': '',
    'Languages/EN.CSV': Buffer.concat([Buffer.from('k1, "m³, net", 0.0\n'), Buffer.from('k2,20 °C,0E0\n', 'latin1')]),
  });
  expect(project.tree.root.children.map(({ tag }) => [tag.name, tag.params.Description])).toEqual([
    ['A', 'm³, net'],
    ['B', '20 °C'],
  ]);
  expect(problemsOf(project)).toMatchObject([
    { file: 'Languages/EN.CSV', line: 2 },
    { file: 'Tags/IO_2/1.tag', message: expect.stringContaining('empty') },
  ]);
});
