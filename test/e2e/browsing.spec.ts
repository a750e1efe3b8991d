import { expect, test } from '../support/studio';

test.beforeEach(({ studio }) => studio.openSample());

test('filters combine, and the tree keeps the ancestors of each match', async ({ studio }) => {
  await studio.toggleFacets('Area', 'North Zone', 'Chemicals');
  await studio.toggleFacets('Equipment', 'Tank');
  expect(await studio.listed()).toEqual([
    'Water\\North Booster\\Reservoir\\Level',
    'Water\\Treatment Plant\\Chlorine Room\\Day Tank Level',
  ]);
  await studio.nameFilter.fill('L?v*');
  await expect(studio.tree.locator('.short-name')).toHaveText(['Water', 'North Booster', 'Reservoir', 'Level']);
  await studio.toggleFacets('Type', 'MultiWrite');
  await expect(studio.page.getByText('No tag matches the filters.')).toHaveCount(2);
  await studio.button('Clear filters').last().click();
  await studio.page.getByLabel('Filter by description or address').fill('intake 30001');
  expect(await studio.listed()).toEqual(['Water\\River Intake\\Room Temperature']);
});

test('"Show children" and "Show disabled"', async ({ studio }) => {
  await studio.page.getByLabel('Show children').uncheck();
  expect(await studio.listed()).toEqual(['Services', 'Water', 'Well Pad 14']);
  await studio.item('Well Pad 14').click();
  expect(await studio.listed()).toContain('Well Pad 14\\Well 5');
  await studio.page.getByLabel('Show disabled').uncheck();
  expect(await studio.listed()).not.toContain('Well Pad 14\\Well 5');
  await expect(studio.item('Well 5')).toHaveCount(0);
});

test('the list sorts by a column, follows edits, and remembers its columns', async ({ studio }) => {
  await studio.item('Well 1').click();
  await studio.button('Address').click();
  await expect(studio.column(4)).toHaveText(['00002', '00003', '10002', '30002', '30003', '30004', '40001', '']);
  await studio.button('Address').click();
  await studio.list.getByRole('row').nth(1).click();
  await studio.tab('I/O');
  await studio.enter('Read address', '30000');
  await expect(studio.column(4)).toHaveText(['30004', '30003', '30002', '30000', '10002', '00003', '00002', '']);
  await studio.button('Columns').click();
  await studio.page.getByRole('menuitemcheckbox', { name: 'Units' }).click();
  await studio.saved();
  await studio.page.reload();
  await expect(studio.list.getByRole('columnheader')).toHaveText(['Name', 'Description', 'Area', 'Address', 'Units']);
});

test('tags are added, renamed, cut, copied, pasted, disabled and deleted by keyboard alone', async ({ studio }) => {
  const { keyboard } = studio.page;
  const press = async (...keys: string[]) => {
    for (const key of keys) await keyboard.press(key);
  };
  const status = studio.page.getByRole('status', { name: 'Last action' });
  await expect(studio.tree).toBeFocused();
  await press('F6');
  await expect(studio.list).toBeFocused();
  await press('F6', 'F6', 'Home', 'ArrowLeft', 'ArrowDown', 'ArrowRight', 'Insert');
  await keyboard.type('51\n');
  await expect(studio.dialog).toContainText('cannot be only a number');
  await keyboard.type(' West\n');
  await expect(status).toHaveText('Add “Water\\Mains\\51 West”');
  await expect(studio.tree).toBeFocused();
  await press('F2');
  await keyboard.type('Aa\n');
  await expect(studio.tree).toBeFocused();
  await press('Shift+ArrowDown', 'ControlOrMeta+X', 'Home', 'ArrowDown', 'ControlOrMeta+V');
  await expect(studio.dialog).toContainText('It inherited “Distribution”');
  await press('Enter');
  await expect(status).toHaveText('Move 2 tags to “Water”');
  await expect(studio.tree).toBeFocused();
  await press('ControlOrMeta+C', 'End', 'ControlOrMeta+V');
  await expect(status).toContainText('Paste 6 tags into “Well Pad 14\\Well 5”');
  await press('ControlOrMeta+K');
  await keyboard.type('disab');
  await expect(studio.page.getByRole('menuitem')).toHaveAttribute('data-focused', 'true');
  await press('Enter');
  await expect(status).toHaveText('Disable 2 tags');
  await press('Delete', 'Shift+Tab', 'Enter');
  await expect(status).toHaveText('Delete 2 tags');
  await studio.nameFilter.fill('Aa');
  expect(await studio.listed()).toEqual(['Water\\Aa']);
});

