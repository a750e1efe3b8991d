import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Calls } from '../../electron/desktop/channels';
import { Backups } from '../../electron/desktop/backups';
import { dispatch } from '../../electron/desktop/dispatch';
import { FileService, type Dialogs } from '../../electron/desktop/file-service';
import { planWrite, writeFiles } from '../../electron/disk/write-files';
import { FIXTURE_APPLICATION, readTree, writeTree } from '../support/files';
import { scratchFolder } from '../support/projects';

const PAGE = { url: 'tagwright://studio/', parent: null };
const bytes = Buffer.from('new');

/** The main process's side of the bridge, with dialogs that give these answers. */
function desktop(dialogs: Partial<Dialogs>) {
  const files = new FileService(dialogs as Dialogs, path.join(scratchFolder(), 'recent.json'), () => undefined);
  const calls: Calls = {
    ...files,
    ...new Backups(scratchFolder()),
    ready: () => undefined,
    setEnabledCommands: () => undefined,
  };
  return { calls, call: (name: unknown, ...args: unknown[]) => dispatch(calls, PAGE, name, args) };
}

describe('a call from the page', () => {
  test('is taken only from the top frame of the studio page', async () => {
    const senders = [
      PAGE,
      null,
      { ...PAGE, parent: {} },
      { ...PAGE, url: 'tagwright://studio.example/' },
      { ...PAGE, url: 'file:///a.html' },
    ];
    const replies = await Promise.all(
      senders.map((sender) => dispatch(desktop({}).calls, sender, 'recentSources', [])),
    );
    expect(replies.map(({ ok }) => ok)).toEqual([true, false, false, false, false]);
  });

  test.each([
    ['open', FIXTURE_APPLICATION],
    ['constructor'],
    ['pickSource', 'disk'],
    ['saveFile', { path: '../a.ini', bytes }],
    ['saveFolder', 'x', [{ path: '../Settings.Dynamic', bytes }]],
  ])('%j is not accepted', async (name, ...args) =>
    expect(await desktop({}).call(name, ...args)).toEqual({
      ok: false,
      message: expect.stringMatching(/does not accept/),
    }),
  );

  test('opens a path only after the user has chosen it', async () => {
    const { call } = desktop({ chooseSource: async () => FIXTURE_APPLICATION });
    expect(await call('openRecent', FIXTURE_APPLICATION)).toMatchObject({ ok: false });
    expect(await call('pickSource', 'folder')).toMatchObject({ value: { kind: 'folder', name: 'application' } });
    expect(await call('recentSources')).toEqual({
      ok: true,
      value: [{ name: 'application', path: FIXTURE_APPLICATION }],
    });
    expect(await call('openRecent', FIXTURE_APPLICATION)).toMatchObject({ ok: true });
  });

  test.each([false, true])('an export asks before replacing a file; the answer is %s', async (answer) => {
    const folder = writeTree(scratchFolder(), { 'Settings.Dynamic': 'old', 'Settings.Startup': 'new' });
    let asked: string[] = [];
    const { call } = desktop({
      chooseFolderTarget: async () => folder,
      confirmReplace: async (files) => ((asked = files.map((file) => path.basename(file))), answer),
    });
    await call(
      'saveFolder',
      'x',
      ['Settings.Dynamic', 'Settings.Startup', 'Tags.ini'].map((path) => ({ path, bytes })),
    );
    expect(asked).toEqual(['Settings.Dynamic']);
    const contents = Object.entries(readTree(folder)).map(
      ([name, content]) => `${name.replace(/\.\d{8}T\d{6}Z/, '')}=${content}`,
    );
    expect(contents).toEqual(
      answer
        ? ['Settings.Dynamic=new', 'Settings.Dynamic.bak=old', 'Settings.Startup=new', 'Tags.ini=new']
        : ['Settings.Dynamic=old', 'Settings.Startup=new'],
    );
  });
});

describe('writing files', () => {
  test('changes no target and leaves no temporary file if any cannot be written', async () => {
    const folder = writeTree(scratchFolder(), { 'a.ini': 'old' });
    const plan = [
      await planWrite(path.join(folder, 'a.ini'), bytes),
      await planWrite(path.join(folder, 'sub/b.ini'), bytes),
    ];
    writeTree(folder, { sub: 'now a file' });
    await expect(writeFiles(plan, { backups: false })).rejects.toThrow(
      /b\.ini cannot be written: .* Nothing was changed/,
    );
    expect(Object.entries(readTree(folder)).join()).toBe('a.ini,old,sub,now a file');
  });

  test.skipIf(process.platform === 'win32')('follows a link to its file, but not into .sync', async () => {
    const folder = writeTree(scratchFolder(), { 'real.ini': 'old' });
    symlinkSync('real.ini', path.join(folder, 'link.ini'));
    await writeFiles([await planWrite(path.join(folder, 'link.ini'), bytes)]);
    expect(readFileSync(path.join(folder, 'real.ini'), 'utf8')).toBe('new');
    mkdirSync(path.join(folder, '.sync'));
    symlinkSync('.sync', path.join(folder, 'innocent'));
    await expect(planWrite(path.join(folder, 'innocent/a.ini'), bytes)).rejects.toThrow(/inside \.sync/);
  });
});

test('saving over a project file that someone else has changed asks first', async () => {
  const folder = writeTree(scratchFolder(), { 'a.tagwright': 'first' });
  const file = path.join(folder, 'a.tagwright');
  const asked: string[] = [];
  const { calls } = desktop({
    chooseSource: async () => file,
    chooseFileTarget: async () => file,
    confirmChanged: async (it) => asked.push(it) > 1,
  });
  const save = (text: string) => calls.saveFile({ path: 'a.tagwright', bytes: Buffer.from(text) });
  await calls.pickSource('file');
  await save('second');
  writeTree(folder, { 'a.tagwright': 'theirs' });
  expect([await save('third'), String(readTree(folder)['a.tagwright'])]).toEqual([undefined, 'theirs']);
  await save('third');
  expect([asked, String(readTree(folder)['a.tagwright'])]).toEqual([[file, file], 'third']);
});

test('backups keep the latest ten and the last of each earlier day', async () => {
  let time = new Date(2026, 0, 5, 8).getTime();
  const backups = new Backups(scratchFolder(), () => new Date(time));
  for (let count = 0; count < 15; count++, time += count === 3 ? 86_400_000 : 600_000)
    await backups.keepBackup('A/B', Buffer.from(String(count)));
  const contents = (await backups.listBackups()).map(async ({ file }) =>
    Number(((await backups.openBackup(file)) as { bytes: Uint8Array }).bytes),
  );
  expect(await Promise.all(contents)).toEqual([14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 2]);
  await expect(backups.openBackup('../recent.json')).rejects.toThrow('not a backup');
});
