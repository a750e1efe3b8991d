import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { setParameter } from '../../shared/edits/parameters';
import { remembered, signatureOf } from '../../shared/log/change-log';
import { addCheckpoint } from '../../shared/log/checkpoints';
import { runScenario } from '../../shared/rehearsal/run-scenario';
import { table } from '../../shared/report/markup';
import { cellsOfRow, matrixRows, rowTexts, scenarioOfRow } from '../../shared/specification/matrix';
import { specificationBytes } from '../../shared/specification/tables';
import { readWorkbook } from '../../shared/tables/workbook';
import { finish } from '../../shared/task';
import { tagwright, writeTree } from '../support/files';
import { at, fileText, sampleProject, scratchFolder } from '../support/projects';

const LEVEL = 'Water\\Treatment Plant\\Clearwell Level';

describe('the control specification', () => {
  const project = sampleProject();
  const rows = finish(matrixRows(project));
  const rowOf = (cause: string) => rows.find((row) => cellsOfRow(project, row).Cause === cause)!;

  test('the matrix is filled from the tags, beneath what was typed', () => {
    expect(rowTexts(project, rowOf('ESD-1')).slice(1, 8)).toEqual([
      'Water\\Treatment Plant\\Chlorine Room\\Gas Leak',
      'False to true',
      '',
      expect.stringContaining('Pump 3'),
      expect.stringContaining('Pump 1\\Run Command: 0 (Stop)'),
      'Until written again',
      'An operator restarts each pump once the room is clear',
    ]);
    expect(rowTexts(project, rowOf('Water\\North Booster\\Power Failure')).slice(1, 4)).toEqual([
      'North booster mains failure',
      '== 1 (Alarm)',
      '2 s',
    ]);
  });

  test('each row that says how to test it is borne out by a rehearsal', () => {
    const testable = rows.filter(
      (row) =>
        cellsOfRow(project, row).TestTag && (row.alarm || (cellsOfRow(project, row).Expected as unknown[]).length > 0),
    );
    expect(testable.length).toBeGreaterThan(60);
    const failed = testable.flatMap((row) =>
      finish(runScenario(project, scenarioOfRow(project, row))).steps.filter(({ passed }) => !passed),
    );
    expect(failed.map(({ text, expected, observed }) => `${text}: ${expected}, ${observed}`)).toEqual([]);
  }, 20_000);

  test('a row that the configuration contradicts is not', () => {
    const changed = sampleProject();
    const scenario = scenarioOfRow(changed, rowOf('ESD-1'));
    changed.apply(setParameter(at(changed, 'Water\\Treatment Plant\\Emergency Shutdown'), 'Trigger', undefined));
    expect(finish(runScenario(changed, scenario)).passed).toBe(false);
  });

  test('it exports as JSON and as a workbook', () => {
    const { dictionary, matrix, states } = JSON.parse(String(Buffer.from(finish(specificationBytes(project, 'json')))));
    expect(dictionary).toContainEqual(
      expect.objectContaining({
        Tag: 'Water\\Treatment Plant\\Pump 1\\Run Command',
        'Safe state': '0',
        Trips: expect.stringContaining('Gas Leak: Gas is detected'),
        Alarms: '',
      }),
    );
    const { sheets } = finish(readWorkbook('a.xlsx', finish(specificationBytes(project, 'xlsx'))));
    expect(sheets.map(({ name, rows }) => [name, rows.length - 1])).toEqual([
      ['Dictionary', dictionary.length],
      ['Matrix', matrix.length],
      ['States', states.length],
    ]);
  });
});

describe('the commands', () => {
  async function files() {
    const project = sampleProject();
    const old = fileText(project);
    project.apply(await addCheckpoint(project, 'Handover', signatureOf('Integrator'), finish));
    for (const [key, value] of [
      ['ScaledMax', 0],
      ['Description', '<script>alert(1)</script>'],
      ['DBPassword', 'hunter2'],
    ] as const)
      project.apply(remembered(project, setParameter(at(project, LEVEL), key, value), signatureOf('Integrator')));
    const folder = writeTree(scratchFolder(), {
      'old.tagwright': old,
      'new.tagwright': fileText(project),
      'cut.tagwright': old.slice(0, 40_000),
    });
    return (name: string) => path.join(folder, name);
  }

  test('check exits 1 on an error', async () => {
    const file = await files();
    expect(tagwright('check', file('old.tagwright'), '--json')).toMatchObject({ status: 0, stdout: '[]\n' });
    const { status, stdout } = tagwright('check', file('new.tagwright'), '--json');
    expect([status, JSON.parse(stdout)[0]]).toEqual([
      1,
      {
        rule: 'empty-range',
        severity: 'error',
        tag: LEVEL,
        field: 'ScaledMax',
        message: 'The scaled minimum and maximum are the same.',
      },
    ]);
  });

  test('diff exits 1 on a difference, and takes a checkpoint', async () => {
    const file = await files();
    expect(tagwright('diff', file('old.tagwright'), file('new.tagwright@handover')).status).toBe(0);
    const { status, stdout } = tagwright('diff', file('old.tagwright'), file('new.tagwright'), '--json');
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      [
        {
          kind: 'changed',
          name: LEVEL,
          fields: expect.arrayContaining([{ field: 'DBPassword', before: null, after: '••••••••' }]),
        },
      ],
    ]);
  });

  test('merge refuses a file that is cut off', async () => {
    const file = await files();
    expect(
      tagwright(
        'merge',
        file('old.tagwright'),
        file('new.tagwright'),
        file('cut.tagwright'),
        '--out',
        file('out.tagwright'),
      ),
    ).toMatchObject({ status: 2, stderr: expect.stringContaining('Nothing was merged') });
  });

  test('report names what it audited, keeps markup as text and shows no secret', async () => {
    const file = await files();
    const report = (...more: string[]) => (
      tagwright('report', file('new.tagwright'), '--against', file('old.tagwright'), '--out', file('r.html'), ...more),
      readFileSync(file('r.html'), 'utf8').replaceAll('<wbr>', '')
    );
    const html = report();
    expect(html).toContain(
      createHash('sha256')
        .update(readFileSync(file('new.tagwright')))
        .digest('hex'),
    );
    expect(html.match(/<h2>/g)).toHaveLength(10);
    expect(html.match(/<h4>6\. Lessons learned/g)).toHaveLength(4);
    expect(html).toContain('&#60;script&#62;alert(1)');
    expect(html).not.toMatch(/<script|hunter2|src=|href=/);
    const pad = report('--area', 'well pad');
    expect([pad.includes('Shut In Pad'), pad.includes('Clearwell')]).toEqual([true, false]);
  }, 20_000);
});

test('a printed column has room for its one long word', () => {
  const widthFor = (word: string) =>
    Number(/width:([\d.]+)/.exec(table(['Field', 'Problem'], [word, '', '', ''], (it) => [it, 'a b '.repeat(20)]))![1]);
  expect(widthFor('RedirectURIs')).toBeGreaterThan(widthFor('Redirect URI'));
});
