import path from 'node:path';
import { expect, test } from 'vitest';
import { tagwright, writeTree } from '../support/files';
import { fileText, sampleProject, scratchFolder } from '../support/projects';

function files(change = (text: string) => text) {
  const folder = writeTree(scratchFolder(), {
    'plant.tagwright': change(fileText(sampleProject())),
    'levels.csv': 'Time,Clearwell Level\n03/04/2026 08:00,1\n03/04/2026 08:30,3\n',
  });
  return [path.join(folder, 'plant.tagwright'), path.join(folder, 'levels.csv')] as const;
}

test('rehearse exits 0 when all pass, 1 when one fails and 2 for a name that is not there', () => {
  const [project] = files();
  expect(tagwright('rehearse', project)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('4 scenarios, 0 failed'),
  });
  expect(tagwright('rehearse', project, 'Nothing')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('“Night mode without a speed”'),
  });
  const failing = tagwright('rehearse', files((text) => text.replace('"Nobody"', '"Control room"'))[0], '--json');
  expect(failing.status).toBe(1);
  expect(JSON.parse(failing.stdout)[0]).toMatchObject({
    name: 'Controller lost at night',
    verdict: 'failed',
    steps: expect.arrayContaining([
      expect.objectContaining({ expected: 'Control room', observed: 'Nobody', passed: false }),
    ]),
  });
});

test('query asks about dates, and then aggregates a file', () => {
  const [project, history] = files();
  const column = 'Water\\Treatment Plant\\Clearwell Level:Value:Average';
  const args = [
    'query',
    project,
    `SELECT Timestamp, "${column}" FROM History_1H WHERE Timestamp >= '2026-04-03 08:00' AND Timestamp < '2026-04-03 09:00'`,
    '--history',
    history,
  ];
  expect(tagwright(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--dates') });
  expect(JSON.parse(tagwright(...args, '--dates', 'dmy', '--json').stdout)).toEqual({
    columns: ['Timestamp', column],
    rows: [['2026-04-03T08:00:00.000Z', 2]],
  });
});

test('query reads what a scenario logged, and refuses with the cause', () => {
  const [project] = files();
  expect(
    tagwright('query', project, 'SELECT Name FROM ActiveAlarms', '--scenario', 'controller lost at night').stdout,
  ).toBe('Name\nWater\\North Booster\\Power Failure\n');
  expect(tagwright('query', project, 'SELECT * FROM Nowhere')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not exist'),
  });
});
