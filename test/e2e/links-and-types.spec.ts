import { TAG_TYPES } from '../../shared/tag-types';
import { writeTree } from '../support/files';
import { fileText, projectFrom } from '../support/projects';
import { expect, test, type Studio } from '../support/studio';

test.beforeEach(({ studio }) => studio.openSample());

async function runCommand(studio: Studio, name: string) {
  await studio.button('Tag').first().click();
  await studio.page.getByRole('menuitem', { name }).click();
}

test('the expression editor highlights, completes, resolves, evaluates, and keeps a faulty text unsaved', async ({
  studio,
}) => {
  const { keyboard } = studio.page;
  await studio.find('Weir\\Head');
  await studio.addTag('Centimetres', 'I/O and Calculations', 'Calculation');
  await studio.tab('Calculations');
  const frame = studio.frame('Calculation');
  await studio.field('Calculation').click();
  await keyboard.type('pickv');
  await studio.page.getByRole('option', { name: 'PickValid' }).click();
  await keyboard.type('[upstr');
  await expect(studio.page.getByRole('option')).toHaveText([/^Upstream Level/]);
  await keyboard.press('Tab');
  await keyboard.type(', 0) * 100 = 1\n');
  await expect(frame.getByRole('alert')).toContainText('At character 38: A single = does not compare');
  await expect(frame.locator('.cm-lintRange-error')).toHaveText('=');
  await expect(studio.page.getByRole('status', { name: 'Last action' })).toContainText('Add ');
  await studio.tab('ID');
  await studio.tab('Calculations');
  await studio.field('Calculation').press('End');
  for (let count = 0; count < 4; count++) await keyboard.press('Backspace');
  await keyboard.press('Enter');
  await expect(frame.locator('.tok-link')).toHaveText('[Upstream Level]');
  await expect(frame.getByRole('definition')).toHaveText(['Water\\Weir\\Upstream Level', '350']);
  await keyboard.type(' + 1');
  await keyboard.press('Escape');
  await expect(studio.field('Calculation')).toHaveText('PickValid([Upstream Level], 0) * 100');
  await keyboard.press('ControlOrMeta+Z');
  await expect(studio.field('Calculation')).toHaveText('');

  // Faulty text that was left behind is reported once, and does not come back with every command.
  await studio.field('Calculation').fill('1 +');
  await studio.item('Water').click();
  await studio.button('Dismiss message').click();
  await studio.button('History').click();
  await expect(studio.page.locator('.toast')).toHaveCount(0);
});

test('any parameter takes an expression, and a name a start condition', async ({ studio }) => {
  await studio.find('Raw Flow');
  await studio.button('Add start condition').click();
  await studio.enter('Start condition', '[Stn] == 1');
  await expect(studio.frame('Start condition').locator('output')).toHaveText('1');
  await studio.tab('Scaling');
  await studio.field('Scaled maximum').press('Alt+X');
  await expect(studio.frame('Scaled maximum')).toContainText('“250” applies until');
  await studio.page.keyboard.type('Later(2) * 5\n');
  await expect(studio.frame('Scaled maximum')).toContainText('Not evaluated');
  expect(await studio.projectFile()).toMatch(
    /"ScaledMax":\{"expr":"Later\(2\) \* 5"\}.*"StartCondition":\{"expr":"\[Stn\] == 1"\}/,
  );
  await studio.button('Use a value').click();
  await expect(studio.field('Scaled maximum')).toHaveValue('');
});

test('a rename shows its repairs, is one undo step, and the links can be followed', async ({ studio }) => {
  const before = await studio.projectFile();
  await studio.find('Wet Well Level');
  await studio.enter('Name', 'Sump Level');
  await expect(studio.dialog.getByRole('region', { name: 'Repairs' })).toContainText(
    '[Wet Well Level] becomes [Sump Level]',
  );
  await studio.button('Cancel').click();
  await expect(studio.field('Name')).toHaveValue('Wet Well Level');
  await studio.enter('Name', 'Sump Level');
  await studio.submit();
  await studio.tab('Links');
  await expect(studio.editor.getByRole('list', { name: 'Uses' })).toContainText(
    'River Intake\\PLCI/O device: nearest match',
  );
  await studio.editor.getByRole('list', { name: 'Used by' }).getByRole('button').click();
  await studio.tab('Activation');
  await expect(studio.field('Activation trigger')).toHaveText('[Sump Level] <= 0.6');
  await studio.button('Undo').click();
  expect(await studio.projectFile()).toBe(before);
});

test('all 250 users of a driver can be listed by keyboard, and the last can be followed', async ({ studio }) => {
  const driver = { id: 'plc', parent: '', name: 'PLC', type: 'ModbusDriver', params: {} };
  const points = Array.from({ length: 250 }, (_, index) => ({
    id: `plc\\${index}`,
    parent: 'plc',
    name: `Point ${index + 1}`,
    type: 'IO',
    params: { DataType: 'Analog', ReadAddress: String(40001 + index) },
  }));
  const text = fileText(projectFrom({ tag: [driver, ...points] }));
  const folder = writeTree(test.info().outputPath('files'), { 'Many.tagwright': text });
  await studio.button('Close project').click();
  await studio.openFile(`${folder}/Many.tagwright`);
  await studio.item('PLC').click();
  await studio.tab('Links');
  const users = studio.editor.getByRole('list', { name: 'Used by' }).getByRole('button');
  await expect(studio.editor).toContainText('Used by (250)');
  await expect(users).toHaveCount(20);
  await studio.button('Show 200 more').press('Enter');
  await expect(users.nth(20)).toBeFocused();
  await studio.button('Show 30 more').press('Enter');
  await expect(users.nth(220)).toBeFocused();
  await expect(users).toHaveText(points.map(({ name }) => `PLC\\${name}`));
  await expect(studio.editor.getByRole('button', { name: /^Show \d+ more/ })).toHaveCount(0);
  await users.last().click();
  await expect(studio.editor.getByRole('heading', { level: 2 })).toHaveText('Point 250');
});

