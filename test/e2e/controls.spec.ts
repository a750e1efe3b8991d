import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildPage } from '../../scripts/page-build.js';
import { expectAccessible } from '../support/accessibility';
import { ROOT } from '../support/files';
import { expect, test as base, type Studio } from '../support/studio';

const GALLERY = path.join(ROOT, 'test-results/gallery/gallery.html');
const test = base.extend<{ studio: Studio }>({
  studio: async ({ browsers }, use) => use(await browsers.start(pathToFileURL(GALLERY).href)),
});
const expectValue = (studio: Studio, key: string, value: unknown) =>
  expect(studio.page.getByTestId(key)).toHaveText(JSON.stringify(value) ?? 'unset');

test.beforeAll(() => buildPage(path.join(ROOT, 'test/e2e/gallery'), GALLERY));

test('Edit commits on Enter, Tab and leaving, cancels on Escape, and reverts past a limit', async ({ studio }) => {
  const field = studio.field('Long');
  await field.fill('010');
  await expect(studio.frame('Long')).toContainText('010 is octal: 8 in decimal');
  await expectValue(studio, 'Long', undefined);
  await field.press('Enter');
  await expect(field).toHaveValue('8');
  await expect(studio.frame('Long')).toContainText('010 is octal');
  await studio.enter('Long', '0x10', 'Tab');
  await expectValue(studio, 'Long', 16);
  await field.fill('20');
  await studio.field('Octal').click();
  await expectValue(studio, 'Long', 20);
  await studio.enter('Long', '30', 'Escape');
  await expect(field).toHaveValue('20');
  await studio.enter('Long', '101');
  await expect(studio.frame('Long').getByRole('alert')).toContainText('above the highest value allowed, 100');
  await expect(field).toHaveValue('20');
  await expect(studio.frame('Long').locator('.affix')).toHaveText(['N', 'rpm']);
  await expect(field).toHaveCSS('text-align', 'right');
  await expect(field).toHaveAttribute('placeholder', 'Speed');
});

test('Edit in its other bases, cases and views', async ({ studio }) => {
  await studio.enter('Octal', '17');
  await expectValue(studio, 'Octal', '17');
  await studio.enter('Hexadecimal', '0xff');
  await expectValue(studio, 'Hexadecimal', 'FF');
  await expect(studio.frame('Hexadecimal')).toContainText('255 in decimal');
  await studio.enter('Upper', 'ab');
  await studio.enter('Upper', 'abcde');
  await expectValue(studio, 'Upper', 'AB');
  await studio.enter('Masked', 'SeCret');
  await expectValue(studio, 'Masked', 'secret');
  await expect(studio.field('Masked')).toHaveAttribute('type', 'password');
  await studio.field('Multiline').pressSequentially('a\nb');
  await expectValue(studio, 'Multiline', undefined);
  await studio.field('Multiline').press('Tab');
  await expectValue(studio, 'Multiline', 'a\nb');
  for (const view of ['normal', 'shaded']) await expect(studio.field(view)).toHaveAttribute('readonly');
  await expect(studio.field('greyed')).toBeDisabled();
  await expect(studio.field('invisible')).toHaveCount(0);
});

test('DropList in its fixed, list-box and editable forms', async ({ studio }) => {
  const { page } = studio;
  await studio.field('Fixed').click();
  await expect(page.locator('.popover').getByRole('option')).toHaveText(['Close', 'Off', 'On', 'Open']);
  await page.keyboard.type('on\n');
  await expectValue(studio, 'Fixed', 'On');
  await page.getByRole('listbox', { name: 'Listed' }).focus();
  await expectValue(studio, 'Listed', undefined);
  await page.keyboard.type('c\n');
  await expectValue(studio, 'Listed', 'Close');
  await studio.enter('Editable', 'Op');
  await expectValue(studio, 'Editable', 'Op');
  await studio.field('Editable').fill('clo');
  await studio.field('Editable').press('ArrowDown');
  await studio.field('Editable').press('Enter');
  await expectValue(studio, 'Editable', 'Close');
  await studio.enter('Editable', 'Other', 'Escape');
  await expect(studio.field('Editable')).toHaveValue('Close');
  await studio.enter('Editable', 'Tabbed', 'Tab');
  await expectValue(studio, 'Editable', 'Tabbed');
});

