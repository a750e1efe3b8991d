import type { Locator } from '@playwright/test';
import { expectAccessible } from '../support/accessibility';
import { cell, paste } from '../support/grid';
import { LIST, lastAction, openList } from '../support/opening';
import { expect, test, type Studio } from '../support/studio';

const cells = (studio: Studio, column: string, ...rows: number[]) =>
  Promise.all(rows.map((row) => cell(studio, row, column).innerText()));

async function dragSideways(handle: Locator, distance: number) {
  const { mouse } = handle.page();
  const { x, y, width, height } = (await handle.boundingBox())!;
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2 + distance, y + height / 2, { steps: 10 });
  await mouse.up();
}

test.beforeEach(({ studio }) => studio.page.context().grantPermissions(['clipboard-read', 'clipboard-write']));

test('a filter that is taken away shows the grid from its top', async ({ studio }) => {
  await studio.openSample();
  await studio.button('Grid').click();
  await studio.nameFilter.fill('Clearwell Level');
  await expect(cell(studio, 0, '@name')).toHaveText('Clearwell Level');
  await studio.nameFilter.fill('');
  await expect(studio.page.getByRole('status', { name: 'Range' })).toContainText('315 rows');
  await expect(cell(studio, 0, '@name')).toBeInViewport();
});

test('the frame after a filter’s key has the new cells, under the same columns', async ({ studio }) => {
  await openList(studio, 'list.csv', 'Tag,Type,Address,Cabinet\nP1,AI,40001,North\nQ1,AI,40002,\n');
  await studio.button('Grid').click();
  await expect(cell(studio, 0, '@name')).toHaveText('P1');
  const columns = studio.page.locator('.tag-grid [aria-colcount]');
  const before = await columns.getAttribute('aria-colcount');
  await studio.nameFilter.focus();
  const seen = await studio.page.evaluateHandle(() => ({
    name: new Promise((resolve) => {
      const read = () => resolve(document.querySelector('.tag-grid [row-index="0"] [col-id="@name"]')?.textContent);
      addEventListener('input', () => queueMicrotask(read), { once: true });
    }),
  }));
  await studio.page.keyboard.press('q');
  expect(await seen.evaluate(({ name }) => name)).toBe('Q1');
  await expect(columns).toHaveAttribute('aria-colcount', before!);
});

test('rows that a filter leaves over cannot be seen or reached, and come back with the right tags', async ({
  studio,
}) => {
  const { page } = studio;
  const names = page.locator('.tag-grid .ag-row:not([inert]) [col-id="@name"]');
  await openList(studio, 'list.csv', LIST);
  await studio.button('Grid').click();
  await expect(names).toHaveText(['Stn', 'P1', 'P2', 'P3', 'P4', 'New tag']);
  await studio.nameFilter.pressSequentially('p3');
  await expect(names).toHaveText(['P3', 'New tag']);
  await expect(cell(studio, 2, '@name')).toBeHidden();
  await page.keyboard.press('Backspace');
  await expect(names).toHaveText(['P1', 'P2', 'P3', 'P4', 'New tag']);
  await page.keyboard.press('x');
  await expect(names).toHaveText(['New tag']);
  await expect(studio.tree.getByRole('treeitem')).toHaveCount(0);
  await expect(studio.tree.getByText('P3')).toBeHidden();
  await expectAccessible(page);
  // The typing has paused, and a screen reader is told the true number.
  await expect(page.locator('.tag-grid [aria-rowcount]')).toHaveAttribute('aria-rowcount', '2');
  await page.keyboard.press('Backspace');
  await expect(studio.tree.getByRole('treeitem')).toHaveCount(5);
  await expect(names).toHaveText(['P1', 'P2', 'P3', 'P4', 'New tag']);
  await page.keyboard.press('3');
  await expect(names).toHaveText(['P3', 'New tag']);
  await expectAccessible(page);

  // Only a context is left, so the columns change as well.
  await studio.nameFilter.fill('stn');
  await expect(names).toHaveText(['Stn', 'New tag']);
  await studio.nameFilter.fill('p4');
  await cell(studio, 0, 'Description').click();
  await expect(page.locator('.tag-grid .ag-row')).toHaveCount(2);
  await page.keyboard.type('Standby\n');
  await expect(lastAction(studio)).toContainText('Set Description of “Stn\\P4”');
  await studio.nameFilter.fill('');
  await expect.poll(() => cells(studio, 'Description', 1, 2, 3, 4)).toEqual(['Pump 1', 'Pump 2', '', 'Standby']);
});

