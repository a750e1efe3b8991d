import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import * as soap from 'soap';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  areaFilterOf,
  newRealmFilter,
  setAreaFlag,
  setAreaLoading,
  setRealmFilter,
  viewpointsOf,
} from '../../shared/application/filters';
import { languageFiles, setPhrase } from '../../shared/application/phrases';
import { addPrivilege, swapPrivileges } from '../../shared/application/privileges';
import { effectiveValue, propertyRows, setProperty } from '../../shared/application/properties';
import { seal, unseal } from '../../shared/application/sealing';
import { sectionLines, withSectionLines } from '../../shared/application/sections';
import { readWsdl } from '../../shared/application/wsdl-reader';
import { restAddress, writeWsdl } from '../../shared/application/wsdl-writer';
import { Checker } from '../../shared/checks/checker';
import { Comparison } from '../../shared/compare/comparison';
import { privilegesOf } from '../../shared/fields/privileges';
import { encodeText } from '../../shared/formats/encoding';
import { remembered } from '../../shared/log/change-log';
import { merge } from '../../shared/merge/merge';
import { additions } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import type { Item } from '../../shared/model/records';
import { changeSteps } from '../../shared/sync/change-sheet';
import { finish } from '../../shared/task';
import { REAL_APPLICATION, hasRealApplication, writeTree } from '../support/files';
import { at, openFolder, openPath, projectFrom, sampleProject, scratchFolder } from '../support/projects';
import { applicationProperties } from '../../shared/formats/application-properties';

const textOf = (project: Project, id = 'Settings.Dynamic') => project.files.get(id)!.text;
const sheetOf = (project: Project) => finish(changeSteps(project, finish(Comparison.sinceOpened(project))));

test.skipIf(!hasRealApplication)(
  'a privilege and a realm filter change only their lines of a real application, whose repeated Name is found',
  async () => {
    const project = await openPath(REAL_APPLICATION);
    const before = textOf(project);
    expect(finish(new Checker(project).run()).open.map(({ rule, field }) => [rule.id, field])).toEqual([
      ['setting-repeated', 'Name'],
    ]);
    project.apply(addPrivilege(project, 'Operate pumps'));
    project.apply(
      setRealmFilter(project, { ...newRealmFilter(project, 'East', ''), areas: ['Tank', 'Pump'], names: ['Site1\\*'] }),
    );
    const line = (name: string, value: string) => `  ${name.padEnd(32)} = ${value}\n`;
    const filter = `[East-REALMFILTER]\n${line('Area', 'Tank')}${line('Area', 'Pump')}${line('Name', 'Site1\\*')}`;
    expect(textOf(project)).toBe(
      before
        .replace(line('PrivBitsTotal', '0'), line('PrivBitsTotal', '1') + line('PrivDesc0', 'Operate pumps,0'))
        .replace(/\n(\n*)$/, (_, blank) => `\n${filter}${blank}`),
    );
  },
);

describe('properties', () => {
  test('a workstation’s value beats the application’s, which beats the default', () => {
    const project = sampleProject();
    const row = (name: string) => propertyRows(project).find((it) => it.name === name)!;
    project.apply(setProperty(project, row('RosterDelay'), 'PC2', '5'));
    expect(['', 'PADLAPTOP', 'pc2'].map((it) => effectiveValue(row('RosterDelay'), it).value)).toEqual([
      '30',
      '30',
      '5',
    ]);
    project.apply(setProperty(project, row('RosterDelay'), '', undefined));
    expect(effectiveValue(row('RosterDelay'), '')).toEqual({ value: '10', from: 'Default' });
    expect(row('AreaExclude').kind).toBe('Startup');
  });

  test('nor does a rehearsal or an expression obey a misplaced line', () => {
    const project = openFolder({
      'Settings.Startup': '[System]\nCallOutDelay1 = 7\nOwn = 1\n',
      'Settings.Dynamic': '[Application]\nRosterDelay = 1\n[System]\nRosterDelay = 2\n',
    });
    expect(Object.fromEntries(applicationProperties(project))).toEqual({ own: ['1'], rosterdelay: ['2'] });
  });

  test('a line in the wrong file is not in effect', () => {
    const rows = propertyRows(openFolder({ 'Settings.Startup': '[System]\nCallOutDelay1 = 7\n' }));
    expect(rows.filter(({ name }) => name === 'CallOutDelay1').map((row) => effectiveValue(row, ''))).toEqual([
      { value: '300', from: 'Default' },
      { value: undefined, from: 'Ignored here' },
    ]);
  });

  test('replacing a section keeps comments, masked values and the other sections', () => {
    const text = '[System]\r\nA = 1\r\n;about A\r\nB = 2\r\n;about B\r\nPassword = hunter2\r\n[Other]\r\nB = 9\r\n';
    const lines = sectionLines(text, 'system');
    expect(lines).toBe('A = 1\nB = 2\nPassword = ••••••••');
    expect(withSectionLines(text, 'system', `${lines.replace('A = 1\nB = 2', 'A = 3')}\nC = 4`)).toBe(
      '[System]\r\nA = 3\r\n;about A\r\nPassword = hunter2\r\nC = 4\r\n[Other]\r\nB = 9\r\n',
    );
    expect(() => withSectionLines(text, 'System', 'A = 1\nstray')).toThrow('line 2');
  });
});

