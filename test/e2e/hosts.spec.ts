import { spawn, type ChildProcess } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { _electron } from '@playwright/test';
import { installedElectron } from '../../electron/launcher/electron-runtime';
import { rootFlags } from '../../electron/launcher/find-browser';
import { CLI, FIXTURE_APPLICATION, ROOT, writeTree } from '../support/files';
import { Studio, expect, test } from '../support/studio';

const PORT = 28417;
const running: ChildProcess[] = [];

test.afterEach(async () => {
  const alive = running.splice(0).filter((child) => child.exitCode === null);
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

function statusOf(path: string, host = `127.0.0.1:${PORT}`) {
  return new Promise((resolve) =>
    get({ host: '127.0.0.1', port: PORT, path, headers: { host } }, (response) =>
      resolve(response.resume().statusCode),
    ),
  );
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
  expect([await statusOf('/'), await statusOf('/cli.cjs'), await statusOf('/', `localhost:${PORT}`)]).toEqual([
    200, 404, 403,
  ]);
});

test("without Electron's runtime, the launcher says so, notes the change of host and opens an app window", async () => {
  test.skip(process.platform === 'win32', 'the stand-in browser is a shell script');
  // A stand-in for Electron's package, whose installer fails as it does on a closed network.
  const app = writeTree(test.info().outputPath('app'), {
    'package.json': '{}',
    'node_modules/electron/package.json': '{}',
    'node_modules/electron/install.js': 'process.exit(1)',
    browser: '#!/bin/sh\necho "$@" > "$0.arguments"\n',
  });
  cpSync(`${ROOT}/dist`, `${app}/dist`, { recursive: true });
  chmodSync(`${app}/browser`, 0o755);
  writeTree(test.info().outputPath('home'), { 'last-host.json': '"desktop"' });
  const launcher = launch(`${app}/dist/cli.cjs`, [], `${app}/browser`);
  await launcher.address();
  expect(launcher.output()).toMatch(/runtime is not available.*\nLast time Tagwright ran in the desktop app/);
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

test('the desktop app opens a source and keeps an edit', async () => {
  const executablePath = installedElectron(ROOT);
  test.skip(!executablePath, "Electron's runtime is not installed");
  const start = async (...args: string[]) => {
    const app = await _electron.launch({
      executablePath,
      args: [...rootFlags(), ROOT, ...args],
      env: { ...process.env, TAGWRIGHT_HOME: test.info().outputPath('home') },
    });
    return { app, studio: new Studio(await app.firstWindow()) };
  };
  const first = await start(FIXTURE_APPLICATION);
  await first.studio.item('Site1').click();
  await first.studio.enter('Area', 'North');
  await first.studio.saved();
  expect(await first.studio.page.evaluate(() => [location.origin, 'require' in window])).toEqual([
    'tagwright://studio',
    false,
  ]);
  await first.app.close();
  const second = await start();
  await second.studio.button('Open application').click();
  await expect(second.studio.item('Site1')).toContainText('North');
  await second.app.close();
});