test('a filter that is typed over a scrolled grid shows only its matches', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.button('Grid').click();
  await cell(studio, 0, '@name').hover();
  await page.mouse.wheel(0, 4000);
  await expect(cell(studio, 0, 'Description')).not.toBeInViewport();
  await studio.nameFilter.fill('Clearwell Level');
  const names = page.locator('.tag-grid .ag-row:not([inert]) [col-id="@name"]');
  await expect(names).toHaveText(['Clearwell Level', 'New tag']);
});

test('the names stay in view when the grid is scrolled sideways while a filter is typed', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await studio.button('Grid').click();
  await cell(studio, 0, '@name').hover();
  await studio.nameFilter.fill('Clearwell Level');
  const place = await cell(studio, 0, '@name').boundingBox();
  await page.mouse.wheel(900, 0);
  await expect(cell(studio, 0, 'Description')).not.toBeInViewport();
  await expect(studio.nameFilter).toBeFocused();
  await expect.poll(() => cell(studio, 0, '@name').boundingBox()).toEqual(place);
});

test('no text runs into the next cell, whatever its letters, the width of its column or the zoom', async ({
  studio,
}) => {
  const { page } = studio;
  const texts = [
    ...[12, 16, 17, 19].map((count) => 'W'.repeat(count)),
    ...[60, 70, 80].map((count) => 'i'.repeat(count)),
    ...[28, 30, 32].map((count) => '8'.repeat(count)),
    ...['Ж', '水', '—'].map((letter) => letter.repeat(24)),
    'Pump',
  ];
  // A tag shows the area that it inherits in italics.
  const rows = texts.map((text, index) => `Stn\\P${index},AI,,${text}\n`).join('');
  await openList(studio, 'list.csv', `Tag,Type,Area,Description\nStn,Context,WWW Waterworks,\n${rows}`);
  await studio.button('Grid').click();
  const spilling = () =>
    page.locator('.tag-grid .ag-cell').evaluateAll((all) =>
      all.flatMap((it) => {
        const text = document.createRange();
        text.selectNodeContents(it);
        const isOutside = text.getBoundingClientRect().right > it.getBoundingClientRect().right;
        return isOutside && getComputedStyle(it).overflow === 'visible' ? [it.textContent] : [];
      }),
    );
  const [wide, narrow] = [cell(studio, 1, 'Description'), cell(studio, texts.length, 'Description')];
  await expect(wide).toHaveCSS('overflow', 'visible');
  expect(await spilling()).toEqual([]);

  await narrow.click();
  await page.keyboard.type('Fan');
  await dragSideways(page.locator('[col-id="field:Description"] .ag-header-cell-resize'), -60);
  await expect(wide).toHaveCSS('overflow', 'clip');
  await wide.click();
  await expect(narrow).toHaveText('Fan');
  for (const zoom of ['1', '0.8', '1.25']) {
    await page.locator('html').evaluate((root, to) => (root.style.zoom = to), zoom);
    expect(await spilling()).toEqual([]);
  }
});

test('a cell that is cut off shows its whole text on hovering, and never that of the tag before', async ({
  studio,
}) => {
  const { page } = studio;
  const tooltip = page.locator('.ag-tooltip');
  const long = (word: string) => `${word} <b>pump</b> of the booster station on the far side of the river`;
  await openList(studio, 'list.csv', `Tag,Type,Description\nDuty,AI,${long('Duty')}\nSpare,AI,${long('Spare')}\n`);
  await studio.button('Grid').click();
  await studio.nameFilter.focus();
  await cell(studio, 0, 'Description').hover();
  await expect(tooltip).toHaveText(long('Duty'));
  await page.keyboard.type('sp');
  await expect(cell(studio, 0, 'Description')).toHaveText(long('Spare'));
  // It would also go by itself, after ten seconds.
  await expect(tooltip.getByText('Duty')).toBeHidden({ timeout: 3000 });
  await cell(studio, 0, '@name').hover();
  await cell(studio, 0, 'Description').hover();
  await expect(tooltip).toHaveText(long('Spare'));
});

