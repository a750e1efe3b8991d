import { createHash } from 'node:crypto';
import { setParameter } from '../../shared/edits/parameters';
import { FIXTURE_APPLICATION, writeTree } from '../support/files';
import { at, fileText, sampleProject } from '../support/projects';
import { expect, test, type Studio } from '../support/studio';
import { expectAccessible } from '../support/accessibility';

const LEVEL = 'Water\\Treatment Plant\\Clearwell Level';

async function show(studio: Studio, name: string) {
  await studio.button('Audit').click();
  await studio.page.getByRole('tab', { name, exact: true }).click();
}

async function answer(studio: Studio, text: string) {
  await studio.dialog.getByRole('textbox').first().fill(text);
  await studio.submit();
  await expect(studio.dialog).toBeHidden();
}

test('a problem follows an edit, opens its field, and is fixed, waived or turned off', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.button('Problems (0)').click();
  await studio.find('Clearwell Level');
  await studio.tab('Scaling');
  await studio.enter('Scaled maximum', '1');
  await studio.tab('ID');
  await studio.enter('Area', 'Treatmnet');
  const [range, typo] = ['setpoint-range', 'area-typo'].map((rule) => page.locator(`[data-rule=${rule}]`).first());
  await expect(typo!).toContainText('A misspelt area is another area');
  await studio.button('Use “Treatment”', typo).click();
  await expect(typo!).toBeHidden();

  await studio.find('Gas Leak');
  await studio.button('Show tag', range).click();
  await expect(studio.editor.locator('[data-parameter^=Alarm] input:focus')).toBeVisible();
  await studio.button('Waive…', range).click();
  await answer(studio, 'The range is being rescaled');
  await page.getByText('1 waived').click();
  await expect(range!).toContainText('The range is being rescaled');
  await studio.button('Rules').click();
  await page.getByLabel('A setpoint outside its tag’s range').selectOption({ label: 'off' });
  await expect(studio.button('Problems (0)')).toBeVisible();
});

test('the log and a checkpoint: reason, compare, take across and restore', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.button('Give your name for the log').click();
  await answer(studio, 'Integrator');
  await show(studio, 'Change log');
  await studio.button('Add a checkpoint…').click();
  await answer(studio, 'Handover');
  await studio.button('Tags').click();
  await studio.find('Clearwell Level');
  await studio.enter('Help search key', 'K1');
  await studio.enter('Name', 'Clearwell Depth');
  await studio.tab('Log');
  await studio.button('Give a reason…').last().click();
  await answer(studio, 'For the help file');
  await expect(studio.editor).toContainText(
    /Integrator.*Help search key: \(not set\) → K1\s+Reason: For the help file/s,
  );
  await studio.saved();
  await page.reload();

  await show(studio, 'Change log');
  await studio.button('Compare', page.getByRole('list', { name: 'Checkpoints' })).click();
  const changes = page.getByRole('grid', { name: 'Changes' });
  await changes.getByRole('row', { name: /^Renamed/ }).click();
  await studio.button('Take the old value', page.locator('.detail tr', { hasText: 'Help search key' })).click();
  await expect(changes).not.toContainText('K1');
  await expect(changes).toContainText('Clearwell Depth');
  await show(studio, 'Change log');
  await studio.button('Restore…').click();
  await studio.submit();
  await expect(page.getByRole('grid', { name: 'Change log' }).getByRole('row')).toHaveCount(5);
  await show(studio, 'Compare');
  await expect(page.getByText('Nothing differs.')).toBeVisible();
});

/** Writes the sample plant as a base, and as theirs with these parameters of the level changed. Gives the folder. */
function mergeFiles(...keys: string[]) {
  const theirs = sampleProject();
  const base = fileText(theirs);
  for (const key of keys) theirs.apply(setParameter(at(theirs, LEVEL), key, `Their ${key}`));
  return writeTree(test.info().outputPath('files'), { 'base.tagwright': base, 'theirs.tagwright': fileText(theirs) });
}

async function chooseMergeFiles(studio: Studio, folder: string) {
  await studio.choose('Both began from: open a file', `${folder}/base.tagwright`);
  await expect(studio.page.getByRole('combobox', { name: 'Both began from' })).toContainText('base.tagwright');
  await studio.choose('Theirs: open a file', `${folder}/theirs.tagwright`);
}

test('a merge shows each conflict for a choice, and is one undo step', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.find('Clearwell Level');
  await studio.enter('Help search key', 'Ours');
  await show(studio, 'Merge');
  await expect(page.getByRole('combobox', { name: 'Both began from' })).not.toContainText('As first opened');
  await chooseMergeFiles(studio, mergeFiles('HelpKey', 'Description'));
  await expect(studio.button('Preview the merge…')).toBeDisabled();
  await page.getByRole('radio', { name: 'Their HelpKey' }).check();
  await studio.button('Preview the merge…').click();
  await studio.submit();
  await studio.button('Tags').click();
  await expect(studio.field('Help search key')).toHaveValue('Their HelpKey');
  await expect(studio.field('Description')).toHaveValue('Their Description');
  await studio.button('Undo').click();
  await expect(studio.field('Help search key')).toHaveValue('Ours');
});