test('each workstation and realm sees its own tags', () => {
  const project = sampleProject();
  project.apply(setAreaFlag(project, 'PC1', 'AreaExclude', true));
  project.apply(setAreaLoading(project, 'PC1', 'Chemicals', true));
  expect(() => setAreaLoading(project, 'PC1', 'North Zone', true)).toThrow('one word');
  project.apply(
    setRealmFilter(project, { ...newRealmFilter(project, 'Wells', ''), areas: ['well t*'], names: ['Services\\*'] }),
  );
  project.apply(setRealmFilter(project, newRealmFilter(project, '', '')));
  const nodes = project.tree.root.descendants();
  expect(
    viewpointsOf(project).map(({ label, sees }) => [
      label,
      nodes.filter(({ columns, slot }) => sees(columns, slot)).length,
    ]),
  ).toEqual([
    ['Workstation PC1', project.tree.areas.count('Chemicals')],
    ['Realm Wells', project.tree.areas.count('Well Testing') + at(project, 'Services').children.length],
    ['Signed-out users', 0],
  ]);
  expect(textOf(project)).toMatch(/\[REALMFILTER\]\s+Area +=\s*$/);
});

test('an area that the whole application lists keeps its spelling, and says where to unlist it', () => {
  const project = openFolder({ 'Settings.Startup': '[AREAS]\nEast = 0\n' });
  expect(areaFilterOf(project, 'PC1').names).toEqual(['East']);
  expect(() => setAreaLoading(project, 'PC1', 'East', undefined)).toThrow('Settings.Startup');
});

test('a privilege keeps its number, and a number is never reused', () => {
  const project = openFolder({
    'Settings.Dynamic': '<SECURITYMANAGER-PRIVAPP>\nPrivBitsTotal = 3\nPrivDesc0 = First,0\nPrivSepDesc0 = Wells,1\n',
  });
  project.apply(addPrivilege(project, 'Second'));
  project.apply(swapPrivileges(project, privilegesOf(project)[0]!, privilegesOf(project)[1]!));
  expect(privilegesOf(project)).toEqual([
    { number: 19, name: 'Second', position: 0 },
    { number: 16, name: 'First', position: 2 },
  ]);
  expect(() => addPrivilege(project, 'first')).toThrow('already');
});

test('editing a phrase keeps its key and every other byte, rewords its tags, and needs no step in VTScada', () => {
  const project = openFolder({
    'Languages/EN.CSV': '\uFEFFAAAAAAAAA,"One, two",0\r\n\uFEFFBBBBBBBBB,Level,2\r\nCCCCCCCCC,Flow,0',
    'Languages/FR.CSV': '\uFEFFAAAAAAAAA,Un,0\r\nCCCCCCCCC,Débit,0\r\n',
    'Tags/IO_1024/1.tag': 'a,Name,a\na,ShortName,Depth\na,Description,CCCCCCCCC\n',
  });
  project.apply(remembered(project, setPhrase(project, languageFiles(project)[0]!, 'CCCCCCCCC', 'Flow, "raw"')));
  project.apply(setPhrase(project, languageFiles(project)[1]!, 'BBBBBBBBB', 'Niveau'));
  expect(languageFiles(project).map((file) => String(Buffer.from(encodeText(file))))).toEqual([
    '\uFEFFAAAAAAAAA,"One, two",0\r\n\uFEFFBBBBBBBBB,Level,2\r\nCCCCCCCCC,"Flow, ""raw""",0',
    '\uFEFFAAAAAAAAA,Un,0\r\nBBBBBBBBB,Niveau,2\r\nCCCCCCCCC,Débit,0\r\n',
  ]);
  expect(at(project, 'Depth').tag).toMatchObject({
    params: { Description: 'Flow, "raw"' },
    phrases: { Description: 'CCCCCCCCC' },
  });
  expect(sheetOf(project)).toEqual([]);
});

test('a sealed secret opens only with its passphrase', async () => {
  const sealed = await seal('s3cret-välue', 'a long passphrase');
  expect(await unseal(sealed, 'a long passphrase')).toBe('s3cret-välue');
  await expect(unseal(sealed, 'a wrong passphrase')).rejects.toThrow('not the passphrase');
  await expect(seal('x', 'short')).rejects.toThrow('at least 12');
});

