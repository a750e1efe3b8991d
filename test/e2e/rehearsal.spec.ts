import { writeTree } from '../support/files';
import { expect, test, type Studio } from '../support/studio';
import { expectAccessible } from '../support/accessibility';

const show = ({ page }: Studio, name: string) => page.getByRole('tab', { name, exact: true }).click();
const watched = ({ page }: Studio, name: string) =>
  page.getByRole('grid', { name: 'Watched tags' }).getByRole('row', { name });
const controls = ({ page }: Studio) => page.locator('.tag-controls');

async function watch(studio: Studio, name: string) {
  await studio.button('Watch tags…').click();
  await studio.dialog.getByLabel('Search tags').fill(`*${name}`);
  await studio.dialog.getByRole('option').first().click();
  await studio.submit();
  await expect(controls(studio).getByRole('heading')).toContainText(name);
}

async function give(studio: Studio, value: string) {
  await studio.page.getByLabel('Value to give').fill(value);
  await studio.page.keyboard.press('Enter');
}

async function answer(studio: Studio, text: string) {
  await studio.dialog.getByRole('textbox').first().fill(text);
  await studio.submit();
}

test('one click rehearses a list, which can then be stepped, edited and rehearsed again', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  const before = await studio.projectFile();
  await studio.find('Emergency Shutdown');
  await studio.tab('Write List');
  await studio.button('Rehearse').click();
  await expect(page.getByText('This is a model of VTScada’s documented behaviour')).toBeVisible();
  const tables = page.locator('.written-rows');
  const firstRow = tables.first().locator('tbody tr').first().locator('td');
  await expect(firstRow).toHaveText(['1', '0 (Stop)', 'Invalid', '0 (Stop)', '']);
  await expect(tables.nth(1).locator('caption')).toContainText(
    'Intake Shutdown Started by Water\\Treatment Plant\\Emergency Shutdown',
  );

  await page.getByLabel('Row by row').check();
  await studio.button('Rehearse').click();
  await studio.button('Write row 1 of 9').click();
  await expect(tables.first().getByText('Not written yet')).toHaveCount(8);
  await studio.button('Write the rest').click();
  await expect(page.getByText('Not written yet')).toHaveCount(0);
  await page.getByLabel('Row by row').uncheck();
  expect(await studio.projectFile()).toBe(before);

  await studio.button('Edit', page.locator('.chosen-tag')).click();
  await studio.tab('Write List');
  await studio.field('Value').fill('1');
  await studio.button('Rehearse').click();
  await expect(firstRow.nth(3)).toHaveText('1 (Run)');
  await studio.button('Undo').click();
  await expect(firstRow.nth(3)).toHaveText('0 (Stop)');
});

test('values, faults, buttons and the clock are recorded as a scenario that outlasts the window', async ({
  studio,
}) => {
  const { page } = studio;
  await studio.openSample();
  await studio.button('Rehearsal').click();
  await watch(studio, 'Gas Leak');
  await studio.button('Add a button…').click();
  await studio.submit();
  await studio.button('Hold').hover();
  await page.mouse.down();
  await expect(watched(studio, 'Gas Leak')).toContainText('1 (');
  await page.mouse.up();
  await expect(watched(studio, 'Gas Leak')).toContainText('0 (');

  await watch(studio, 'Clearwell Level');
  await give(studio, 'deep');
  await expect(page.getByRole('alert')).toContainText('takes a number');
  await give(studio, '2.5');
  await controls(studio).getByLabel('Trend').check();
  await expect(page.locator('.plot canvas')).toBeVisible();
  await studio.button('Jump…').click();
  await answer(studio, '1 h 30 min');
  await expect(page.getByRole('timer')).toHaveText('2026-01-05 09:30:00 UTC');
  await controls(studio).getByLabel('Fault').selectOption({ label: 'Invalid' });
  await expect(page.getByRole('grid', { name: 'Timeline' })).toContainText('2.5 m → Invalid');
  await studio.button('Expect…').click();
  await answer(studio, '2.5');
  await studio.button('Run').click();
  await expect(page.getByRole('timer')).not.toContainText('09:30:00');
  await studio.button('Pause').click();
  await studio.button('Save as scenario…').click();
  await answer(studio, 'Level lost');
  await studio.saved();

  await page.reload();
  await studio.saved();
  await studio.button('Rehearsal').click();
  await show(studio, 'Scenarios');
  await expect(page.getByRole('status', { name: 'Verdict' })).toHaveText('4 passed, 1 failed');
  const failure = page.locator('[data-outcome=bad]');
  await expect(failure.locator('td')).toHaveText(['2.5', 'Failed: Invalid', '']);
  await failure.getByRole('button', { name: /^Change step/ }).click();
  await answer(studio, 'Invalid');
  await expect(page.getByRole('status', { name: 'Verdict' })).toHaveText('5 passed, 0 failed');
});

