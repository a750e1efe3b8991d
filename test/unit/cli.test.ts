import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { FIXTURES, FIXTURE_APPLICATION, changedLines, readTree, tagwright, writeTree } from '../support/files';
import { scratchFolder } from '../support/projects';

const copyOfApplication = () => writeTree(scratchFolder(), readTree(FIXTURE_APPLICATION));
const listed = (...args: string[]) => JSON.parse(tagwright('list', ...args, '--json').stdout);
const backupsIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.bak'))
    .map((name) => readFileSync(path.join(folder, name), 'utf8'));

describe('list', () => {
  test('gives the documented fields', () => {
    const tags = listed(FIXTURE_APPLICATION);
    expect(tags).toHaveLength(11);
    expect(tags[0]).toEqual({
      id: 'm$5_a)x!0c',
      name: 'Menus',
      type: '',
      area: '',
      description: '',
      address: '',
      units: '',
      placeholder: true,
    });
    expect(tags[8]).toEqual({
      id: '=k4{r0w#2a\\;zz8~q(1b-\\#a1b2c3d4e',
      name: 'Utility\\Site1\\Depth',
      type: 'IO',
      area: '',
      description: 'Sump depth, east side',
      address: '00017',
      units: '',
    });
    expect(tagwright('list', FIXTURE_APPLICATION).stdout).toMatch(
      /^Utility\\Site1\\Depth +IO +00017 +Sump depth, east side$/m,
    );
  });

  test('filters by inherited area, type and name', () => {
    const names = (...args: string[]) =>
      listed(`${FIXTURES}/version-1/project.tagwright`, ...args).map(({ name }: { name: string }) =>
        name.split('\\').pop(),
      );
    expect(names('--area', 'north', '--type', 'IO')).toEqual(['Depth', 'Spare']);
    expect(names('--type', 'Context', '--type', 'well test')).toEqual(['Utility', 'Site1', 'Production']);
    expect(names('--name', 'Utility\\*\\?a*')).toEqual(['Halt']);
  });

  test('warns of a damaged line on standard error and lists the rest', () => {
    const folder = writeTree(copyOfApplication(), { 'Tags/IO_1024/1.tag': '\nrubbish\n' });
    const { status, stdout, stderr } = tagwright('list', folder, '--json');
    expect([status, JSON.parse(stdout).length]).toEqual([0, 11]);
    expect(stderr).toMatch(/^Tags\/IO_1024\/1.tag, line 2: error: /);
  });
});

