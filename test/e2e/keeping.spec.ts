import { readFileSync } from 'node:fs';
import { Backups } from '../../electron/desktop/backups';
import { FIXTURES, FIXTURE_APPLICATION, readTree, writeTree } from '../support/files';
import { expect, test, type Studio } from '../support/studio';
import { storedRows } from '../support/store';

const reopen = async (studio: Studio, name: string) => {
  await studio.button('Close project').click();
  await studio.button(`Open ${name}`).click();
  await studio.saved();
};

test('the window says "Saved" only once the edit is in IndexedDB', async ({ studio }) => {
  await studio.openSample();
  await studio.item('Water').click();
  // While this transaction lives, the studio's own has to wait.
  await studio.page.evaluate(() => {
    const request = indexedDB.open('tagwright');
    return new Promise<void>((resolve) => {
      request.onsuccess = () => {
        const store = request.result.transaction('journal', 'readwrite').objectStore('journal');
        const spin = () => 'released' in window || (store.count().onsuccess = spin);
        spin();
        resolve();
      };
    });
  });
  await studio.enter('Help search key', 'Held up');
  await expect(studio.saveState).toHaveText('Saving…');
  await studio.page.evaluate(() => Object.assign(window, { released: true }));
  await studio.saved();
  expect((await storedRows(studio.page)).journal).toMatchObject([{ json: expect.stringContaining('Held up') }]);
});

test('a full disk is shown, the work can be saved to a file, and it is stored once there is room', async ({
  studio,
  browsers,
}, testInfo) => {
  // A quota applies to an origin, which a page opened from a file does not have.
  const { page } = studio;
  const origin = await studio.serve();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await page.goto(origin);
  await studio.button('Open sample plant').click();
  await studio.item('Water').click();
  await studio.enter('Help search key', 'Made while full');
  await expect(studio.saveState).toHaveText('Not saved');
  await expect(page.getByRole('alert')).toContainText('is full');
  const rescued = await studio.projectFile();
  expect(rescued).toContain('Made while full');
  await studio.button('Close project').click();
  await studio.button('Cancel').click();

  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await studio.button('Try again').click();
  await studio.saved();
  await reopen(studio, 'Sample plant');
  expect(await studio.projectFile()).toBe(rescued);
  await page.context().close();

  const other = await browsers.start();
  await other.openFile(
    `${writeTree(testInfo.outputPath('files'), { 'Rescued.tagwright': rescued })}/Rescued.tagwright`,
  );
  expect(await other.projectFile()).toBe(rescued);
});

test('a write is refused, and shown, if the stored project changed behind the lock', async ({ studio }) => {
  await studio.openSample();
  const { projects } = await storedRows(studio.page);
  await storedRows(studio.page, { projects: [{ ...projects![0], sequence: 7 }] });
  await studio.item('Water').click();
  await studio.enter('Help search key', 'Late');
  await expect(studio.page.getByRole('alert')).toContainText('changed or removed from outside');
  expect((await storedRows(studio.page)).journal).toEqual([]);
  expect(await studio.projectFile()).toContain('"HelpKey":"Late"');
});

test('opening another project keeps the first, with the text that was still being typed', async ({ studio }) => {
  await studio.openSample();
  // Playwright does not wait for its interception to begin, so a key that came next could overtake it.
  const chooser = studio.page.waitForEvent('filechooser');
  await studio.item('Water').click();
  await studio.field('Description').fill('Half typed');
  await studio.page.keyboard.press('ControlOrMeta+Shift+O');
  await (await chooser).setFiles(FIXTURE_APPLICATION);
  await expect(studio.item('Site1')).toBeVisible();
  await reopen(studio, 'Sample plant');
  await studio.page.reload();
  await studio.item('Water').click();
  await expect(studio.field('Description')).toHaveValue('Half typed');
});