test('a flag, a time zone and a Constant / Expression / Tag field store nothing unasked', async ({ studio }) => {
  await expect(studio.field('Flag')).toBeChecked({ indeterminate: true });
  await studio.field('Flag').click();
  await studio.field('Flag').click();
  await expectValue(studio, 'Flag', false);
  await studio.button('Unset Flag').click();
  await expectValue(studio, 'Flag', undefined);

  await studio.enter('Zone', 'Edmon');
  await expectValue(studio, 'Zone', 'America/Edmonton');
  await studio.enter('Zone', 'Calgary');
  await expect(studio.frame('Zone')).toContainText('is not a time zone');
  await studio.field('Zone').fill('tok');
  await studio.page.getByRole('option', { name: 'Asia/Tokyo' }).click();
  await expect(studio.frame('Zone')).toContainText('UTC+09:00');

  await studio.enter('Source', '007');
  await studio.frame('Source').getByLabel('Expression').check();
  await expect(studio.frame('Source')).toContainText('The constant “007” applies until');
  await expectValue(studio, 'Source', '007');
  await studio.enter('Source', '[A] * 2');
  await expectValue(studio, 'Source', { expr: '[A] * 2' });

  await expect(studio.field('Misfit')).toHaveValue('maybe');
  await studio.button('Clear Misfit').click();
  await expectValue(studio, 'Misfit', undefined);
});

/** The option that a screen reader would announce. */
async function expectReached({ page }: Studio, label: string, option: string | undefined) {
  const reached = page.locator('.popover').getByRole('option', { selected: true });
  await expect(reached).toHaveText(option === undefined ? [] : [option]);
  const owner = page.getByRole('combobox', { name: label, expanded: true });
  await expect(owner).toBeFocused();
  expect(await owner.getAttribute('aria-activedescendant')).toBe(option ? await reached.getAttribute('id') : null);
}

test('in a fixed DropList, keys only move until Enter, Space or Tab picks', async ({ studio }) => {
  const { keyboard } = studio.page;
  const list = studio.page.locator('.popover');
  await studio.field('Fixed').focus();
  const moves = { o: 'Off', O: 'On', ArrowDown: 'Open', Home: 'Close', ArrowUp: 'Close', PageDown: 'Open' };
  for (const [key, option] of Object.entries(moves)) {
    await keyboard.press(key);
    await expectReached(studio, 'Fixed', option);
  }
  await expectAccessible(studio.page);
  await keyboard.press('Escape');
  await expect(list).toHaveCount(0);
  await keyboard.type('ox');
  await expectReached(studio, 'Fixed', undefined);
  await keyboard.press('Enter');
  await expect(list).toHaveCount(0);
  await expectValue(studio, 'Fixed', undefined);

  for (const key of ['Space', 'End', 'Space']) await keyboard.press(key);
  await expectValue(studio, 'Fixed', 'Open');
  await expect(list).toHaveCount(0);
  await keyboard.press('ArrowUp');
  await expectReached(studio, 'Fixed', 'Open');
  for (const key of ['ArrowUp', 'Tab']) await keyboard.press(key);
  await expectValue(studio, 'Fixed', 'On');
  await expect(studio.field('Fixed')).not.toBeFocused();

  for (const key of ['Shift+Tab', 'Enter', 'End']) await keyboard.press(key);
  await expectReached(studio, 'Fixed', 'Open');
  await studio.field('Long').click();
  await expect(list).toHaveCount(0);
  await expectValue(studio, 'Fixed', 'On');
});

test('an editable DropList stores the typed text unless a key or a click has chosen an option', async ({ studio }) => {
  const { keyboard } = studio.page;
  const list = studio.page.locator('.popover');
  await studio.field('Editable').fill('O');
  await list.getByRole('option', { name: 'Open' }).hover();
  await keyboard.press('Enter');
  await expectValue(studio, 'Editable', 'O');
  await expect(list).toHaveCount(0);

  for (const key of ['ArrowUp', 'p']) await keyboard.press(key);
  await expectReached(studio, 'Editable', undefined);
  await keyboard.press('ArrowDown');
  await expectReached(studio, 'Editable', 'Open');
  await expectAccessible(studio.page);
  for (const key of ['ArrowLeft', 'Enter']) await keyboard.press(key);
  await expectValue(studio, 'Editable', 'Op');

  await studio.frame('Editable').getByRole('button', { name: 'Show suggestions' }).click();
  await expect(list.getByRole('option')).toHaveText(['Close', 'Open']);
  await keyboard.type('z');
  await expect(list).toHaveText('Not in use yet. Type it and press Enter.');
  await expectAccessible(studio.page);
  await studio.field('Editable').fill('s');
  await list.getByRole('option', { name: 'Close' }).click();
  await expectValue(studio, 'Editable', 'Close');
  await expect(studio.field('Editable')).toBeFocused();
});

base('keys in a DropList neither close nor submit the dialog around it', async ({ studio }) => {
  const { keyboard } = studio.page;
  const area = studio.field('Area', studio.dialog);
  await studio.openSample();
  await studio.button('Export settings files').click();
  await studio.dialog.getByRole('radio', { name: /area/i }).check();
  await area.click();
  for (const key of ['End', 'Escape']) await keyboard.press(key);
  await expect(area).toHaveAttribute('aria-expanded', 'false');
  await expect(area).toContainText('Chemicals');
  await keyboard.type('tr\n');
  await expect(area).toContainText('Treatment');
  await keyboard.press('Escape');
  await expect(studio.dialog).toBeHidden();
});
