import { EventEmitter } from 'node:events';
import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Calls } from '../../electron/desktop/channels';
import { Backups } from '../../electron/desktop/backups';
import { CLOSING_LIMIT_MS, Closing } from '../../electron/desktop/closing';
import { dispatch } from '../../electron/desktop/dispatch';
import { FileService, type Dialogs } from '../../electron/desktop/file-service';
import { sourceArgument } from '../../electron/desktop/source-argument';
import { retryWhileLocked } from '../../electron/disk/locks';
import { fileNameStart, isRoot, nameOf, pathKey, reservedPart } from '../../electron/disk/paths';
import { planWrite, writeFiles } from '../../electron/disk/write-files';
import { installedElectron } from '../../electron/launcher/electron-runtime';
import { FIXTURE_APPLICATION, ROOT, readTree, writeTree } from '../support/files';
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
    answerClosing: () => undefined,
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

  test('keeps the backup of a file that it has replaced, and none of a file that it has not', async () => {
    const folder = writeTree(scratchFolder(), { 'a.ini': 'old', 'c.ini': 'old' });
    const plan = await Promise.all(
      ['a.ini', 'b.ini', 'c.ini'].map((name) => planWrite(path.join(folder, name), bytes)),
    );
    // A rename fails on a folder as it does on a locked file.
    mkdirSync(path.join(folder, 'b.ini'));
    await expect(writeFiles(plan)).rejects.toThrow(/b\.ini cannot be written: .* Already written: .*a\.ini\.$/);
    expect(Object.entries(readTree(folder)).join()).toMatch(/^a\.ini,new,a\.ini\.\w+\.bak,old,c\.ini,old$/);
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

test('a backup is made under any project name, even where an old one cannot be removed', async () => {
  const folder = scratchFolder();
  let time = new Date(2026, 0, 5, 8).getTime();
  const backups = new Backups(folder, () => new Date((time += 1000)));
  const name = `a${'水😀'.repeat(60)}`;
  await backups.keepBackup(name, bytes);
  const stuck = path.join(folder, readdirSync(folder)[0]!);
  rmSync(stuck);
  mkdirSync(stuck);
  for (let count = 0; count < 12; count++) await backups.keepBackup(name, bytes);
  expect(await backups.listBackups()).toHaveLength(11);
});

test('each dialog starts beside what was last opened or saved', async () => {
  const folder = writeTree(scratchFolder(), { 'in/a.tagwright': '' });
  const starts: unknown[] = [];
  const { calls } = desktop({
    chooseSource: async (_kind, start) => (starts.push(start), path.join(folder, 'in', 'a.tagwright')),
    chooseFileTarget: async (start) => (starts.push(start), path.join(folder, 'out', 'b.csv')),
    chooseFolderTarget: async (start) => void starts.push(start),
  });
  await calls.pickSource('file');
  await calls.saveFile({ path: 'b.csv', bytes });
  await calls.saveFolder('x', []);
  expect(starts).toEqual([undefined, path.join(folder, 'in', 'b.csv'), path.join(folder, 'out')]);
});

describe('on Windows', () => {
  test('a path has one key, whatever its case and slashes', () => {
    expect(pathKey('c:/Plant/A.tagwright', 'win32')).toBe(pathKey('C:\\PLANT\\x\\..\\a.tagwright', 'win32'));
    expect(pathKey('/Plant', 'linux')).not.toBe(pathKey('/plant', 'linux'));
  });

  test.each([
    ['E:\\', true, 'E'],
    ['\\\\server\\share\\', true, 'share'],
    ['E:\\Plant', false, 'Plant'],
  ])('%s is a root: %s, and is named %s', (location, root, name) =>
    expect([isRoot(location, 'win32'), nameOf(location, 'win32')]).toEqual([root, name]),
  );

  test.each([
    ['C:\\a\\con.ini', 'con.ini'],
    ['C:/a/LPT1/b.ini', 'LPT1'],
    ['C:\\a\\.sync.\\b.ini', '.sync.'],
    ['C:\\a\\12:30.csv', '12:30.csv'],
    ['C:\\a\\..\\Console\\COM10.ini', undefined],
    ['\\\\server\\share\\a.ini', undefined],
    ['\\\\?\\C:\\a.ini', undefined],
  ])('the reserved part of %s is %s', (location, part) =>
    expect([reservedPart(location, 'win32'), reservedPart(location, 'linux')]).toEqual([part, undefined]),
  );

  test("a project's name becomes one that is not reserved", () =>
    expect(['COM1.old', 'A:B', 'Plant 1.2'].map(fileNameStart)).toEqual(['COM1_.old', 'A_B', 'Plant 1.2']));

  test.each([
    ['win32', ['EBUSY', 'EPERM'], 3, 'done'],
    ['win32', Array<string>(99).fill('EBUSY'), 7, 'EBUSY'],
    ['win32', ['ENOSPC'], 1, 'ENOSPC'],
    ['linux', ['EPERM'], 1, 'EPERM'],
  ] as const)('a lock is waited for, but not for ever: case %#', async (platform, codes, tries, outcome) => {
    let count = 0;
    const action = async () => {
      const code = codes[count++];
      if (code) throw Object.assign(new Error(code), { code });
    };
    const result = await retryWhileLocked(action, platform).then(
      () => 'done',
      (error: Error) => error.message,
    );
    expect([count, result]).toEqual([tries, outcome]);
  });
});

test.each([
  ['win32', ['Tagwright.exe', 'C:\\My plant\\a.tagwright'], false, 'C:\\My plant\\a.tagwright'],
  ['linux', ['tagwright', '--no-sandbox', 'file:///my%20plant/a.tagwright'], false, '/my plant/a.tagwright'],
  ['linux', ['electron', '--no-sandbox', '/app', '/a.tagwright'], true, '/a.tagwright'],
  ['darwin', ['electron', '/app'], true, undefined],
] as const)('on %s, %j names its source', (platform, argv, isDefaultApp, source) =>
  expect(sourceArgument(argv, isDefaultApp, platform)).toBe(source),
);

test.each([
  ['45.8.2', true],
  ['30.0.0', false],
])("a surrounding project's Electron %s is used: %s", (version, isUsed) => {
  const folder = writeTree(scratchFolder(), {
    'tagwright/package.json': JSON.stringify({ devDependencies: { electron: '45.8.2' } }),
    'node_modules/electron/package.json': JSON.stringify({ version }),
    'node_modules/electron/path.txt': 'electron',
    'node_modules/electron/dist/electron': '',
  });
  expect(installedElectron(path.join(folder, 'tagwright')) !== undefined).toBe(isUsed);
});

test('closing goes on without a page that never answers, and asks it only once meanwhile', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const askPage = vi.fn(() => true);
  const attempts: boolean[] = [];
  const closing: Closing = new Closing(askPage, () => attempts.push(closing.mustWait()));
  attempts.push(closing.mustWait(), closing.mustWait());
  vi.advanceTimersByTime(CLOSING_LIMIT_MS);
  closing.answer(true);
  expect([attempts, askPage.mock.calls.length]).toEqual([[true, true, false], 1]);
});

/** Runs the built main process against as much of Electron's documented interface as it uses. */
async function startMain(platform: string, ...args: string[]) {
  const home = path.join(scratchFolder(), 'not made yet');
  const sent: { kind: string }[] = [];
  const none = () => undefined;
  const window = Object.assign(new EventEmitter(), {
    isClosed: false,
    isDestroyed: () => window.isClosed,
    isMinimized: () => true,
    restore: vi.fn(),
    focus: none,
    loadURL: vi.fn(async () => undefined),
    close() {
      let isPrevented = false;
      window.emit('close', { preventDefault: () => (isPrevented = true) });
      if (!isPrevented) window.isClosed = true;
    },
    webContents: Object.assign(new EventEmitter(), {
      send: (_channel: string, event: { kind: string }) => sent.push(event),
      setWindowOpenHandler: none,
      reload: vi.fn(),
    }),
  });
  const app = Object.assign(new EventEmitter(), {
    whenReady: async () => undefined,
    requestSingleInstanceLock: () => true,
    // Electron throws for a folder that does not exist.
    setPath: (_name: string, folder: string) => statSync(folder),
    getPath: () => home,
    addRecentDocument: none,
  });
  const handle = vi.fn();
  const electron = {
    app,
    BrowserWindow: function () {
      return window;
    },
    Menu: { buildFromTemplate: none, setApplicationMenu: none },
    dialog: { showMessageBox: async () => ({ response: 0 }) },
    ipcMain: { handle },
    protocol: { registerSchemesAsPrivileged: none, handle: none },
    screen: { getPrimaryDisplay: () => ({ workAreaSize: { width: 1366, height: 728 } }) },
    session: {
      defaultSession: {
        setPermissionRequestHandler: none,
        setPermissionCheckHandler: none,
        setSpellCheckerEnabled: none,
        webRequest: { onBeforeRequest: none },
      },
    },
  };
  const dist = path.join(ROOT, 'dist');
  compileFunction(readFileSync(path.join(dist, 'main.cjs'), 'utf8'), ['require', 'process', '__dirname'])(
    (name: string) => (name === 'electron' ? electron : createRequire(import.meta.url)(name)),
    { platform, argv: ['tagwright', ...args], env: { TAGWRIGHT_HOME: home } },
    dist,
  );
  await expect.poll(() => readdirSync(home), { timeout: 30_000 }).toEqual(['last-host.json']);
  const call = (name: string, ...args: unknown[]) => handle.mock.calls[0]![1]({ senderFrame: PAGE }, name, args);
  return { app, window, call, sent: () => sent.map(({ kind }) => kind) };
}

describe.skipIf(process.platform === 'win32')('the main process, on a stand-in for Electron', () => {
  test('loads the page, and hands it the sources from the system once it listens', async () => {
    const { app, window, call, sent } = await startMain('darwin', FIXTURE_APPLICATION);
    app.emit('open-file', { preventDefault: () => undefined }, path.join(FIXTURE_APPLICATION, 'missing'));
    expect([window.loadURL.mock.calls, window.restore.mock.calls.length, sent()]).toEqual([[[PAGE.url]], 1, []]);
    await call('ready');
    await expect.poll(() => sent().sort(), { timeout: 30_000 }).toEqual(['error', 'open']);
  });

  test('closes the window only when the page agrees', async () => {
    const { window, call, sent } = await startMain('linux');
    await call('ready');
    window.close();
    await call('answerClosing', false);
    window.close();
    expect([sent(), window.isClosed]).toEqual([['closing', 'closing'], false]);
    await call('answerClosing', true);
    expect(window.isClosed).toBe(true);
  });

  test('offers to reopen a page that has crashed, and does not wait for it on closing', async () => {
    const { window, call } = await startMain('linux');
    await call('ready');
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await expect.poll(() => window.webContents.reload.mock.calls).toHaveLength(1);
    window.close();
    expect(window.isClosed).toBe(true);
  });
});
