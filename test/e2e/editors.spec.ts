import { FIXTURE_APPLICATION, writeTree } from '../support/files';
import { expect, test } from '../support/studio';
import { expectAccessible } from '../support/accessibility';

test('write rows are reordered by key, button and drag, and removing one leaves the others', async ({ studio }) => {
  await studio.openSample();
  await studio.find('Filter 1\\Begin Backwash');
  await studio.tab('Write List');
  const grid = studio.editor.getByRole('grid', { name: 'Write List' });
  const rows = grid.locator('.row');
  const expectOrder = (...valves: string[]) =>
    expect(rows).toHaveText(valves.map((valve) => new RegExp(`${valve} Valve`)));
  await grid.press('Alt+ArrowDown');
  await expectOrder('Outlet', 'Inlet', 'Backwash');
  for (const key of ['Z', 'Y']) {
    await grid.press(`ControlOrMeta+${key}`);
    await expect(grid.getByRole('row', { selected: true })).toContainText('Inlet Valve');
  }
  await studio.button('Move down').click();
  await expectOrder('Outlet', 'Backwash', 'Inlet');
  await rows.nth(2).dragTo(rows.nth(0));
  await expectOrder('Inlet', 'Outlet', 'Backwash');
  await rows.nth(1).click();
  await studio.pickTag('Tag', 'Filter 1\\Inlet Valve\\Open');
  await expect(rows.nth(1)).toContainText('Not set');
  await studio.enter('Value', '2');
  await expect(studio.frame('Value')).toContainText('above the highest value allowed, 1');
  await expectOrder('Inlet', 'Inlet', 'Backwash');
  await grid.press('Delete');
  await expectOrder('Inlet', 'Backwash');
});

test('a typed value replaces the old one, and goes to its own row when another row is clicked', async ({ studio }) => {
  await studio.openSample();
  await studio.find('Filter 1\\Begin Backwash');
  await studio.tab('Write List');
  await studio.editor.getByRole('grid').press('Enter');
  await studio.page.keyboard.type('1');
  await studio.editor.locator('.row').nth(1).click();
  await expect(studio.editor.locator('.write-value')).toHaveText(['1Open', '0Close', '1Open']);
});

test('the write list offers only what can be written, gives no value unasked, and stops at 100 rows', async ({
  studio,
}) => {
  await studio.openSample();
  await studio.find('Shut In Pad');
  await studio.tab('Write List');
  const addAll = async () => {
    await studio.dialog.getByRole('listbox').press('ControlOrMeta+A');
    await studio.submit();
  };
  await studio.button('Add tags').click();
  await studio.dialog.getByLabel('Search tags').fill('Well 1');
  await expect(studio.dialog.locator('.short-name')).toHaveText(['Choke Setpoint', 'Divert To Test', 'Open Command']);
  await addAll();
  await expect(studio.editor.getByRole('img', { name: 'No value is set' })).toHaveCount(3);
  await studio.button('Add tags').click();
  await addAll();
  await studio.button('Add tags').click();
  await addAll();
  await expect(studio.dialog).toContainText('A Write List holds 100 rows');
});

test('the Well Test preview follows sources, colours and BS&W', async ({ studio }) => {
  await studio.openSample();
  await studio.find('Production Test');
  await studio.tab('I/O 3');
  const titles = studio.editor.locator('.well-table strong');
  await studio.enter('Title 15', 'Choke');
  await expect(titles).toHaveCount(12);
  await studio.frame('I/O source 15').getByLabel('Constant').check();
  await studio.enter('I/O source 15', '0');
  await expect(titles.nth(8)).toHaveText('Choke');
  await studio.field('Pick Colour 15').fill('#202060');
  await expect(studio.field('Colour 15')).toHaveValue('<FF202060>');
  await expect(studio.editor.getByRole('status', { name: 'Warnings' })).toContainText(
    'hard to read on the colour of “Choke”',
  );
  await studio.tab('Misc');
  await studio.field('Manual BS&W').uncheck();
  await expect(titles).toHaveCount(9);
  await expect(studio.frame('Total volume')).toContainText('leave this value unused');
  await studio.pickOption('Record edit privilege', 'Operate well pad (17)');
  expect(await studio.projectFile()).toMatch(/"Privilege":17,.*"Source15":0,/);
});