test('a well test is reviewed, edited, filtered and exported', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.button('Rehearsal').click();
  await show(studio, 'Scenarios');
  await page.getByRole('button', { name: 'Well test across New Year' }).click();
  await studio.button('Open in the rehearsal').click();
  await page.getByRole('grid', { name: 'Timeline' }).waitFor();
  await show(studio, 'Well Test');
  await studio.button('Accept test 1').click();
  await expect(page.locator('.test-status')).toHaveText('Accepted');
  await expect(studio.button('Accept test 1')).toBeFocused();
  await page.getByTitle('Edit BS&W').click();
  await answer(studio, '20');
  const csv = String(await studio.download(() => studio.button('Export CSV').click()));
  expect(csv).toMatch(/Accepted,2,02-14-039-27W4,2026-01-01 01:00:00,2026-01-01 13:00:00,12,8.4,.*,12.5,20,10,2.5\r\n/);
  await page.getByLabel('Filter by LSD').fill('03-14');
  await expect(page.locator('.test-table tbody tr')).toHaveCount(0);
});

test('a call-out says who, when and with what words, and speaks only with a local voice', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await page.evaluate(() => {
    const voices = [
      { name: 'Remote', localService: false, default: true },
      { name: 'Local', localService: true },
    ];
    Object.assign(window, {
      spoken: [],
      SpeechSynthesisUtterance: class {
        constructor(readonly text: string) {}
      },
    });
    Object.assign(speechSynthesis, {
      getVoices: () => voices,
      speak: ({ voice, text }: never) => Reflect.get(window, 'spoken').push([voice['name'], text]),
    });
  });
  await studio.button('Rehearsal').click();
  await show(studio, 'Call-out');
  await studio.field('Alarm', page.locator('.chosen-tag')).click();
  await studio.dialog.getByLabel('Search tags').fill('Gas Leak');
  await studio.dialog.getByRole('option').first().dblclick();
  await expect(page.getByRole('list', { name: 'Which roster takes it' })).toContainText('Day Roster');
  const contacted = page.getByRole('table', { name: 'Who is contacted' });
  await expect(contacted).toContainText('Control room');
  await page.getByLabel('Acknowledged').selectOption({ label: 'After 30 s' });
  await expect(contacted).not.toContainText('Control room');
  await studio.button('Speak').first().click();
  expect(await page.evaluate('spoken')).toEqual([
    ['Local', expect.stringContaining('Chemicals')],
    ['Local', expect.stringContaining('gas')],
  ]);
});