describe('web services', () => {
  const items = (Address: string): Item[] => [
    {
      id: 's',
      type: 'WebService',
      params: { Realm: 'Reports', Module: 'PlantService', Address, Namespace: 'urn:example:a&b' },
    },
    {
      id: 'o',
      type: 'WebOperation',
      params: {
        Owner: 's',
        Name: 'GetLevel',
        Returns: 'double',
        Parameters: [
          { Name: 'Tank', Type: 'string' },
          { Name: 'Hours', Type: 'int' },
        ],
      },
    },
    { id: 'p', type: 'WebOperation', params: { Owner: 's', Name: 'Ping' } },
  ];
  const wsdlFor = (address = 'https://scada.example.com/Reports') =>
    writeWsdl(projectFrom({ item: items(address) }), items(address)[0]!);
  const read = (text: string) => readWsdl('a.wsdl', Buffer.from(text));

  test('the soap package’s client calls a loopback server that is made from the WSDL', async () => {
    const server = createServer();
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const wsdl = wsdlFor(`http://127.0.0.1:${(server.address() as AddressInfo).port}/Reports`).replaceAll(
      'a&#38;b',
      'ab',
    );
    const GetLevel = ({ Tank, Hours }: { Tank: string; Hours: number }) => ({
      GetLevelResult: Tank.length + Hours / 2,
    });
    await new Promise((resolve) =>
      soap.listen(server, '/Reports', { PlantService: { PlantServicePort: { GetLevel } } }, wsdl, resolve),
    );
    const client = await soap.createClientAsync(path.join(writeTree(scratchFolder(), { 'a.wsdl': wsdl }), 'a.wsdl'));
    const [result, envelope] = await client.GetLevelAsync({ Tank: 'North', Hours: 3 }, { proxy: false });
    expect(result).toEqual({ GetLevelResult: 6.5 });
    expect(envelope).toMatch(/schemas\.xmlsoap\.org\/soap\/envelope.*<GetLevelResponse/s);
  });

  test('what is written is read back', () => {
    const withoutIds = (list: readonly Item[]) => list.map(({ type, params: { Owner, ...params } }) => [type, params]);
    expect(withoutIds(read(wsdlFor()).items)).toEqual(withoutIds(items('https://scada.example.com/Reports')));
  });

  test('the RPC style is read, and a complex type is kept by name', () => {
    const rpc = wsdlFor().replace(
      '<part name="parameters" element="tns:GetLevel"/>',
      '<part name="A" type="xsd:int"/><part name="B" type="tns:Range"/>',
    );
    expect(read(rpc).items[1]!.params.Parameters).toEqual([
      { Name: 'A', Type: 'int' },
      { Name: 'B', Type: 'tns:Range' },
    ]);
    expect(read(rpc).warnings[0]).toContain('“tns:Range” is kept by name');
  });

  test.each<[(wsdl: string) => string, string]>([
    [
      (wsdl) => wsdl.replace('/wsdl/soap/', '/wsdl/soap12/'),
      'bound only to SOAP 1.2, and VTScada speaks only SOAP 1.1',
    ],
    [
      (wsdl) =>
        wsdl
          .replace('<definitions', '<!DOCTYPE d [<!ENTITY e SYSTEM "other.txt">]><definitions')
          .replace('<types>', '<types>&e;'),
      'resolves no entity',
    ],
    [(wsdl) => wsdl.replace('element="tns:Ping"', 'element="other:Pong"'), 'is not in this file'],
    [(wsdl) => wsdl.slice(0, 700), 'not well-formed'],
    [() => '<a>'.repeat(100_000), 'limit of 300'],
    [() => '<html/>', 'not a WSDL'],
  ])('refusal %#', (change, cause) => expect(() => read(change(wsdlFor()))).toThrow(cause));

  test('it goes on the change sheet, the service before its operations', () => {
    const project = projectFrom({});
    project.apply(remembered(project, additions('Add', { item: items('https://scada.example.com/Reports') })));
    expect(
      sheetOf(project)
        .filter(({ action }) => action === 'Add')
        .map(({ tag }) => tag),
    ).toEqual(['Web service: Reports', 'Operation: GetLevel, of Reports', 'Operation: Ping, of Reports']);
  });

  test('a REST address keeps the query as text', () => {
    expect(restAddress('scada.example.com/', 'East 1', 'SELECT * FROM "A&B"')).toBe(
      'https://scada.example.com/East%201/REST/SQLQuery?query=SELECT%20*%20FROM%20%22A%26B%22',
    );
  });
});

test('a secret in a damaged line or a refused value is in no problem and no conflict', () => {
  const version = (n: number) =>
    openFolder({
      'Settings.Dynamic': `[System]\nDBPassword hunter${n}\nDialOnClear = pwd=hunter${n}\nstray\n<Recovery>\nhunter${n}\n`,
    });
  const { open } = finish(new Checker(version(1)).run());
  expect(open.filter(({ line }) => line).map(({ text, message }) => text ?? message)).toEqual([
    '••••••••',
    'stray',
    '••••••••',
    'DialOnClear: Its masked value is not one that it takes.',
  ]);
  const { conflicts } = finish(merge({ base: version(1), ours: version(2), theirs: version(3) }));
  expect(conflicts).toHaveLength(3);
  expect(JSON.stringify(conflicts)).not.toContain('hunter');
});