test('tags move by drag and by the context menu, take the new area, and stay linked', async ({ studio }) => {
  await studio.item('Beacon').dragTo(studio.item('Reporting'));
  await studio.submit();
  await expect(studio.field('Area')).toHaveValue('System');
  await studio.item('Beacon').click({ button: 'right' });
  await studio.page.getByRole('menuitem', { name: 'Move to…' }).click();
  await studio.button('Top level', studio.dialog).click();
  await expect(studio.dialog).toContainText('will inherit no area');
  await studio.submit();
  await expect(studio.item('Beacon')).toHaveAttribute('aria-level', '1');
  await studio.tree.press('Delete');
  await expect(studio.dialog).toContainText('Well Pad 14\\Shut In PadWrite List, row 5, Tag');
  await studio.button('Cancel').click();
  await studio.find('Shut In Pad');
  await studio.tab('Write List');
  await expect(studio.editor.locator('.row .tag-label').last()).toHaveAttribute('title', 'Beacon');
});

test('a refused name reverts with its reason; a function name draws a warning', async ({ studio }) => {
  await studio.find('Raw Flow');
  await studio.enter('Name', 'E1');
  await expect(studio.frame('Name')).toContainText('number with an exponent');
  await expect(studio.field('Name')).toHaveValue('Raw Flow');
  await studio.enter('Name', 'Max');
  await expect(studio.item('Max')).toBeVisible();
  await expect(studio.frame('Name')).toContainText('also a VTScada function');
  await studio.field('Name').fill('a/b');
  await studio.item('Water').click();
  await expect(studio.page.getByRole('alert')).toContainText(
    'Name of “Water\\River Intake\\Max” was not changed. A name cannot contain a forward slash',
  );
});

test('an area is inherited, overridden, blanked and inherited again', async ({ studio }) => {
  await studio.item('Well 1').click();
  await expect(studio.frame('Area')).toContainText('Inherited from Well Pad 14');
  await studio.field('Area').fill('chem');
  await studio.page.getByRole('option', { name: 'Chemicals' }).click();
  await expect(studio.column(3).first()).toHaveText('Chemicals');
  await expect(studio.frame('Area').locator('.cue')).toHaveText(['Changed', 'Overrides parent']);
  await studio.enter('Area', '');
  await expect(studio.frame('Area')).toContainText('Blank on purpose');
  await expect(studio.column(3).first()).toHaveText('');
  await studio.button('Inherit from parent').click();
  await expect(studio.column(3).first()).toHaveText('Well Pad');
  await expect(studio.frame('Area').locator('.cue')).toHaveCount(0);
});

test('a filter that hides the selected tag deselects it, so that no command acts out of sight', async ({ studio }) => {
  await studio.item('North Booster').click();
  await studio.nameFilter.fill('Beacon');
  await studio.list.press('ControlOrMeta+D');
  await expect(studio.button('Undo')).toBeDisabled();
  await expect(studio.editor).toContainText('Select a tag');
});

test('a slow click lands although the field that it leaves adds a message above it', async ({ studio }) => {
  await studio.item('Beacon').click();
  await studio.field('Name').fill('51');
  await studio.field('Enabled').click({ delay: 200 });
  await expect(studio.field('Enabled')).not.toBeChecked();
});

test('the focus stays in its pane when the focused button is disabled or goes', async ({ studio }) => {
  await studio.nameFilter.fill('Shut In');
  await studio.list.getByRole('row').nth(1).click();
  await studio.button('Clear filters').press('Enter');
  await expect(studio.nameFilter).toBeFocused();
  await studio.tab('Write List');
  await studio.editor.getByRole('row').nth(2).click();
  await studio.button('Move up').press('Enter');
  await expect(studio.editor.getByRole('grid')).toBeFocused();
});

test('the selected row stays in view when the drawer opens', async ({ studio }) => {
  await studio.list.getByRole('row').nth(21).click();
  await studio.button('History').click();
  await expect(studio.list.locator('[aria-selected=true]')).toBeInViewport({ ratio: 0.99 });
});

test('a row has the icon of its type, in the accent colour of the theme', async ({ studio }) => {
  const { page } = studio;
  const pictureOf = async (name: string) => {
    await studio.nameFilter.fill(name);
    return studio.list.locator('.type-icon').evaluate(async (icon) => {
      const image = Object.assign(new Image(), { src: getComputedStyle(icon).backgroundImage.slice(5, -2) });
      await image.decode();
      return decodeURIComponent(image.src);
    });
  };
  expect(await pictureOf('Clearwell Level')).toMatch(/stroke="rgb\(11, 92, 173\)".*lucide-gauge/);
  expect(await pictureOf('Emergency Shutdown')).toContain('lucide-list-ordered');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(() => pictureOf('Clearwell Level')).toContain('stroke="rgb(125, 184, 245)"');
});
