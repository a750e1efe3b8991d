import type { Studio } from '../support/studio';
import { cost, costOfChoosing, totalOf, type Costs, type Sign } from './costs';
import { checked, heapBytes } from './probes';

/** Of the project, and of its file in the folder that each measure is given. */
export const NAME = 'Plant';

const TREE: Sign = ['[role=treeitem]'];
const downloaded = (name: string): Sign => ['[aria-label="Last action"]', `${name} was sent`];

async function leave(studio: Studio, name: string) {
  await studio.button('Close project').click();
  await studio.button(`Open ${name}`).waitFor();
  await studio.page.reload();
  await studio.button(`Open ${name}`).waitFor();
}

export async function deleteOpen(studio: Studio, name: string) {
  await leave(studio, name);
  await studio.button(`Delete ${name}`).click();
  await studio.submit();
  await studio.page.getByText('None yet').waitFor();
}

/** Opens the file into an empty store, and reopens it in a fresh page. It is left open. */
export async function openingCosts(studio: Studio, folder: string): Promise<Costs> {
  const { page } = studio;
  const [opening, saving, checking] = await costOfChoosing(
    studio,
    'Open file',
    `${folder}/${NAME}.tagwright`,
    TREE,
    ['.save-state', 'Saved'],
    ['.status-bar [aria-busy=false]'],
  );
  const time = await page.evaluate(() => performance.getEntriesByName('First save')[0]!.duration);
  await leave(studio, NAME);
  return {
    'Open a project file': opening!,
    'First save': { ...saving!, time },
    'Check every tag': checking!,
    'Reopen the stored project': await cost(page, () => studio.button(`Open ${NAME}`).click(), TREE),
  };
}

/** From an empty store, and back to one. */
export async function folderCosts(studio: Studio, folder: string) {
  const [opening] = await costOfChoosing(studio, 'Open application folder', `${folder}/Application`, TREE);
  await checked(studio.page);
  const heap = await heapBytes(studio.page);
  await deleteOpen(studio, 'Application');
  return { heap, costs: { 'Open an application folder': opening! } };
}

/** Takes in a colleague's work as far as the preview, and writes this project's own edits into VTScada's export. */
export async function exchangeCosts(studio: Studio, folder: string): Promise<Costs> {
  const { page, dialog } = studio;
  await page.reload();
  await checked(page);
  await studio.menu('File', 'Merge…');
  await studio.choose('Both began from: open a file', `${folder}/${NAME}.tagwright`);
  await page.locator('body:not(:has(.progress)) .version-picker', { hasText: 'read at' }).first().waitFor();
  const [merging] = await costOfChoosing(studio, 'Theirs: open a file', `${folder}/Theirs.tagwright`, [
    '[aria-label=Conflicts]',
  ]);
  const preview = await cost(page, () => studio.button('Preview the merge…').click(), ['.modal', 'Units']);
  await studio.button('Cancel', dialog).click();

  await page.reload();
  await checked(page);
  await studio.menu('File', 'Write edits into a VTScada export…');
  const [planning] = await costOfChoosing(studio, 'Choose the export…', `${folder}/Export.xlsx`, [
    '.modal',
    'The copy takes',
  ]);
  const writing = await cost(page, studio.submit, ['.modal', 'It was read back']);
  await studio.button('Close', dialog).click();
  return {
    'Merge, to the preview': totalOf(merging!, preview),
    'Write edits into VTScada’s export': totalOf(planning!, writing),
  };
}

/** The other work that reads every tag. */
export async function workingCosts(studio: Studio, folder: string, fitsTagsIni = true) {
  const { page, dialog } = studio;
  const file = `${folder}/${NAME}.tagwright`;
  const found: Costs = {};
  const press = (label: string) => () => studio.button(label).click();
  const exportTable = async (format: 'csv' | 'xlsx') => {
    const download = page.waitForEvent('download');
    const open = () => page.keyboard.press('ControlOrMeta+Shift+E');
    const ready: Sign = ['.modal [type=submit]:enabled'];
    let preparing = await cost(page, open, ready);
    if (format === 'csv') preparing = await cost(page, () => dialog.getByText('CSV, in UTF-8').click(), ready);
    const writing = await cost(page, studio.submit, downloaded(`${NAME}.${format}`));
    await (await download).saveAs(`${file}.${format}`);
    return totalOf(preparing, writing);
  };
  await page.reload();
  await checked(page);

  found['Save a project file'] = await cost(page, press('Save project file'), downloaded(`${NAME}.tagwright`));
  if (fitsTagsIni) {
    await studio.button('Export settings files').click();
    found['Export with Tags.ini'] = await cost(page, studio.submit, downloaded(`${NAME} settings.zip`));
  }
  found['Export a workbook'] = await exportTable('xlsx');
  found['Export a CSV file'] = await exportTable('csv');
  const [reading] = await costOfChoosing(studio, 'Import tags', `${file}.csv`, [
    '.modal [type=submit]:enabled',
    'Preview',
  ]);
  found['Import it, to the preview'] = totalOf(
    reading!,
    await cost(page, press('Preview'), ['.modal', 'changes nothing']),
  );
  await studio.button('Cancel', dialog).click();

  await page.keyboard.press('ControlOrMeta+H');
  await studio.field('Replace with', dialog).fill('shaking');
  const find = () => studio.field('Find', dialog).fill('vibration');
  found['Find and replace, to the preview'] = await cost(page, find, ['.modal [aria-label=Changes] [role=row]']);
  await studio.button('Cancel', dialog).click();

  await studio.menu('File', 'Audit report…');
  found['Make the report'] = await cost(page, press('Make the report'), ['iframe']);
  await studio.menu('File', 'Compare…');
  await page.getByRole('grid', { name: 'Changes' }).waitFor();
  const compared = await costOfChoosing(
    studio,
    'Old: open a file',
    file,
    ['.progress', 'Opening'],
    ['body:not(:has(.progress)) .version-picker', 'read at'],
  );
  found['Compare with a file'] = totalOf(...compared);

  await page.reload();
  await checked(page);
  found['Start a rehearsal'] = await cost(page, press('Rehearsal'), ['.rehearsal-pages']);
  await page.getByRole('tab', { name: 'SQL' }).click();
  await page.getByLabel('Query').fill(`SELECT Name FROM Parms_AllTypes WHERE Description = 'Station 77 pump 3 flow'`);
  found['Query the tags'] = await cost(page, press('Run query'), ['.ag-row']);
  await studio.button('Tags').click();
  found['Sort the list'] = await cost(page, press('Description'), ['[aria-sort]']);
  return found;
}