test('closing the window with a field being typed in asks first', async ({ studio }) => {
  await studio.openSample();
  await studio.item('Water').click();
  await studio.field('Description').pressSequentially('!');
  const question = studio.page.waitForEvent('dialog');
  await studio.page.close({ runBeforeUnload: true });
  expect((await question).type()).toBe('beforeunload');
  await (await question).dismiss();
  await expect(studio.page.getByRole('status', { name: 'Last action' })).toContainText('Set Description');
});

test('undo and redo cover tags and settings, and are stored too', async ({ studio }) => {
  await studio.openSample();
  const before = await studio.projectFile();
  await studio.item('North Booster').click();
  await studio.page.keyboard.press('ControlOrMeta+D');
  await studio.submit();
  await studio.enter('Area', 'West Zone');
  await studio.item('Well 1').click();
  await studio.tree.press('Delete');
  await studio.submit();
  await studio.button('Settings files').click();
  await studio.editSetting('RosterDelay', '1');
  await expect(studio.settingsCell('RosterDelay', 'value')).toHaveText('1');
  const after = await studio.projectFile();
  for (let step = 0; step < 4; step++) await studio.page.keyboard.press('ControlOrMeta+Z');
  expect(await studio.projectFile()).toBe(before);
  await studio.button('History').click();
  await studio.page.getByRole('button', { name: 'Set the value of RosterDelay' }).click();
  await reopen(studio, 'Sample plant');
  expect(await studio.projectFile()).toBe(after);
  expect(after).not.toBe(before);
});

test('a long journal is folded into the snapshot without a difference', async ({ studio }) => {
  await studio.openSample();
  await studio.item('Water').click();
  await studio.page.keyboard.press('ControlOrMeta+D');
  await studio.submit();
  for (let step = 0; step < 30; step++) await studio.page.keyboard.press(`ControlOrMeta+${step % 2 ? 'Y' : 'Z'}`);
  await studio.item('North Booster').first().click();
  await studio.saved();
  await expect.poll(async () => (await storedRows(studio.page)).projects![0]!.snapshotSequence).toBeGreaterThan(0);
  await studio.enter('Help search key', 'After compaction');
  const before = await studio.projectFile();
  await reopen(studio, 'Sample plant');
  expect((await storedRows(studio.page)).journal!.length).toBeLessThan(30);
  expect(await studio.projectFile()).toBe(before);
});

test('a store of version 1 opens whole', async ({ studio }) => {
  await expect(studio.page.getByText('None yet')).toBeVisible();
  await storedRows(studio.page, JSON.parse(readFileSync(`${FIXTURES}/version-1/store.json`, 'utf8')));
  await studio.page.reload();
  await studio.button('Open project').click();
  expect(await studio.projectFile()).toBe(readFileSync(`${FIXTURES}/version-1/project.tagwright`, 'utf8'));
});

test('the browser is asked to keep the store, and says when there are edits that no file holds', async ({ studio }) => {
  const notice = studio.page.getByText('Edits that no file holds');
  await studio.page.evaluate(
    () => void (navigator.storage.persist = async () => !!Object.assign(window, { asked: true })),
  );
  await studio.openSample();
  expect(await studio.page.evaluate(() => 'asked' in window)).toBe(true);
  await studio.find('Gas Leak');
  await expect(notice).toBeHidden();
  await studio.enter('Help search key', 'K1');
  await studio.saved();
  await studio.page.reload();
  await expect(notice).toBeVisible();
  await studio.projectFile();
  await expect(notice).toBeHidden();
});

test('a host that keeps backups gets one on closing, and restores it as a copy', async ({ studio }, testInfo) => {
  const { page } = studio;
  const backups = new Backups(testInfo.outputPath('Backups'));
  await page.exposeFunction('keep', (name: string, text: string) => backups.keepBackup(name, Buffer.from(text)));
  await page.exposeFunction('list', backups.listBackups);
  await page.exposeFunction('read', async (file: string) =>
    String(((await backups.openBackup(file)) as { bytes: Uint8Array }).bytes),
  );
  await page.addInitScript(`window.tagwrightDesktop = {
    isDesktop: true, listen() {}, listBackups: () => list(),
    keepBackup: (name, bytes) => keep(name, new TextDecoder().decode(bytes)),
    openBackup: async (name) => ({ kind: 'file', name, bytes: new TextEncoder().encode(await read(name)) }),
  }`);
  await page.reload();
  await studio.openSample();
  await studio.find('Gas Leak');
  await studio.enter('Help search key', 'Backed up');
  await studio.button('Close project').click();
  await page.getByText('Sample plant: 1 backup').click();
  await page.getByRole('button', { name: /^Restore a copy/ }).click();
  await studio.find('Gas Leak');
  await expect(studio.field('Help search key')).toHaveValue('Backed up');
});