test('the grid: typing, a range, fills, the clipboard, new rows, refusals and undo', async ({ studio }) => {
  const { page } = studio;
  const { keyboard } = page;
  await openList(studio, 'list.csv', LIST);
  await studio.button('Grid').click();

  await cell(studio, 1, 'ReadAddress').click();
  await cell(studio, 4, 'ReadAddress').click({ modifiers: ['Shift'] });
  await keyboard.press('ControlOrMeta+Shift+D');
  await expect(studio.dialog).toContainText('4 cells: 40001, 40002, 40003, 40004');
  await keyboard.press('Enter');
  await expect(cell(studio, 4, 'ReadAddress')).toHaveText('40004');

  await cell(studio, 1, 'Area').click();
  await keyboard.type('North');
  await keyboard.press('Enter');
  await keyboard.press('ArrowUp');
  await keyboard.press('ControlOrMeta+Shift+ArrowDown');
  await keyboard.press('ControlOrMeta+D');
  await expect.poll(() => cells(studio, 'Area', 0, 1, 4)).toEqual(['', 'North', 'North']);
  await keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => cells(studio, 'Area', 1, 2, 4)).toEqual(['North', '', '']);

  await cell(studio, 1, 'Description').hover();
  await page.mouse.down();
  await cell(studio, 2, 'Area').hover();
  await page.mouse.up();
  await expect(page.locator('.in-range')).toHaveCount(4);
  await keyboard.press('ControlOrMeta+C');
  expect((await page.evaluate(() => navigator.clipboard.readText())).replaceAll('\r', '')).toBe(
    'Pump 1\tNorth\nPump 2\t\n',
  );
  await expectAccessible(page);

  await cell(studio, 3, 'Description').click();
  await paste(page, 'Third\t\tAnlog\nFourth\t\tDigtal\n');
  await expect(studio.dialog).toContainText('Nothing was changed: 2 cells refused');
  await expect(studio.dialog.getByRole('row').nth(2)).toContainText('Stn\\P4Data type“Digtal” is not one of');
  await keyboard.press('Escape');
  await expect(cell(studio, 3, 'Description')).toHaveText('');

  await cell(studio, 4, '@name').click();
  await paste(page, 'P9\tIO\tRenamed\nStn\\Well\\Level\tDigital\t=Brand new\n');
  await expect(lastAction(studio)).toHaveText('Paste 3 cells and 1 new row');
  await expect.poll(() => cells(studio, '@name', 4, 5, 6, 7)).toEqual(['P9', 'Well', 'Level', 'New tag']);
  await keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => cells(studio, '@name', 4, 5)).toEqual(['P4', 'New tag']);

  await cell(studio, 1, 'ReadAddress').click();
  await keyboard.press('Delete');
  await cell(studio, 2, 'Description').click();
  await keyboard.type('Still typing');
  expect(await studio.projectFile()).toContain('"Description":"Still typing"');
  await studio.saved();
  await page.reload();
  await studio.button('Grid').click();
  await expect.poll(() => cells(studio, 'ReadAddress', 1, 4)).toEqual(['', '40004']);
});

test('the grid under quick typing: new names, a refused one, and one value for a range', async ({ studio }) => {
  const { keyboard } = studio.page;
  await openList(studio, 'list.csv', LIST);
  await studio.button('Grid').click();
  await cell(studio, 5, '@name').click();
  for (const name of ['AAA', 'AAB', 'AAC']) await keyboard.type(`${name}\n`, { delay: 60 });
  await expect.poll(() => cells(studio, '@name', 0, 1, 2, 3, 7)).toEqual(['AAA', 'AAB', 'AAC', 'Stn', 'P4']);

  await cell(studio, 0, '@name').click();
  await keyboard.type('Long a/b\n');
  await expect(cell(studio, 0, '@name').locator('input')).toHaveValue('Long a/b');
  for (const key of ['Backspace', 'Backspace', 'Enter']) await keyboard.press(key);
  await expect.poll(() => cells(studio, '@name', 0, 1)).toEqual(['Long a', 'AAB']);

  await cell(studio, 4, 'DataType').click();
  await keyboard.press('Shift+ArrowDown');
  await keyboard.type('dig');
  await keyboard.press('ControlOrMeta+Enter');
  await expect.poll(() => cells(studio, 'DataType', 4, 5, 6)).toEqual(['Digital', 'Digital', 'Analog']);
});