test('a merge without conflicts follows an undo that is made before its preview', async ({ studio }) => {
  await studio.openSample();
  await studio.find('Clearwell Level');
  await studio.enter('Help search key', 'Kept');
  await studio.enter('Help search key', 'Undone');
  await show(studio, 'Merge');
  await chooseMergeFiles(studio, mergeFiles('Description'));
  await expect(studio.page.getByRole('status', { name: 'Conflicts' })).toHaveText('There is no conflict.');
  await studio.button('Undo').click();
  await studio.button('Preview the merge…').click();
  await studio.submit();
  await studio.button('Tags').click();
  await expect(studio.field('Description')).toHaveValue('Their Description');
  await expect(studio.field('Help search key')).toHaveValue('Kept');
});

test('a safe state, the matrix and a state table are edited, checked and verified', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.find('Dosing Command');
  await studio.tab('Control');
  await studio.enter('Safe state', '1');
  await expect(studio.button('Problems (1)')).toBeVisible();

  await show(studio, 'Cause and effect');
  await page.getByLabel('Search the matrix').fill('ESD-1');
  await studio.button('Verify by rehearsal').click();
  await expect(studio.dialog).toContainText('The rehearsal bears the row out');
  await studio.button('Close', studio.dialog).click();
  const form = page.locator('.item-form');
  await studio.field('Value', form).fill('1');
  await studio.button('Verify by rehearsal').click();
  await expect(studio.dialog).toContainText('Failed: 0');
  await studio.button('Close', studio.dialog).click();

  await show(studio, 'States');
  await studio.field('To state', form).fill('Drained');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status', { name: 'Its problems' })).toContainText('“Drained” cannot be left');
  await show(studio, 'Dictionary');
  expect(JSON.parse(String(await studio.download(() => studio.button('Export JSON').click()))).states[0]).toMatchObject(
    { To: 'Drained' },
  );
});

test('an auditor gets from a folder to a report', async ({ studio }) => {
  const { page } = studio;
  await page.getByLabel('Open in audit mode, read-only').check();
  await studio.openFolder(FIXTURE_APPLICATION);
  await studio.menu('File', 'Audit report…');
  await studio.button('Make the report').click();
  await expect(page.frameLocator('iframe').getByRole('heading', { name: 'Problems and waivers' })).toBeVisible();
  const html = String(await studio.download(() => studio.button('Save as HTML').click()));
  expect(html).toContain(
    createHash('sha256')
      .update(await studio.projectFile())
      .digest('hex'),
  );
});

test('audit mode has every view and no control that edits', async ({ studio }) => {
  test.slow();
  const { page, editor } = studio;
  await studio.openSample();
  const before = await studio.projectFile();
  await studio.menu('File', 'Audit mode on or off');
  await page.reload();
  await expect(page.getByText('Audit mode: read-only')).toBeVisible();
  const controls =
    ':is(input, textarea, select, button):enabled:visible, .select > svg:visible, [contenteditable=true], [draggable=true]';
  const offered = new Set<string>();
  for (const name of [
    'Clearwell Level',
    'Emergency Shutdown',
    'Production Test',
    'Storage View',
    'Day Roster',
    'Smoothed Head',
    'North Booster',
    'Night Shift',
  ]) {
    await studio.find(name);
    for (const tab of await editor.getByRole('tab').allTextContents()) {
      await studio.tab(tab);
      if (tab !== 'Links')
        for (const text of await editor
          .locator(controls)
          .evaluateAll((all) => all.map((it) => it.textContent || it.outerHTML)))
          offered.add(text);
    }
  }
  expect([...offered].filter((text) => !/^Save|^Try this view|^Rehearse|^REST address/.test(text))).toEqual([]);
  await studio.list.getByRole('row').nth(2).click();
  for (const key of ['Delete', 'F2', 'ControlOrMeta+D', 'ControlOrMeta+I']) await page.keyboard.press(key);
  await expect(studio.dialog).toBeHidden();
  for (const [view, cell] of [
    ['Grid', '.tag-grid [row-index="2"] [col-id="field:Description"]'],
    ['Settings files', '.settings-grid [row-index="0"] [col-id=value]'],
  ] as const) {
    await studio.button(view).click();
    await page.locator(cell).dblclick();
    await page.keyboard.type('x\n');
    await page.keyboard.press('Delete');
  }
  expect(await studio.projectFile()).toBe(before);
});

test('no page has a serious accessibility finding', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.find('Dosing Command');
  await studio.tab('Control');
  await studio.enter('Safe state', '1');
  await studio.button('Problems (1)').click();
  await studio.button('Audit').click();
  for (const name of await page.getByRole('tab').allTextContents()) {
    await show(studio, name);
    await page.getByRole('progressbar').waitFor({ state: 'detached' });
    await expectAccessible(page, name);
    if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${name}.png` });
  }
});
