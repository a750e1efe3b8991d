import { unzipSync } from 'fflate';
import {
  FIXTURE_APPLICATION,
  REAL_APPLICATION,
  changedLines,
  hasRealApplication,
  readTree,
  writeTree,
} from '../support/files';
import { expect, test, type Studio } from '../support/studio';

const SOURCES = [
  {
    title: 'a real application',
    folder: REAL_APPLICATION,
    project: 'vtscada-application',
    present: hasRealApplication,
    input: 'AnaFeat01',
    descriptions: ['New feature v01', 'New feature from Dev2 v01'],
  },
  {
    title: 'the fixture',
    folder: FIXTURE_APPLICATION,
    project: 'application',
    present: true,
    input: 'Depth',
    descriptions: ['Sump depth, east side', 'Inflow in m³/h'],
  },
];

const writeRows = (studio: Studio) => studio.editor.getByRole('grid', { name: 'Write List' }).locator('.row');

async function buildMultiWrite(studio: Studio) {
  await studio.addTag('Pump Run', 'I/O and Calculations', 'Digital');
  await studio.tab('I/O');
  await studio.enter('Write address', '00001');
  await studio.addTag('Pump Speed', 'I/O and Calculations');
  await studio.enter('Write address', '40001');

  await studio.addTag('Shutdown', 'MultiWrite');
  await studio.tab('Write List');
  await studio.button('Add tags').click();
  await studio.dialog.getByLabel('Search tags').fill('Pump');
  await studio.dialog.getByRole('option').first().click();
  await studio.dialog
    .getByRole('option')
    .last()
    .click({ modifiers: ['Shift'] });
  await studio.field('Value for each', studio.dialog).fill('0');
  await studio.submit();
  await writeRows(studio).last().click();
  await studio.enter('Value', '12.5');
  await studio.button('Move up').click();
}

async function buildWellTest(studio: Studio, input: string) {
  await studio.addTag('Production', 'Well Test');
  await studio.tab('Timing');
  await studio.pickTag('Trigger', input);
  await studio.enter('Write delay', '5');
  await studio.editor.getByLabel('Seconds since 1 January 1970, without dates').check();
  await studio.pickTag('Start time', input);
  await studio.pickTag('End time', input);
  await studio.tab('I/O 1');
  await studio.pickTag('I/O source 1', input);
  await studio.enter('Title 1', 'Gas rate');
  await studio.enter('Colour 1', '#ffeeaa');
}

async function buildSqlView(studio: Studio, input: string) {
  await studio.addTag('Reporting', 'SQL View');
  await studio.tab('View');
  await studio.enter('View name', 'Site Levels');
  await studio.field('Average').check();
  await studio.tab('Tag Filters');
  await studio.editor.getByRole('option', { name: input }).dblclick();
  await studio.editor.getByLabel('Filter by name').fill('Pump*');
  await studio.button('Add query').click();
}

for (const { title, folder, project, present, input, descriptions } of SOURCES) {
  test(`open ${title}, edit, close the browser, find everything, export, and open the export`, async ({
    browsers,
  }, testInfo) => {
    test.skip(!present, 'the reference samples are not beside this checkout');
    let studio = await browsers.start();
    await studio.openFolder(folder);
    await expect(studio.page.getByRole('contentinfo')).toContainText('9 tags, 2 placeholders');
    await expect(studio.tree.getByRole('treeitem')).toHaveCount(11);
    await expect(studio.column(2)).toContainText(descriptions);

    await studio.item('Site1').click();
    await studio.enter('Area', 'North');
    await studio.toggleFacets('Area', 'North 4');
    await expect(studio.tree.getByRole('treeitem')).toHaveCount(5);
    await expect(studio.item('Utility')).toBeVisible();

    await buildMultiWrite(studio);
    await buildWellTest(studio, input);
    await buildSqlView(studio, input);
    await studio.button('Settings files').click();
    await studio.editSetting('RosterDelay', '25');
    await expect(studio.settingsCell('RosterDelay', 'value')).toHaveText('25');
    await studio.saved();
    await studio.page.context().close();

    studio = await browsers.start();
    await studio.button(`Open ${project}`).click();
    await studio.toggleFacets('Area', 'North 9');
    await studio.item('Shutdown').click();
    await studio.tab('Write List');
    await expect(writeRows(studio)).toHaveText([/Pump Speed12\.5$/, /Pump Run0$/]);
    await studio.item('Production').click();
    await studio.tab('Timing');
    await expect(studio.editor.getByRole('listitem').filter({ hasText: 'Gas rate' })).toHaveCSS(
      'background-color',
      'rgb(255, 238, 170)',
    );
    await expect(studio.editor.getByRole('status', { name: 'Warnings' })).toHaveCount(0);
    await studio.item('Reporting').click();
    await studio.tab('View');
    await expect(
      studio.editor.getByRole('group', { name: 'Columns of Site Levels_TPP' }).getByRole('listitem'),
    ).toHaveText([
      'Timestamp',
      ...[input, 'Pump Run', 'Pump Speed'].map((name) => `Utility\\Site1\\${name}:Value:Average`),
    ]);

    const edited = await studio.projectFile();
    await studio.button('Export settings files').click();
    const exported = unzipSync(await studio.download(studio.submit));
    const original = readTree(folder);
    expect(
      changedLines(String(original['Settings.Dynamic']), Buffer.from(exported['Settings.Dynamic']!).toString()),
    ).toEqual([expect.stringMatching(/^ {2}RosterDelay {22}= 25\r?$/)]);
    expect(Buffer.from(exported['Languages/EN.CSV']!)).toEqual(original['Languages/EN.CSV']);

    await studio.button('Close project').click();
    await studio.openFolder(writeTree(testInfo.outputPath('export'), exported));
    // An export holds the tags as they are, and not how they first stood.
    expect(await studio.projectFile()).toBe(edited.replace(/^\{"(original|log)".*\n/gm, ''));
  });
}

test('the settings files export without Tags.ini, byte for byte', async ({ studio }) => {
  await studio.openFolder(FIXTURE_APPLICATION);
  await studio.button('Export settings files').click();
  await studio.dialog.getByText('The settings files alone').click();
  const files = Object.entries(unzipSync(await studio.download(studio.submit)));
  const originals = Object.entries(readTree(FIXTURE_APPLICATION)).filter(([name]) => !name.startsWith('Tags/'));
  expect(Object.fromEntries(files.map(([name, bytes]) => [name, Buffer.from(bytes)]))).toEqual(
    Object.fromEntries(originals),
  );
});