test('a move shows the other driver and the view that the tag leaves', async ({ studio }) => {
  await studio.find('Raw Turbidity');
  await runCommand(studio, 'Move to…');
  await studio.dialog.getByLabel('Search tags').fill('Well 2');
  await studio.page.keyboard.press('Enter');
  const shifts = studio.dialog.getByRole('region', { name: 'Changes of meaning' });
  await expect(shifts).toContainText('was Water\\River Intake\\PLC, and will be Well Pad 14\\PLC');
  await expect(shifts).toContainText('Leaving the view: Well Pad 14\\Well 2\\Raw Turbidity');
});

test('a type is made, instanced by pattern and by table, overridden, reverted and redefined, and survives a restart', async ({
  studio,
}) => {
  await studio.item('Well 1').click();
  await runCommand(studio, 'Create type from Context…');
  await studio.field('Type name', studio.dialog).fill('GasWell');
  await studio.submit();
  await runCommand(studio, 'Types and instances…');
  await studio.field('Name pattern', studio.dialog).fill('Infill {1..200}');
  await expect(studio.dialog).toContainText('200 instances, 1,800 tags');
  await studio.submit();
  await expect(studio.editor).toContainText('200 tags selected');

  await studio.find('Infill 7');
  await runCommand(studio, 'Types and instances…');
  await studio.dialog.getByLabel('A pasted table').check();
  await studio.field('Table', studio.dialog).fill('Name\tChoke Setpoint\\Scaled maximum\nDeep\t80');
  await studio.submit();
  const choke = async (well: string) => {
    await studio.find(`${well}\\Choke Setpoint`);
    await studio.tab('Scaling');
  };
  await choke('Deep');
  await expect(studio.frame('Scaled maximum').locator('.cue')).toHaveText('Overrides type');
  await expect(studio.tree.getByRole('img', { name: 'Overrides the type GasWell' })).toHaveCount(1);

  await choke('Infill 7');
  await studio.enter('Scaled minimum', '3');
  await studio.button('Revert').click();
  await expect(studio.field('Scaled minimum')).toHaveValue('0');
  await studio.enter('Scaled maximum', '95');
  await studio.button('Infill 7', studio.editor).click();
  await studio.button('Redefine type').click();
  await expect(studio.dialog).toContainText('Well Pad 14\\Deep\\Choke SetpointScaled maximumKeeps its override, “80”.');
  await studio.submit();
  await studio.saved();
  await studio.page.reload();
  for (const [well, value] of [
    ['Infill 200', '95'],
    ['Deep', '80'],
  ] as const) {
    await choke(well);
    await expect(studio.field('Scaled maximum')).toHaveValue(value);
  }
});

test("a roster's contacts have their method's fields, refuse a bad address, and are reordered", async ({ studio }) => {
  await studio.find('Day Roster');
  await studio.tab('Contacts');
  await studio.button('Add contact').click();
  await expect(studio.field('Continue roster sequence')).toHaveCount(0);
  await studio.pickOption('Communication method', 'Pager');
  await studio.enter('Phone number', '5550140');
  await expect(studio.editor.getByRole('img', { name: 'A pager needs a PIN' })).toBeVisible();
  await studio.pickOption('Communication method', 'Email');
  await studio.enter('Email addresses', 'relief@example');
  await expect(studio.frame('Email addresses')).toContainText('is not of the form');
  await studio.enter('Email addresses', 'relief@example.com:relief@example.org');
  await studio.field('Do not contact').check();
  await studio.button('Move up').click();
  await expect(studio.editor.locator('.row')).toHaveText([
    /Control room/,
    /relief@example.com.*EmailSkipped/,
    /Duty operator/,
  ]);
});

test('a Script is checked against AppRoot.SRC and gives its skeleton; a custom type has a typed editor', async ({
  studio,
}) => {
  await studio.find('Smoothed Head');
  await studio.tab('Execute');
  await studio.enter('Launched module', 'Damping');
  await expect(studio.editor).toContainText('AppRoot.SRC does not declare Damping');
  await expect(studio.field('PLUGINS line')).toHaveValue('Damping Module "Damping.SRC";');
  expect(String(await studio.download(() => studio.button('Save Damping.SRC').click()))).toContain(
    'ScriptObj\\Value =',
  );
  await studio.find('Rainfall');
  await studio.tab('Parameters');
  await studio.enter('Hour of the daily reset', '6.5');
  await expect(studio.frame('Hour of the daily reset')).toContainText('not a whole number');
});

test('a tag of every type can be added, and each of its tabs has something on it', async ({ studio }) => {
  test.slow();
  await studio.item('Services').click();
  for (const { label, tabs } of TAG_TYPES.slice(5)) {
    await studio.addTag(`New ${label.replace('/', '')}`, label);
    for (const { title } of tabs) {
      await studio.tab(title);
      await expect(studio.editor.getByRole('tabpanel').locator('.field, .builder').first()).toBeVisible();
    }
    await studio.button('Undo').click();
  }
});
