import { spawn } from 'node:child_process';
import path from 'node:path';
import { stateFolder } from '../disk/state-files';
import { loadPage } from '../page';
import { obtainElectron } from './electron-runtime';
import { findBrowser, rootFlags } from './find-browser';
import { recordHost } from './last-host';
import { ADDRESS, addressOpening, servePage } from './server';

/** A program that ends sooner than this never showed its own window: it failed, or handed over to a running copy. */
const START_UP_MS = 5000;

const QUIET_BROWSER = [
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

export interface Launch {
  readonly distFolder: string;
  readonly source: string | undefined;
  readonly inBrowser: boolean;
  readonly say: (line: string) => void;
}

function run(program: string, args: string[]): Promise<'closed' | 'handed over' | 'failed'> {
  const started = Date.now();
  // Editors built on Electron set this for their terminals, and it would make Electron run as plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  return new Promise((resolve) => {
    spawn(program, [...rootFlags(), ...args], { stdio: 'ignore', env })
      .on('error', () => resolve('failed'))
      .on('exit', (code) =>
        resolve(Date.now() - started > START_UP_MS ? 'closed' : code === 0 ? 'handed over' : 'failed'),
      );
  });
}

export async function launch(options: Launch): Promise<void> {
  const { distFolder, source, inBrowser, say } = options;
  if (inBrowser) return launchInBrowser(options, 'Running in a browser window, as --browser asks.');
  const appFolder = path.dirname(distFolder);
  const electron = obtainElectron(appFolder, say);
  if (!electron)
    return launchInBrowser(options, "Electron's runtime is not available, so Tagwright runs in a browser window.");
  if ((await run(electron, [appFolder, ...(source ? [path.resolve(source)] : [])])) === 'failed') {
    return launchInBrowser(options, 'Electron did not start, so Tagwright runs in a browser window.');
  }
}

async function launchInBrowser({ distFolder, source, say }: Launch, reason: string): Promise<void> {
  say(reason);
  const server = await servePage(await loadPage(distFolder), stateFolder());
  const address = source ? await addressOpening(stateFolder(), source) : ADDRESS;
  const hostChange = await recordHost('browser');
  if (hostChange) say(hostChange);
  say(`Tagwright is at ${address}`);

  const browser = findBrowser();
  const profile = `--user-data-dir=${path.join(stateFolder(), 'browser-profile')}`;
  const outcome = browser
    ? await run(browser, [`--app=${address}`, profile, '--start-maximized', '--window-size=1280,700', ...QUIET_BROWSER])
    : 'failed';
  if (outcome === 'failed')
    say('No window could be opened. Open that address in Edge, Chrome or Chromium; Ctrl+C stops the server.');
  // Edge on Windows may start itself again, and nothing then tells when its window closes.
  if (outcome === 'handed over' && server) say('When you have closed the window, Ctrl+C stops the server.');
  if (outcome === 'closed') server?.close().closeAllConnections();
}
