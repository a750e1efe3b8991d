import { expect, type Studio } from '../support/studio';
import { checked, elapsed, heapBytes, percentile, scrollFrames, timeKey } from './probes';
import { STOLEN, watchStolenTime } from './stolen-time';

const EDITS = 40;
/** The 95th percentile of one pass would be its fourth slowest key, which a single garbage collection decides. */
const PASSES = 3;

async function keystrokes(studio: Studio) {
  const times: number[] = [];
  const searches = [
    [studio.nameFilter, 'pressure'],
    [studio.nameFilter, '*n 12\\*p ?\\fl*'],
    [studio.page.getByLabel('Filter by description or address'), 'pump 7 40141'],
  ] as const;
  for (const [box, text] of Array.from({ length: PASSES }, () => searches).flat()) {
    await box.focus();
    for (const key of [...text, ...Array(text.length).fill('Backspace')])
      times.push(await timeKey(studio.page, key, 'painted'));
  }
  return times;
}

/** Each edit has a text of its own, since one that changes nothing is never saved. */
let editsMade = 0;

export async function savedEdits(studio: Studio, label: string, count = EDITS) {
  const times: number[] = [];
  for (let edit = 0; edit < count; edit++) {
    await studio.field(label).fill(`Speed edit ${editsMade++}`);
    times.push(await timeKey(studio.page, label === 'Description' ? 'Tab' : 'Enter', 'saved'));
  }
  return percentile(times, 0.5);
}

/** The 95th percentile of some rounds of keys. */
async function presses({ page }: Studio, keys: string[]) {
  const times: number[] = [];
  for (let round = 0; round < 20 * PASSES; round++)
    for (const key of keys) times.push(await timeKey(page, key, 'painted', 'keydown'));
  return percentile(times, 0.95);
}

/** District 1 has 5,001 tags, and 50 absolute references into it. */
async function linkFigures(studio: Studio) {
  const { page } = studio;
  const usedBy: number[] = [];
  for (const name of ['District 1', '*n 12\\Pump 2\\Pressure', '*n 12\\Pump 3\\Run Command', '*n 12\\PLC']) {
    await studio.nameFilter.fill(name);
    await studio.list.getByRole('row').nth(1).click();
    await studio.tab('Log');
    for (let round = 0; round < 5; round++) {
      usedBy.push(await timeKey(page, 'ArrowLeft', 'painted', 'keydown'));
      await expect(studio.editor.getByText(/^Used by \(/)).toBeVisible();
      await page.keyboard.press('End');
    }
  }
  await studio.tab('ID');

  await studio.nameFilter.fill('District 1');
  await studio.list.getByRole('row').nth(1).click();
  await studio.button('Clear filters').click();
  const renames: number[] = [];
  for (let round = 0; round < 9; round++) {
    await studio.field('Name').fill(`Basin ${round}`);
    const toPreview = await timeKey(page, 'Enter', 'painted', 'keydown');
    await expect(studio.dialog).toContainText('Repairs (50)');
    renames.push(toPreview + (await timeKey(page, 'Enter', 'saved')));
  }
  return {
    '"Used by", 95th percentile (ms)': percentile(usedBy, 0.95),
    'Rename of 5,000 tags, median (ms)': percentile(renames, 0.5),
  };
}

/** Fills the first 10,000 rows' descriptions from the top one, and undoes that. */
async function gridFigures(studio: Studio) {
  const { page } = studio;
  const first = page.locator('.tag-grid [row-index="0"] [col-id="field:Description"]');
  const opening = await elapsed(() =>
    studio
      .button('Grid')
      .click()
      .then(() => first.waitFor()),
  );
  const keys = percentile(await keystrokes(studio), 0.95);
  await first.click();
  for (let press = 0; press < 500; press++) await page.keyboard.press('Shift+PageDown');
  await expect(page.getByRole('status', { name: 'Range' })).toContainText('10,001 × 1');
  const [fills, undos]: [number[], number[]] = [[], []];
  for (let round = 0; round < 5; round++) {
    await page.keyboard.down('Control');
    fills.push(await timeKey(page, 'd', 'saved'));
    undos.push(await timeKey(page, 'z', 'saved'));
    await page.keyboard.up('Control');
    await page.waitForTimeout(3000);
  }
  await studio.button('Tags').click();
  await studio.list.getByRole('row').nth(1).click();
  return {
    'Show the grid (ms)': opening,
    'Filter key in the grid, 95th percentile (ms)': keys,
    'Bulk edit of 10,000 tags, median (ms)': percentile(fills, 0.5),
    'Its undo, median (ms)': percentile(undos, 0.5),
  };
}

/** How the window answers keys, in a project that has just been opened. */
export async function interactionFigures(studio: Studio, size: number, flat: boolean) {
  const { page } = studio;
  const figures: Record<string, number> = {};
  await expect(studio.list).toHaveAttribute('aria-rowcount', String(size + 1));
  await page.waitForTimeout(1500);
  const stolen = watchStolenTime();

  const keys = await keystrokes(studio);
  figures['Filter keystroke, median (ms)'] = percentile(keys, 0.5);
  figures['Filter keystroke, 95th percentile (ms)'] = percentile(keys, 0.95);
  figures['Filter keystroke, slowest (ms)'] = percentile(keys, 1);
  figures['List scrolling, 95th percentile frame (ms)'] = percentile(await scrollFrames(studio.list), 0.95);
  await studio.nameFilter.fill('*');
  figures['Tree scrolling, 95th percentile frame (ms)'] = percentile(await scrollFrames(studio.tree), 0.95);

  await studio.nameFilter.fill('Speed');
  await studio.list.getByRole('row').nth(3).click();
  for (const label of ['Description', 'Name', 'Area'])
    figures[`Saved edit of ${label}, median (ms)`] = await savedEdits(studio, label);
  await studio.button('Clear filters').click();

  if (!flat) Object.assign(figures, await linkFigures(studio));

  figures['Sort by description (ms)'] = await elapsed(() =>
    studio
      .button('Description')
      .click()
      .then(() => studio.list.locator('[aria-sort]').waitFor()),
  );
  figures['Filter keystroke in a sorted list, 95th percentile (ms)'] = percentile(await keystrokes(studio), 0.95);
  await studio.list.getByRole('row').nth(1).click();
  figures['Selecting a tag, 95th percentile (ms)'] = await presses(studio, ['ArrowDown']);
  figures['Heap (bytes a tag)'] = (await heapBytes(page)) / size;
  // This ends the sorting and the selection.
  await page.reload();
  await studio.tree.getByRole('treeitem').first().waitFor();
  await checked(page);
  Object.assign(figures, await gridFigures(studio));
  await studio.tree.locator('[role=treeitem][aria-expanded]').first().click();
  figures['Expanding or closing a node, 95th percentile (ms)'] = await presses(studio, ['ArrowRight', 'ArrowLeft']);
  const share = stolen();
  return share === undefined ? figures : { ...figures, [STOLEN]: share };
}
