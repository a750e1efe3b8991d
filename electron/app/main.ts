import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { app, dialog, ipcMain, protocol } from 'electron';
import { z } from 'zod';
import type { CommandId } from '../../shared/commands';
import { messageOf } from '../../shared/errors';
import type { HostEvent, RecentSource } from '../../shared/host';
import { CALL_CHANNEL, EVENT_CHANNEL, PAGE_URL, SCHEME, type Calls } from '../desktop/channels';
import { Backups } from '../desktop/backups';
import { Closing } from '../desktop/closing';
import { dispatch } from '../desktop/dispatch';
import { FileService } from '../desktop/file-service';
import { sourceArgument } from '../desktop/source-argument';
import { openEvent } from '../disk/open-event';
import { stateFolder } from '../disk/state-files';
import { recordHost } from '../launcher/last-host';
import { loadPage } from '../page';
import { nativeDialogs } from './dialogs';
import { showMenu } from './menu';
import { bringForward, confineSession, createWindow, offerReload } from './window';

/** As in electron-builder.yml. Windows groups the window with the installer's shortcuts by it. */
const APP_ID = 'app.tagwright.studio';

/** Paths to open wait here until the page is listening. */
const waiting: string[] = [];
let openInPage: ((location: string) => void) | undefined;

function openPath(location: string): void {
  if (openInPage) openInPage(location);
  else waiting.push(location);
}

async function start(): Promise<void> {
  await app.whenReady();
  confineSession(await loadPage(__dirname));
  const window = createWindow(__dirname);
  const send = (event: HostEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };

  const closing = new Closing(
    () => {
      if (openInPage) send({ kind: 'closing' });
      return openInPage !== undefined;
    },
    () => window.isDestroyed() || window.close(),
  );
  // This also cancels a quit, which goes on when the window has closed.
  window.on('close', (event) => closing.mustWait() && event.preventDefault());
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    openInPage = undefined;
    closing.answer(true);
    if (reason !== 'clean-exit' && !window.isDestroyed()) void offerReload(window);
  });

  let enabled: readonly CommandId[] = [];
  let recent: readonly RecentSource[] = [];
  const refreshMenu = (): void =>
    showMenu({ enabled, recent, run: (id) => send({ kind: 'command', id }), open: openPath });
  const files = new FileService(nativeDialogs(window), path.join(app.getPath('userData'), 'recent.json'), (list) => {
    recent = list;
    if (list[0]) app.addRecentDocument(list[0].path);
    refreshMenu();
  });
  const calls: Calls = {
    ...files,
    ...new Backups(path.join(app.getPath('userData'), 'Backups')),
    setEnabledCommands(ids) {
      enabled = ids;
      refreshMenu();
    },
    answerClosing: (mayClose) => closing.answer(mayClose),
    ready() {
      openInPage = (location) => void openEvent(location, files.open).then(send);
      waiting.splice(0).forEach(openPath);
    },
  };
  ipcMain.handle(CALL_CHANNEL, (event, name: unknown, args: unknown) => dispatch(calls, event.senderFrame, name, args));
  app.on('second-instance', () => bringForward(window));
  app.on('open-file', () => bringForward(window));

  recent = await files.recentSources();
  refreshMenu();
  // Closing the window while it loads is no failure to start.
  await window.loadURL(PAGE_URL).catch((error: unknown) => (window.isDestroyed() ? undefined : Promise.reject(error)));
  const hostChange = await recordHost('desktop');
  if (hostChange && !window.isDestroyed()) await dialog.showMessageBox(window, { type: 'info', message: hostChange });
}

if (process.env.TAGWRIGHT_HOME) {
  // setPath throws if the folder does not exist.
  mkdirSync(stateFolder(), { recursive: true });
  app.setPath('userData', stateFolder());
}
if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
const source = sourceArgument(process.argv, process.defaultApp);

// A second process could not open the profile's IndexedDB, so it hands its source to the first.
if (app.requestSingleInstanceLock(source ? { source } : {})) {
  // A scheme that is not standard has no IndexedDB, and one that is not secure has no Web Locks.
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  if (source) openPath(source);
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const handed = z.object({ source: z.string() }).safeParse(data);
    if (handed.success) openPath(handed.data.source);
  });
  app.on('open-file', (event, location) => {
    event.preventDefault();
    openPath(location);
  });
  // On macOS too: there is only ever one window, so there is nothing for `activate` to make.
  app.on('window-all-closed', () => app.quit());
  start().catch((error: unknown) => {
    dialog.showErrorBox('Tagwright could not start', messageOf(error));
    app.exit(1);
  });
} else {
  app.quit();
}