describe('convert', () => {
  test('goes through a project file and a folder without a difference', () => {
    const [first, folder, second, ini] = ['a.tagwright', 'new/export', 'b.tagwright', 'Only.ini'].map(
      (
        (root) => (name: string) =>
          path.join(root, name)
      )(scratchFolder()),
    ) as [string, string, string, string];
    const steps = [
      [FIXTURE_APPLICATION, first],
      [first, folder],
      [folder, second],
      [second, ini],
    ];
    expect(steps.map(([from, to]) => tagwright('convert', from!, '--out', to!).status)).toEqual([0, 0, 0, 0]);
    expect(readFileSync(second)).toEqual(readFileSync(first));
    expect(readTree(folder)['Settings.Dynamic']).toEqual(readTree(FIXTURE_APPLICATION)['Settings.Dynamic']);
    expect(listed(ini)).toEqual(listed(FIXTURE_APPLICATION));
  });

  test("replaces an application's file only with --force, and keeps a backup", () => {
    const project = path.join(scratchFolder(), 'a.tagwright');
    tagwright('convert', FIXTURE_APPLICATION, '--out', project);
    const application = writeTree(copyOfApplication(), { 'Settings.Dynamic': '[Theirs]\n' });
    const before = readTree(application);
    expect(tagwright('convert', project, '--out', application)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(readTree(application)).toEqual(before);
    expect(tagwright('convert', project, '--out', application, '--force').status).toBe(0);
    expect(backupsIn(application)).toEqual(['[Theirs]\n']);
  });

  test('does not write over its own source unasked', () => {
    const file = path.join(writeTree(scratchFolder(), { 'Setup.ini': '[A]\nx=1\n' }), 'Setup.ini');
    expect(tagwright('convert', file, '--out', file).status).toBe(2);
    expect(readFileSync(file, 'utf8')).toBe('[A]\nx=1\n');
  });

  test.each(['.sync/out', 'Tags', 'Tags/IO_1024/a.ini'])('never writes into %s', (target) => {
    const application = copyOfApplication();
    expect(tagwright('convert', application, '--out', path.join(application, target), '--force').status).toBe(2);
    expect(readTree(application)).toEqual(readTree(FIXTURE_APPLICATION));
  });
});

describe('settings', () => {
  test('get prints the bare value, each of a list on its own line, and exits 1 for none', () => {
    const file = `${FIXTURE_APPLICATION}/Settings.Dynamic`;
    expect(tagwright('settings', 'get', file, 'system', 'ROSTERDELAY')).toEqual({
      status: 0,
      stdout: '10\n',
      stderr: '',
    });
    expect(tagwright('settings', 'get', file, 'Application', 'Name').stdout).toBe('Fixture\nFixture merged\n');
    expect(tagwright('settings', 'get', file, 'Application', 'RosterDelay')).toMatchObject({ status: 1, stdout: '' });
  });

  test('set changes one line, and each backup is kept', () => {
    const folder = copyOfApplication();
    const file = path.join(folder, 'Settings.Dynamic');
    const original = readFileSync(file, 'utf8');
    expect(
      ['20', '-1'].map((value) => tagwright('settings', 'set', file, 'System', 'RosterDelay', value).status),
    ).toEqual([0, 0]);
    expect(changedLines(original, readFileSync(file, 'utf8'))).toEqual([expect.stringMatching(/RosterDelay += -1\r$/)]);
    expect(backupsIn(folder)).toHaveLength(2);
    expect(backupsIn(folder)).toContain(original);
  });

  test('set keeps UTF-16, says when it adds, and refuses a value that would add a line', () => {
    const file = path.join(
      writeTree(scratchFolder(), { 'a.ini': Buffer.from('\uFEFF[A]\r\nx=1\r\n', 'utf16le') }),
      'a.ini',
    );
    expect(tagwright('settings', 'set', file, 'A', 'y', 'é').stderr).toMatch(/was added/);
    expect(tagwright('settings', 'set', file, 'A', 'x', '1\n[B]').status).toBe(2);
    expect(readFileSync(file, 'utf16le')).toBe('\uFEFF[A]\r\nx=1\r\ny=é\r\n');
  });
});

test.each([
  [['list', 'no-such-place'], /no-such-place: there is no such file/],
  [['list', 'README.md'], /README.md: Tagwright does not open this kind of file/],
  [['list', 'package.json'], /package.json: this is JSON, but not a tag export/],
  [['list', 'docs'], /docs: this folder has no Tags folder/],
  [['open', 'no-such-place'], /no-such-place/],
  [['convert', FIXTURE_APPLICATION, '--out', 'a.pdf'], /must be a .tagwright file/],
  [['convert', FIXTURE_APPLICATION], /--out/],
  [['settings', 'get', 'no-such.ini', 'A', 'b'], /no such file/],
  [['settings', 'get', '.gitignore', 'A', 'b'], /not a settings file/],
  [['list', FIXTURE_APPLICATION, 'extra'], /too many arguments/],
  [['frobnicate'], /unknown command/],
])('%j exits 2 with a message and no stack trace', (args, message) => {
  const { status, stdout, stderr } = tagwright(...args);
  expect([status, stdout, existsSync('a.pdf')]).toEqual([2, '', false]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

describe('eval', () => {
  const project = `${FIXTURES}/version-1/project.tagwright`;

  test.each([
    [['1 + 2 * 3'], '7'],
    [['-2 * 3'], '-6'],
    [['1 / 0'], 'Invalid'],
    [['Concat("m", "³ ", 2)'], 'm³ 2'],
    [['[Depth]\\Area', '--project', project, '--at', 'utility\\site1\\halt'], 'North'],
    [['\\RosterDelay * 2', '--project', project], '20'],
  ])('%j prints %s', (args, value) =>
    expect(tagwright('eval', ...args)).toMatchObject({ status: 0, stdout: `${value}\n` }),
  );

  test('an unknown function is a warning, not an error', () => {
    expect(tagwright('eval', 'Round(2.5)')).toEqual({
      status: 0,
      stdout: 'Invalid\n',
      stderr: expect.stringContaining('not evaluated'),
    });
  });

  test.each([
    [['1 + = 2'], /At character 5: A single =/],
    [['Level + 1'], /“Level” is not in scope/],
    [['1', '--at', 'A'], /needs --project/],
    [['1', '--project', project, '--at', 'Nope'], /no tag named “Nope”/],
  ])('%j exits 2', (args, message) =>
    expect(tagwright('eval', ...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) }),
  );
});

test('uses lists each field that uses a tag', () => {
  const uses = (...args: string[]) => tagwright('uses', `${FIXTURES}/version-1/project.tagwright`, ...args);
  expect(JSON.parse(uses('Utility\\Site1\\Depth', '--json').stdout)).toEqual([
    { tag: 'Utility\\Site1\\Halt', field: 'Trigger' },
    { tag: 'Utility\\Site1\\Production', field: 'Trigger' },
    { tag: 'Utility\\Site1\\Report', field: 'Tags.1.Tag' },
    { tag: 'Utility\\Site1\\Report', field: 'Queries.1' },
  ]);
  expect(uses('Utility\\Site1\\Spare').stdout).toContain('Utility\\Site1\\Halt\tWriteList.1.Tag\n');
  expect(uses('Nope').status).toBe(2);
});
