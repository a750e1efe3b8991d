import { readFileSync } from 'node:fs';
import { expectAccessible } from '../support/accessibility';
import { cell, paste } from '../support/grid';
import { file, openList } from '../support/opening';
import { expect, test } from '../support/studio';
import { vtscadaExport } from '../support/workbooks';

test.beforeEach(({ studio }) => studio.page.context().grantPermissions(['clipboard-read', 'clipboard-write']));

test('an import: doubts, a remembered mapping, a preview, and its tags at once everywhere', async ({ studio }) => {
  const { page, dialog } = studio;
  await studio.openSample();
  const list = file(
    'well.csv',
    'Kennung;Area;Type;Max\nWell3\\Level;East field;Analog;1,500\nWell3\\A/B;;Analog;\nWell3\\Slip;;Anlog;',
  );
  await studio.choose('Import tags', list);
  await expect(dialog).toContainText('no column is headed Name');
  await dialog.getByLabel('Kennung gives').selectOption({ label: 'Name' });
  await expect(dialog).toContainText('“1,500” could be 1.5 or 1500');
  await expect(studio.button('Preview')).toBeDisabled();
  await expectAccessible(page);
  await dialog.getByLabel('Decimal mark').selectOption({ label: 'Comma: 1,5' });
  await studio.submit();
  await expect(dialog.getByRole('grid', { name: 'Rows left out' })).toContainText('“Anlog” is not a tag type');
  await expect(studio.button('Import', dialog)).toBeDisabled();
  await dialog.getByRole('tab', { name: 'Repaired names (1)' }).click();
  await expect(dialog.getByRole('grid')).toContainText('A/BWell3\\A_B');
  await dialog.getByRole('tab', { name: 'Changes (3)' }).click();
  await expect(dialog.getByRole('radiogroup')).toContainText('3 added0 changed0 moved0 removed');
  await expect(dialog.getByRole('grid')).toContainText('Scaled maximum: 1.5');
  await expectAccessible(page);
  await dialog.getByLabel('Go on without 1 row').check();
  await studio.submit();

  await expect(studio.item('Well3')).toBeVisible();
  await studio.toggleFacets('Area', 'East field');
  expect(await studio.listed()).toEqual(['Well3\\Level']);
  await studio.button('Grid').click();
  await expect(cell(studio, 0, '@name')).toHaveText('Level');
  await studio.button('Tags').click();
  await studio.button('Clear filters').click();
  await studio.addTag('Trial', 'MultiWrite');
  await studio.tab('Write List');
  await studio.button('Add tags').click();
  await dialog.getByLabel('Search tags').fill('Well3');
  await expect(dialog.getByRole('option')).toHaveCount(2);
  await studio.button('Cancel').click();

  await studio.button('Paste rows').click();
  await dialog.getByLabel('Rows').fill('Well3\\Level\t1');
  await studio.submit();
  const writes = page.getByRole('grid', { name: 'Write List' });
  await writes.focus();
  await paste(page, 'Well3\\A_B\t2\nWell3\\Level\t0');
  await expect(writes.locator('.write-value .mono')).toHaveText(['1', '2', '0']);

  await studio.choose('Import tags', list);
  await expect(dialog.getByRole('row', { name: 'Kennung' })).toContainText('your choice');
});

test('a filtered export comes back with no change', async ({ studio }) => {
  await studio.openSample();
  await studio.nameFilter.fill('Level');
  const rows = Number(await studio.list.getAttribute('aria-rowcount')) - 1;
  await studio.menu('File', 'Export tags as a table…');
  await expect(studio.dialog.getByLabel(`The current filter (${rows} rows)`)).toBeChecked();
  await expect(studio.dialog).toContainText('A table does not carry');
  await studio.choose('Import tags', file('back.xlsx', await studio.download(studio.submit)));
  await expect(studio.dialog).toContainText(`Tagwright export`);
  await expect(studio.dialog).toContainText(`${rows} rows beneath`);
  await studio.submit();
  await expect(studio.dialog).toContainText('This import changes nothing.');
});

test('back into VTScada: open the export, edit, reload, write the copy, and read the change sheet', async ({
  studio,
}) => {
  const { page, dialog } = studio;
  await openList(studio, 'export.xlsx', vtscadaExport());
  await studio.find('Level');
  await studio.enter('Description', 'Sump level', 'Tab');
  await studio.enter('Help search key', '<img src=x>');
  await studio.saved();
  await page.reload();
  await studio.menu('File', 'Write edits into a VTScada export…');
  await studio.choose('Choose the export…', file('export.xlsx', vtscadaExport()));
  await expect(dialog.getByRole('grid')).toContainText('IO!C3Intake\\LevelDescriptionWet well levelSump level');
  const copy = await studio.download(studio.submit);
  await expect(dialog).toContainText('It was read back');
  await dialog.getByRole('tab', { name: 'Change sheet (1)' }).click();
  const sheet = page.frameLocator('iframe');
  await expect(sheet.locator('tbody tr')).toHaveText([
    '1SetIntake\\LevelIDHelp search keyNo column of the export is mapped to this field.not set<img src=x>',
  ]);
  await studio.button('Close', dialog).click();

  await studio.menu('File', 'Change sheet…');
  await expect(sheet.locator('tbody tr')).toHaveCount(2);
  expect(String(await studio.download(() => studio.button('Save as HTML').click()))).toContain('Sump level');
  await studio.button('Mark all as entered in VTScada').click();
  await studio.menu('File', 'Change sheet…');
  await expect(dialog).toContainText('Nothing that must be entered in VTScada has been edited');
  await studio.button('Close', dialog).click();
  await studio.button('Close project').click();
  await openList(studio, 'copy.xlsx', readFileSync(file('copy.xlsx', copy)));
  await expect(studio.list).toContainText('Sump level');
});

test('a settings file that is not Unicode asks for its code page', async ({ studio }) => {
  await studio.choose(
    'Open file',
    file('Settings.Dynamic', Buffer.from('[System]\nSite = \xcd\xe0\xf1\xee\xf1\n', 'latin1')),
  );
  await studio.dialog.getByLabel('Cyrillic (Windows-1251): Site = Насос').check();
  await studio.submit();
  await expect(studio.settingsCell('Site', 'value')).toHaveText('Насос');
});

test('a list without headings keeps its first row', async ({ studio }) => {
  const { dialog } = studio;
  await studio.choose('Open file', file('bare.csv', 'P1,40001\nP2,40002\n'));
  await dialog.getByLabel('Header row').selectOption({ label: 'None' });
  await dialog.getByLabel('Column A gives').selectOption({ label: 'Name' });
  await studio.submit();
  await studio.button('Open', dialog).click();
  await expect.poll(studio.listed).toEqual(['P1', 'P2']);
});