test('find and replace shows each change first; several tags are edited together', async ({ studio }) => {
  const { page, dialog } = studio;
  await openList(studio, 'list.csv', LIST);
  await page.keyboard.press('ControlOrMeta+H');
  await studio.field('Find', dialog).fill('Pump ?');
  await studio.field('Replace with', dialog).fill('Fan ?b');
  await expect(dialog.getByRole('grid', { name: 'Changes' })).toContainText('Stn\\P2Description: Pump 2 → Fan 2b');
  await expectAccessible(page);
  await studio.submit();
  await expect(studio.column(2)).toHaveText(['', 'Fan 1b', 'Fan 2b', '', '']);

  await studio.list.getByRole('row').nth(1).click();
  await studio.list
    .getByRole('row')
    .nth(4)
    .click({ modifiers: ['Shift'] });
  await expect(studio.frame('Description')).toContainText('Several values.');
  await studio.tab('Scaling');
  await studio.enter('Scaled maximum', '60');
  await expect(lastAction(studio)).toHaveText('Set Scaled maximum of 3 tags');
  expect((await studio.projectFile()).match(/^\{"tag".*"ScaledMax":60/gm)).toHaveLength(3);
  await studio.button('Undo').click();
  expect(await studio.projectFile()).not.toContain('ScaledMax');
});

test('the grid takes the keyboard when it opens, and a heading sorts by Enter', async ({ studio }) => {
  const { keyboard } = studio.page;
  await openList(studio, 'list.csv', LIST);
  await keyboard.press('ControlOrMeta+G');
  await expect(cell(studio, 0, '@name')).toBeFocused();
  await keyboard.press('ArrowUp');
  await keyboard.press('Enter');
  await expect(studio.page.getByRole('columnheader', { name: 'Name ↑' })).toBeFocused();
  await keyboard.press('Enter');
  await expect.poll(() => cells(studio, '@name', 0, 1, 4)).toEqual(['Stn', 'P4', 'P1']);
});

test('resizing or moving a column does not sort by it, and sorting does not put it back', async ({ studio }) => {
  const { page } = studio;
  const heading = (id: string) => page.locator(`.ag-header-cell[col-id="field:${id}"]`);
  const edge = heading('Description').locator('.ag-header-cell-resize');
  await openList(studio, 'list.csv', LIST);
  await studio.button('Grid').click();
  await dragSideways(edge, -60);
  await expect(heading('Description')).toHaveCSS('width', '160px');
  await edge.click();
  await dragSideways(heading('Description'), 130);
  await expect(heading('Area')).toHaveAttribute('aria-colindex', '4');
  await expect(page.locator('.ag-header').getByText(/[↑↓]/)).toHaveCount(0);
  await heading('Description').click();
  await expect(heading('Description')).toHaveText('Description ↑');
  await expect(heading('Area')).toHaveAttribute('aria-colindex', '4');
  await expect(heading('Description')).toHaveCSS('width', '160px');
  expect(await cells(studio, '@name', 0, 1)).toEqual(['P1', 'P2']);
});

test('a key straight after a Shift+click acts on the whole range', async ({ studio }) => {
  await openList(studio, 'list.csv', LIST);
  await studio.button('Grid').click();
  await cell(studio, 1, 'ReadAddress').click();
  // In one task, as on a busy machine, where the key comes before the grid has reported the click.
  await cell(studio, 3, 'ReadAddress').evaluate((element) => {
    const click = { bubbles: true, shiftKey: true, buttons: 1 };
    element.dispatchEvent(new PointerEvent('pointerdown', { ...click, pointerType: 'mouse', isPrimary: true }));
    element.dispatchEvent(new MouseEvent('mousedown', click));
    document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, key: 'Delete' }));
  });
  await expect(lastAction(studio)).toHaveText('Clear 3 cells');
  await expect.poll(() => cells(studio, 'ReadAddress', 1, 2)).toEqual(['', '']);
});