test('the console tries a view, completes, refuses, imports and exports', async ({ studio }, testInfo) => {
  const { page, dialog } = studio;
  await studio.openSample();
  await studio.find('Storage View');
  await studio.editor.getByRole('tab').nth(1).click();
  await studio.button('Try this view').click();
  const result = page.locator('.sql-result');
  await expect(result).toContainText('Clearwell Level:Value');

  const query = page.getByLabel('Query');
  await query.fill('SELECT Name FROM Nowhere');
  await query.press('ControlOrMeta+Enter');
  await expect(page.getByRole('alert')).toContainText('The table “Nowhere” does not exist.');
  await query.fill('');
  await query.pressSequentially('SELECT Timestamp, clearw');
  await page.getByRole('option', { name: /Clearwell Level:Value/ }).click();
  await query.pressSequentially(' FROM History ');

  const folder = writeTree(testInfo.outputPath('files'), {
    'levels.csv': 'Time,Clearwell Level\n03/04/2026 08:00,1\n03/04/2026 08:30,3\n',
  });
  await studio.choose('Import history…', `${folder}/levels.csv`);
  await expect(dialog).toContainText('could have the day or the month first');
  await dialog.getByLabel('Dates').selectOption({ index: 1 });
  await expect(dialog).toContainText('from 2026-04-03 08:00:00');
  await studio.submit();
  await studio.button('Plot').click();
  await expect(page.locator('.plot canvas')).toBeVisible();
  expect(String(await studio.download(() => studio.button('Export CSV').click()))).toContain('\n2026-04-03 08:30:00,3');
});

test('no page has a serious accessibility finding', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.find('Emergency Shutdown');
  await studio.tab('Write List');
  await studio.button('Rehearse').click();
  for (const name of ['Timeline and trend', 'MultiWrite', 'Well Test', 'Call-out', 'SQL', 'Scenarios']) {
    await show(studio, name);
    await page.getByRole('progressbar').waitFor({ state: 'detached' });
    await expectAccessible(page, name);
  }
});

test('rows that a chained list skips are named above the first list', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.button('Rehearsal').click();
  await watch(studio, 'River Intake\\PLC');
  await controls(studio).getByLabel('Fault').selectOption({ label: 'Failed, with all its tags' });
  await watch(studio, 'Gas Leak');
  await give(studio, '1');
  await show(studio, 'MultiWrite');
  const outcome = page.getByRole('status', { name: 'Outcome' });
  await expect(outcome).toContainText('in 2 lists. Skipped: row 1 of Intake Shutdown, row 2 of Intake Shutdown');
  await expect(outcome).toBeInViewport();
});

test('a history file is matched by hand, and then shown in place of a query about other tags', async ({
  studio,
}, testInfo) => {
  const { page, dialog } = studio;
  await studio.openSample();
  await studio.button('Rehearsal').click();
  await show(studio, 'SQL');
  await studio.button('Try an example').click();
  const folder = writeTree(testInfo.outputPath('files'), {
    'newest-first.csv': 'Time,Depth\n2026-04-03 08:30,3\n2026-04-03 08:00,1\n',
  });
  await studio.choose('Import history…', `${folder}/newest-first.csv`);
  await studio.field('Depth', dialog).click();
  await dialog.getByLabel('Search tags').fill('Clearwell Level');
  await dialog.getByRole('option').first().dblclick();
  await expect(dialog).toContainText('from 2026-04-03 08:00:00 to 2026-04-03 08:30:00');
  await expect(studio.field('Depth', dialog)).toBeFocused();
  await studio.submit();
  await expect(page.locator('.sql-result')).toContainText('2026-04-03 08:30:00');
});

test('a watched tag counts its further states, and says why it sticks at Invalid', async ({ studio }) => {
  await studio.openSample();
  await studio.button('Rehearsal').click();
  await watch(studio, 'Clearwell Level');
  for (const label of ['Invalid', 'Stuck']) await controls(studio).getByLabel('Fault').selectOption({ label });
  await controls(studio).getByLabel('Questionable').check();
  await expect(watched(studio, 'Clearwell Level').getByRole('gridcell').last()).toHaveText('Fault +1');
  await expect(controls(studio)).toContainText('it was Invalid when an injected fault made it stick');
});
