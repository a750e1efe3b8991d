import { createHash } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { samplePlant } from '../../resources/sample-plant';
import { expectAccessible } from '../support/accessibility';
import { writeTree } from '../support/files';
import { fileText, projectFrom, projectOf } from '../support/projects';
import { storedRows } from '../support/store';
import { expect, test, type Studio } from '../support/studio';

const problems = ({ page }: Studio) => page.getByRole('region', { name: 'Problems' });

for (const [damage, json, cause] of [
  ['is cut off', '[{"id', 'chunk 1 cannot be read'],
  ['holds something else', '[{"id":7}]', 'chunk 1 cannot be read'],
] as const)
  test(`a stored project whose chunk ${damage} is reported and left alone`, async ({ studio }) => {
    await studio.openSample();
    await studio.button('Close project').click();
    const { chunks } = await storedRows(studio.page);
    const damaged = await storedRows(studio.page, { chunks: [{ ...chunks![1], json }] });
    await studio.button('Open Sample plant').click();
    await expect(studio.dialog).toContainText(cause);
    await expectAccessible(studio.page);
    expect(await storedRows(studio.page)).toEqual(damaged);
  });

for (const [damage, change] of [
  ['cut off', (json: string) => json.slice(0, 200)],
  ['of no known kind', (json: string) => json.replace('"kind":"tag"', '"kind":"tug"')],
  ['without its parameters', (json: string) => json.replaceAll('"params"', '"pArams"')],
] as const)
  test(`with a change that is ${damage}, all else is recovered as a copy`, async ({ studio }) => {
    await studio.openSample();
    await studio.find('Clearwell Level');
    await studio.enter('Help search key', 'Kept');
    await studio.find('Gas Leak');
    await studio.enter('Help search key', 'Lost');
    await studio.button('Close project').click();
    await expect(studio.button('Open Sample plant')).toBeVisible();
    const { journal } = await storedRows(studio.page);
    const damaged = await storedRows(studio.page, { journal: [{ ...journal![1], json: change(journal![1]!.json!) }] });
    await studio.button('Open Sample plant').click();
    await studio.submit();
    await expect(problems(studio)).toContainText(/Change 2 could not be read.*Gas Leak/);
    await studio.saved();
    expect((await studio.projectFile()).match(/"HelpKey":"(Kept|Lost)"/g)).toEqual(['"HelpKey":"Kept"']);
    expect((await storedRows(studio.page)).journal).toEqual(damaged.journal);
  });