test('an SQL View refuses a clashing name, and warns of attributes and of more than 64 columns', async ({ studio }) => {
  await studio.openSample();
  await studio.find('Storage View');
  await studio.tab('View');
  await studio.enter('View name', 'water quality');
  await expect(studio.frame('View name')).toContainText('Compliance View” already has');
  await expect(studio.field('View name')).toHaveValue('Storage Levels');
  await studio.field('Questionable').check();
  await expect(studio.editor).toContainText('unless BitwiseOR or BitwiseAND');
  await studio.field('BitwiseAND').check();
  await expect(studio.editor).not.toContainText('unless BitwiseOR');
  // Three tags, each with four modes and one attribute, and the time stamp.
  await expect(studio.editor).toContainText('Storage Levels_TPP: 16 columns');
  await studio.tab('Tag Filters');
  await studio.editor.getByLabel('Filter by name').fill('Well Pad 14\\*');
  await studio.button('Add query').click();
  await expect(studio.editor).toContainText('at most 64 columns');
  await studio.editor.getByRole('button', { name: 'Remove Query' }).click();
  await expect(studio.editor).not.toContainText('at most 64 columns');
});

test('an I/O tag shows the fields of its data type, and a Context takes custom properties', async ({ studio }) => {
  await studio.openSample();
  await studio.item('Reporting').click();
  await studio.tab('Settings');
  await studio.button('Add property').click();
  await studio.field('Name', studio.dialog).fill('Mask');
  await studio.submit();
  await studio.enter('Mask', '0x10');
  await expect(studio.frame('Mask')).toContainText('the number 16');
  await studio.addTag('Total Flow', 'I/O and Calculations');
  await expect(studio.editor.getByRole('tab')).toHaveText([
    'ID',
    'I/O',
    'Quality',
    'Scaling',
    'Logging',
    'Alarms',
    'Display',
    'Control',
    'Links',
    'Log',
  ]);
  await studio.pickOption('Data type', 'Calculation');
  await studio.tab('Calculations');
  await studio.enter('Calculation', '[A] + [B]', 'Tab');
  await studio.tab('Alarms');
  await studio.pickOption('High priority', '0 Event');
  const file = await studio.projectFile();
  expect(file).toContain('"Mask":"0x10"');
  expect(file).toContain('{"Calculation":{"expr":"[A] + [B]"},"DataType":"Calculation","PriorityHi":0}');
});

test('an unknown type shows all its parameters, with stamps, and the four colours each have a cue', async ({
  studio,
}) => {
  await studio.openFolder(FIXTURE_APPLICATION);
  const expectMark = async (label: string, cue: string, colour: string) => {
    await expect(studio.frame(label).locator('.cue').first()).toHaveText(cue);
    await expect(studio.frame(label).locator('.box')).toHaveCSS('background-color', colour);
  };
  await studio.item('Page_c!d').click();
  await studio.tab('Parameters');
  await expect(studio.editor.locator('.field-head > label')).toHaveText(['CodeReference', 'DisplayOrder', 'Type']);
  await expect(studio.frame('Type')).toHaveAttribute(
    'title',
    'Last changed in VTScada by Duty operator on 2026-02-02 02:40:00 UTC',
  );
  await studio.enter('DisplayOrder', '09');
  await expectMark('DisplayOrder', 'Changed', 'rgb(220, 243, 225)');
  await studio.item('SystemStyle').click();
  await studio.tab('Colours');
  await expectMark('On colour', 'Overrides type', 'rgb(255, 223, 192)');
  await studio.item('Page_c!d').click();
  await studio.tab('Parameters');
  await expect(studio.field('DisplayOrder')).toHaveValue('09');
  await expect(studio.editor.locator('.cue')).toHaveCount(0);

  await studio.button('Close project').click();
  await studio.openSample();
  await studio.item('Test Separator').click();
  await expectMark('Area', 'Overrides parent', 'rgb(255, 244, 191)');
  await studio.find('Intake Shutdown');
  await studio.tab('Activation');
  await expectMark('Activation trigger', 'Expression', 'rgb(219, 234, 255)');
});

