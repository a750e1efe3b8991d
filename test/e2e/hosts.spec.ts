import { execSync, spawn, type ChildProcess } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, request, type RequestOptions } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { chromium } from '@playwright/test';
import { Backups } from '../../electron/desktop/backups';
import { installedElectron } from '../../electron/launcher/electron-runtime';
import { rootFlags } from '../../electron/launcher/find-browser';
import { addressOpening, servePage } from '../../electron/launcher/server';
import { loadPage } from '../../electron/page';
import { LAUNCH_ELEMENT_ID } from '../../shared/host';
import { testBrowser } from '../support/ensure-browser';
import { CLI, FIXTURE_APPLICATION, ROOT, writeTree } from '../support/files';
import { Studio, expect, test } from '../support/studio';

const PORT = 28417;
const running: ChildProcess[] = [];

test.afterEach(async () => {
  const alive = running.splice(0).filter((child) => child.exitCode === null && child.signalCode === null);
  await Promise.all(alive.map((child) => new Promise((resolve) => child.on('exit', resolve).kill())));
});

/** Starts the command line with a state folder of its own and, unless one is given, no browser to open. */
function launch(cli: string, args: string[], browser = 'none') {
  const env = { ...process.env, TAGWRIGHT_HOME: test.info().outputPath('home'), TAGWRIGHT_BROWSER: browser };
  const child = spawn(process.execPath, [cli, ...args], { env });
  running.push(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const address = async () => {
    await expect.poll(() => output).toMatch(/is at \S+\n/);
    return /is at (\S+)/.exec(output)![1]!;
  };
  return { child, address, output: () => output };
}

test('"open SOURCE --browser" serves the page with the source, also through a server that is already running', async ({
  browsers,
}) => {
  expect(await launch(CLI, ['--browser']).address()).toBe(`http://127.0.0.1:${PORT}/`);
  const studio = await browsers.start(await launch(CLI, ['open', FIXTURE_APPLICATION, '--browser']).address());
  await expect(studio.column(2)).toContainText(['Sump depth, east side']);
  await studio.saved();
  await studio.page.reload();
  await studio.button('Close project').click();
  await expect(studio.page.getByRole('listitem')).toHaveCount(1);
});

test("without Electron's runtime, the launcher says so, notes the change of host and opens an app window", async () => {
  test.skip(process.platform === 'win32', 'the stand-in browser is a shell script');
  // A stand-in for Electron's package, whose installer fails as it does on a closed network.
  const app = writeTree(test.info().outputPath('app'), {
    'package.json': '{ "devDependencies": { "electron": "1.0.0" } }',
    'node_modules/electron/package.json': '{ "version": "1.0.0" }',
    'node_modules/electron/install.js': 'process.exit(1)',
    browser: '#!/bin/sh\necho "$@" > "$0.arguments"\n',
  });
  cpSync(`${ROOT}/dist`, `${app}/dist`, { recursive: true });
  chmodSync(`${app}/browser`, 0o755);
  writeTree(test.info().outputPath('home'), { 'last-host.json': '"desktop"' });
  const launcher = launch(`${app}/dist/cli.cjs`, [], `${app}/browser`);
  await launcher.address();
  expect(launcher.output()).toMatch(
    /^Fetching.*\n.*runtime is not available.*\nLast time Tagwright ran in the desktop app/,
  );
  await expect(() =>
    expect(readFileSync(`${app}/browser.arguments`, 'utf8')).toMatch(
      /--app=http:\/\/127.0.0.1:28417\/ --user-data-dir=\S+browser-profile/,
    ),
  ).toPass();
});

test('another program on the port is reported, and no other port is used', async () => {
  const other = createServer((_, response) => response.end());
  await new Promise<void>((resolve) => other.listen(PORT, '127.0.0.1', resolve));
  const launcher = launch(CLI, ['--browser']);
  await expect.poll(() => launcher.child.exitCode).toBe(2);
  other.close();
  expect(launcher.output()).toContain('Another program is using port 28417');
});

test('the server listens only on loopback, and answers only for its own host name, with its own page', async () => {
  const home = test.info().outputPath('home');
  const page = await loadPage(`${ROOT}/dist`);
  const server = await servePage(page, home);
  const ask = (options: RequestOptions) =>
    new Promise<[number | undefined, string]>((resolve, reject) => {
      request({ host: '127.0.0.1', port: PORT, agent: false, ...options }, async (response) =>
        resolve([response.statusCode, await text(response)]),
      )
        .on('error', reject)
        .end();
    });
  try {
    // This also fails, before any request, if the port belongs to a server that the test did not start.
    expect(server?.address()).toEqual({ address: '127.0.0.1', family: 'IPv4', port: PORT });
    const isPage = async (path: string) => (await ask({ path }))[1] === page.html;
    expect(await isPage('/')).toBe(true);
    for (const host of [`localhost:${PORT}`, `other.example:${PORT}`, `127.0.0.1.example:${PORT}`, '127.0.0.1'])
      expect(await ask({ headers: { host } }), host).toEqual([403, expect.stringMatching(/^Tagwright answers only/)]);
    for (const path of [
      '/cli.cjs',
      '/../package.json',
      '/%2e%2e/package.json',
      '/..\\package.json',
      '//',
      '/?open=../a',
    ])
      expect(await ask({ path }), path).toEqual([404, 'Not found']);
    expect(await ask({ method: 'POST' })).toEqual([404, 'Not found']);

    const opening = `/${new URL(await addressOpening(home, FIXTURE_APPLICATION)).search}`;
    expect((await ask({ path: opening, headers: { host: `other.example:${PORT}` } }))[0]).toBe(403);
    expect((await ask({ path: opening }))[1].includes(`id="${LAUNCH_ELEMENT_ID}"`)).toBe(true);
    expect(await isPage(opening), 'a ticket opens its source once').toBe(true);
  } finally {
    await new Promise((resolve) => (server ? server.close(resolve) : resolve(undefined)));
  }
});

/**
 * Drives the window of a program that was started with --remote-debugging-port=0. Playwright's own
 * way to start Electron needs --inspect, which a fuse turns off, and it turns off the sandbox on Linux.
 */
async function attach(errorOutput: () => string) {
  const listening = /DevTools listening on (ws:\S+)\s/;
  await expect(() => expect(errorOutput()).toMatch(listening)).toPass({ timeout: 60_000 });
  const browser = await chromium.connectOverCDP(listening.exec(errorOutput())![1]!, { noDefaults: true });
  const context = browser.contexts()[0]!;
  const studio = new Studio(context.pages()[0] ?? (await context.waitForEvent('page')));
  const devtools = await browser.newBrowserCDPSession();
  // The program may end before it replies.
  return { studio, quit: () => void devtools.send('Browser.close').catch(() => undefined) };
}

async function editSite(studio: Studio) {
  await studio.item('Site1').click();
  await studio.enter('Area', 'North');
  await studio.saved();
}

test('installed from its package, outside the checkout, the command opens a working window', async () => {
  test.skip(process.platform === 'win32', "the browser's wrapper is a shell script");
  const folder = writeTree(mkdtempSync(path.join(os.tmpdir(), 'tagwright-')), {
    'package.json': '{}',
    browser: `#!/bin/sh\nexec "${testBrowser()}" --remote-debugging-port=0 ${process.env.HEADED ? '' : '--headless'} "$@" 2> "$0.log"\n`,
  });
  try {
    chmodSync(`${folder}/browser`, 0o755);
    // The variable stops a second build, which would take dist/ from under the other tests.
    const options = { cwd: folder, env: { ...process.env, TAGWRIGHT_INSTALLING: '1' } };
    execSync(`npm pack --silent "${ROOT}" && npm install --offline --no-audit --loglevel=error ./*.tgz`, options);
    const launcher = launch(
      `${folder}/node_modules/.bin/tagwright`,
      ['open', FIXTURE_APPLICATION, '--browser'],
      `${folder}/browser`,
    );
    const { studio, quit } = await attach(() => readFileSync(`${folder}/browser.log`, 'utf8'));
    await editSite(studio).finally(quit);
    expect(studio.page.url()).toBe(`http://127.0.0.1:${PORT}/`);
    expect(launcher.output()).not.toContain('No window');
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('before the window closes, the page commits what is being typed and makes a backup', async ({ studio }) => {
  const { page } = studio;
  const events: unknown[] = [];
  let isDiskFull = false;
  await page.exposeFunction('keep', (content: string) => {
    if (isDiskFull) throw new Error('The disk is full.');
    events.push(content.includes('Last words') ? 'backup' : 'stale backup');
  });
  await page.exposeFunction('answer', (mayClose: boolean) => events.push(mayClose));
  await page.addInitScript(`window.tagwrightDesktop = {
    isDesktop: true,
    listen: (listener) => void (window.tell = listener),
    keepBackup: (name, bytes) => keep(new TextDecoder().decode(bytes)),
    answerClosing: (mayClose) => answer(mayClose),
  }`);
  await page.reload();
  const close = async () => {
    await page.evaluate(`tell({ kind: 'closing' })`);
    await expect.poll(() => typeof events.at(-1)).toBe('boolean');
    return events.splice(0);
  };
  await expect(studio.button('Open sample plant')).toBeVisible();
  expect(await close(), 'with no project').toEqual([true]);
  await studio.openSample();
  await studio.find('Gas Leak');
  await studio.field('Help search key').fill('Last words');
  expect(await close()).toEqual(['backup', true]);
  await studio.saved();
  expect(await close(), 'with no edit since').toEqual([true]);
  isDiskFull = true;
  await studio.enter('Help search key', 'More');
  expect(await close(), 'when the backup fails').toEqual([true]);
  await studio.find('Wet Well Level');
  await studio.field('Name').fill('Sump Level');
  expect(await close(), 'when a rename needs an answer').toEqual([false]);
  await expect(studio.dialog.getByRole('region', { name: 'Repairs' })).toBeVisible();
});

test('the desktop app opens a source, keeps an edit, and backs it up on quitting', { tag: '@desktop' }, async () => {
  const packaged = process.env.TAGWRIGHT_APP;
  const program = packaged ? path.resolve(packaged) : installedElectron(ROOT);
  // The workflow exists to run this test, so there a missing runtime is a failure.
  test.skip(!program && !process.env.SMOKE_TEST, "Electron's runtime is not installed");
  const home = test.info().outputPath('home');
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const inApp = async (args: string[], use: (studio: Studio) => Promise<void>) => {
    const child = spawn(
      program!,
      [...rootFlags(), '--remote-debugging-port=0', ...(packaged ? [] : [path.resolve(ROOT)]), ...args],
      { env: { ...env, TAGWRIGHT_HOME: home }, stdio: ['ignore', 'ignore', 'pipe'] },
    );
    running.push(child);
    let errorOutput = '';
    child.stderr.on('data', (chunk) => (errorOutput += chunk));
    const { studio, quit } = await attach(() => errorOutput);
    await use(studio).finally(quit);
    await expect.poll(() => child.exitCode, { timeout: 60_000 }).toBe(0);
  };
  await inApp([FIXTURE_APPLICATION], async (studio) => {
    await editSite(studio);
    expect(await studio.page.evaluate(() => [location.origin, 'require' in window])).toEqual([
      'tagwright://studio',
      false,
    ]);
  });
  expect(await new Backups(path.join(home, 'Backups')).listBackups()).toMatchObject([{ project: 'application' }]);
  await inApp([], async (studio) => {
    await studio.button('Open application').click();
    await expect(studio.item('Site1')).toContainText('North');
  });
});