test('so it is where the file that holds a chunk has gone from the disk', async ({ browsers }, testInfo) => {
  // Only a row that stays large when it is compressed gets a file of its own.
  const noise = (seed: number) => createHash('shake256', { outputLength: 400 }).update(String(seed)).digest('base64');
  const project = projectOf(
    Object.fromEntries(Array.from({ length: 1500 }, (_, n) => [`T${n}`, { Description: noise(n) }])),
  );
  const first = await browsers.start();
  await first.openFile(`${writeTree(testInfo.outputPath('files'), { 'a.tagwright': fileText(project) })}/a.tagwright`);
  await first.page.context().close();
  const store = testInfo.outputPath('profile/Default/IndexedDB');
  const [blob] = readdirSync(store, { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(store, name))
    .filter((file) => /\.blob[\\/]/.test(file) && statSync(file).isFile())
    .sort()
    .reverse();
  test.skip(!blob, 'this browser keeps large values in the database itself');
  rmSync(blob!);

  const studio = await browsers.start();
  await studio.button('Open a').click();
  await expect(studio.dialog).toContainText('part of it cannot be read from the disk');
  await studio.submit();
  await expect(problems(studio)).toContainText('The store no longer has 1 chunk.');
  await expect(studio.page.locator('.status-bar')).toContainText('1,000 tags');
});

test('a project that a newer version stored is refused, and left alone', async ({ studio }) => {
  await studio.openSample();
  await studio.button('Close project').click();
  const { chunks } = await storedRows(studio.page);
  const newer = await storedRows(studio.page, { chunks: [{ ...chunks![1], version: 2 }] });
  await studio.button('Open Sample plant').click();
  await expect(studio.page.getByRole('alert')).toContainText('Sample plant: it has format version 2');
  expect(await storedRows(studio.page)).toEqual(newer);
});

test('a file from a newer version opens as a copy of what is understood', async ({ studio }, testInfo) => {
  const lines = [
    '{"format":"tagwright","version":2}',
    '{"tag":{"id":"a","parent":"","name":"Site","type":"ContextTag","params":{}}}',
    '{"later":{}}',
    '{"end":true}',
  ];
  await studio.choose(
    'Open file',
    `${writeTree(testInfo.outputPath('files'), { 'new.tagwright': lines.join('\n') })}/new.tagwright`,
  );
  await expect(studio.dialog).toContainText('format version 2');
  await studio.submit();
  await expect(studio.item('Site')).toBeVisible();
  await expect(problems(studio)).toContainText('line 3: This kind of record is not known.');
});

/** Makes drawing fail wherever a text begins with these words, until the function that it gives is called. */
async function breakDrawing(page: Page, words: string) {
  const mend = await page.evaluateHandle((words) => {
    const { set, ...rest } = Object.getOwnPropertyDescriptor(Node.prototype, 'textContent')!;
    const { error } = console;
    console.error = () => undefined;
    const failing = function (this: Node, text: unknown) {
      if (String(text).startsWith(words)) throw new Error('Made to fail');
      set!.call(this, text);
    };
    Object.defineProperty(Node.prototype, 'textContent', { ...rest, set: failing });
    return () => {
      Object.defineProperty(Node.prototype, 'textContent', { ...rest, set });
      console.error = error;
    };
  }, words);
  return () => mend.evaluate((mend) => mend());
}

test('a crash in a pane, a dialog or the frame leaves the rest usable and the edits safe', async ({ studio }) => {
  const { page } = studio;
  const failure = page.getByText('This view failed: Made to fail. Your project is not affected.');
  await studio.openSample();
  await studio.find('Gas Leak');
  await studio.enter('Help search key', 'Before the crash');

  let mend = await breakDrawing(page, 'Unique ID and');
  await studio.item('Water').click();
  await expect(failure).toBeVisible();
  await studio.nameFilter.fill('Clearwell Level');
  await expect(studio.list.getByRole('row')).toHaveCount(2);
  await mend();
  await studio.button('Show it again').click();
  await expect(studio.editor).toBeVisible();

  mend = await breakDrawing(page, 'Tags in Tags.ini');
  await studio.button('Export settings files').click();
  await expect(failure).toBeVisible();
  await mend();
  await studio.button('Export settings files').click();
  await studio.button('Cancel').click();

  mend = await breakDrawing(page, 'Audit mode: read-only');
  await studio.menu('File', 'Audit mode on or off');
  await expect(studio.tree).toBeHidden();
  expect(await studio.projectFile()).toContain('"HelpKey":"Before the crash"');
  await mend();
  await studio.button('Show it again').click();
  await expect(studio.tree).toBeVisible();
});

test('markup in names, descriptions and settings stays text in every view and the report', async ({
  studio,
}, testInfo) => {
  test.slow();
  const { page } = studio;
  const markup = '<img src=x id=injected>';
  const plant = samplePlant();
  const marked = projectFrom({
    ...plant,
    tag: plant.tag.map((tag) => ({
      ...tag,
      name: tag.parent === '' ? markup + tag.name : tag.name,
      params: { ...tag.params, Description: markup, Units: markup, ...(tag.params.Area && { Area: markup }) },
    })),
    file: plant.file.map((file) => ({ ...file, text: file.text.replace(/Sample plant|Read reports/g, markup) })),
    scenario: plant.scenario.map((scenario) => ({ ...scenario, description: markup })),
  });
  await studio.openFile(`${writeTree(testInfo.outputPath('files'), { 'a.tagwright': fileText(marked) })}/a.tagwright`);
  let seen = false;
  const expectText = async () => {
    await page.locator('.ag-root:not(:has(.ag-cell))').waitFor({ state: 'detached' });
    await page.locator('.progress').waitFor({ state: 'detached' });
    for (const frame of page.frames()) expect(await frame.locator('#injected').count()).toBe(0);
    seen ||= (await page.locator('main').innerText()).includes(markup);
  };
  const visitTabs = async () => {
    for (const tab of await page.getByRole('tab').all()) await tab.click().then(expectText);
  };
  await studio.find('Emergency Shutdown');
  await visitTabs();
  for (const view of ['Grid', 'Application', 'Settings files', 'Rehearsal', 'Audit']) {
    await studio.button(view).click();
    seen = false;
    await expectText();
    await visitTabs();
    expect(seen, `the markup is on show in ${view}`).toBe(true);
  }
  await studio.menu('File', 'Audit report…');
  await studio.button('Make the report').click();
  await expect(page.frameLocator('iframe').locator('body')).toContainText(markup);
  await expectText();
});