test('the settings grid adds files and properties, mends a damaged line, and refuses a bad name', async ({
  studio,
}, testInfo) => {
  await studio.openFile(
    `${writeTree(testInfo.outputPath('in'), { 'Settings.Dynamic': '[System]\r\nA = 1\r\nB 2\r\nC = 3\r\n' })}/Settings.Dynamic`,
  );
  await expect(studio.button('Problems (1)')).toBeVisible();
  await studio.editSetting('Damaged line', 'B = 010');
  await expect(studio.button('Problems (0)')).toBeVisible();
  await studio.editSetting('A', 'A;', 'name');
  await expect(studio.page.getByRole('alert')).toContainText('Settings.Dynamic, line 2 was not changed');
  await studio.settingsCell('C', 'name').click();
  await studio.button('Remove property').click();
  await studio.button('Add property').click();
  for (const [label, text] of Object.entries({ Section: '<Hidden>', Name: 'D', Value: '=SUM(1)' }))
    await studio.field(label, studio.dialog).fill(text);
  await studio.submit();
  await studio.settingsCell('D', 'comment').dblclick();
  await studio.page.keyboard.type('still typing');
  const saved = await studio.download(() => studio.page.keyboard.press('ControlOrMeta+S'));
  expect(JSON.parse(String(saved).split('\n')[1]!).file.text).toBe(
    '[System]\r\nA = 1\r\nB = 010\r\n<Hidden>\r\nD = =SUM(1)\r\n    ;still typing\r\n',
  );
  await studio.button('Add file').click();
  await studio.field('Computer name', studio.dialog).fill('SHACK');
  await studio.submit();
  await expect(studio.page.getByRole('region', { name: 'WorkstationSettings/SHACK.Dynamic' })).toContainText(
    'no properties yet',
  );
});

test('Tags.ini is exported for an area or a selection', async ({ studio }) => {
  await studio.openSample();
  await studio.item('Well 2').click();
  const exportPart = async (extent: string) => {
    await studio.button('Export settings files').click();
    await studio.dialog.getByLabel('Tags.ini alone').check();
    await studio.dialog.getByLabel(extent).check();
    return [...String(await studio.download(studio.submit)).matchAll(/^\[(.*)\]\n +@Type += [^(\s]/gm)].map(
      ([, name]) => name!.split('\\').pop(),
    );
  };
  expect(await exportPart('One area')).toEqual([
    'Chlorine Room',
    'Day Tank Level',
    'Dose Setpoint',
    'Dosing Command',
    'Gas Leak',
    'Residual',
  ]);
  expect(await exportPart('The selection')).toHaveLength(9);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`no view has a serious accessibility fault in the ${colorScheme} theme`, async ({ studio }) => {
    const { page } = studio;
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
    await studio.openSample();
    for (const [tag, tab] of [
      ['Chlorine Room', 'ID'],
      ['Raw Flow', 'I/O'],
      ['Shut In Pad', 'Write List'],
      ['Production Test', 'Timing'],
      ['Storage View', 'Tag Filters'],
      ['Night Roster', 'Contacts'],
      ['Hospital\\Grade Line', 'Calculations'],
      ['Head', 'Links'],
    ] as const) {
      await studio.find(tag);
      await studio.tab(tab);
      await expectAccessible(page);
    }
    await studio.button('Add tag').click();
    await expectAccessible(page);
    await studio.button('Cancel').click();
    await studio.button('Settings files').click();
    await studio.button('History').click();
    await expectAccessible(page);
  });
}

test('tags ticked over several searches are all listed, and are added in that order', async ({ studio }) => {
  await studio.openSample();
  await studio.find('Filter 1\\Begin Backwash');
  await studio.tab('Write List');
  await studio.button('Add tags').click();
  const search = studio.dialog.getByLabel('Search tags');
  await search.fill('Choke');
  for (const key of ['ArrowDown', 'Space', 'ArrowDown', 'Space']) await studio.page.keyboard.press(key);
  await search.fill('Beacon');
  await search.press('Enter');
  await expect(studio.dialog.getByRole('listitem')).toHaveText([/Well 1\\Choke/, /Well 2\\Choke/, /Beacon/]);
  await search.press('Enter');
  await expect(studio.editor.locator('.row .short-name')).toContainText(['Choke Setpoint', 'Choke Setpoint', 'Beacon']);

  await studio.field('Tag').click();
  await search.fill('Command');
  await search.press('Enter');
  await expect(studio.dialog).toContainText('Select a tag in the list first');
});