test('stored projects are created, renamed, duplicated and deleted', async ({ studio }) => {
  await studio.button('New project').click();
  await studio.field('Project name', studio.dialog).fill('Lift station');
  await studio.submit();
  await studio.addTag('Station 51', 'Context');
  await studio.button('Close project').click();
  await studio.button('Duplicate Lift station').click();
  await studio.button('Rename Lift station (2)').click();
  await studio.field('Project name', studio.dialog).fill('LIFT STATION');
  await studio.submit();
  await expect(studio.dialog).toContainText('already named');
  await studio.field('Project name', studio.dialog).fill('Spare');
  await studio.submit();
  await studio.button('Delete Lift station').click();
  await studio.submit();
  await expect(studio.page.getByRole('listitem')).toHaveText([/^Spare1 tag/]);
  await studio.button('Open Spare').click();
  await expect(studio.item('Station 51')).toBeVisible();
});

for (const host of ['a file', 'a server'])
  test(`a folder dropped on the page from ${host} opens, and its damaged lines are listed as text`, async ({
    studio,
  }, testInfo) => {
    if (host === 'a server') await studio.page.goto(await studio.serve());
    const markup = '<img src=x onerror=alert(1)>';
    const folder = writeTree(testInfo.outputPath('Dropped'), {
      ...readTree(FIXTURE_APPLICATION),
      'Tags/IO_1024/1.tag': `\n${markup}\n`,
    });
    const devtools = await studio.page.context().newCDPSession(studio.page);
    const drop = async (file: string) => {
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
        await devtools.send('Input.dispatchDragEvent', {
          type,
          x: 600,
          y: 400,
          data: { items: [], files: [file], dragOperationsMask: 1 },
        });
    };
    await expect(studio.button('New project')).toBeVisible();
    await drop(folder);
    await expect(studio.page.getByRole('region', { name: 'Problems' })).toContainText(
      `Tags/IO_1024/1.tag, line 2: This is not a line of the form “ID,parameter,value”. What it held is kept, but is no part of the configuration.${markup}`,
    );
    await drop(`${folder}/Tags/IO.count`);
    await expect(studio.page.locator('.toast')).toContainText('IO.count: Tagwright does not open this kind of file');
    await expect(studio.tree.getByRole('treeitem')).toHaveCount(11);
  });

test('a project that is closed leaves the memory', async ({ studio }) => {
  const { page } = studio;
  const devtools = await page.context().newCDPSession(page);
  const copiesInHeap = async () => {
    let snapshot = '';
    const take = ({ chunk }: { chunk: string }) => (snapshot += chunk);
    devtools.on('HeapProfiler.addHeapSnapshotChunk', take);
    await devtools.send('HeapProfiler.takeHeapSnapshot');
    devtools.off('HeapProfiler.addHeapSnapshotChunk', take);
    const { nodes, strings, snapshot: about } = JSON.parse(snapshot);
    const name = strings.indexOf('treatment plant clearwell level\n30013');
    return nodes.filter((it: number, at: number) => at % about.meta.node_fields.length === 1 && it === name).length;
  };
  await studio.openSample();
  await studio.find('Gas Leak');
  expect(await copiesInHeap()).toBe(1);
  await reopen(studio, 'Sample plant');
  await studio.find('Gas Leak');
  // On a busy machine, one snapshot takes longer than the usual wait.
  await expect.poll(copiesInHeap, { timeout: 90_000 }).toBe(1);
});
