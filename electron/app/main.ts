import path from 'node:path';
import { app, dialog, ipcMain, protocol } from 'electron';
import { z } from 'zod';
import type { CommandId } from '../../shared/commands';
import { messageOf } from '../../shared/errors';
import type { HostEvent, RecentSource } from '../../shared/host';
import { CALL_CHANNEL, EVENT_CHANNEL, PAGE_URL, SCHEME, type Calls } from '../desktop/channels';
import { Backups } from '../desktop/backups';
import { dispatch } from '../desktop/dispatch';
import { FileService } from '../desktop/file-service';
import { openEvent } from '../disk/open-event';
import { stateFolder } from '../disk/state-files';
import { recordHost } from '../launcher/last-host';
import { loadPage } from '../page';
import { nativeDialogs } from './dialogs';
import { showMenu } from './menu';
import { confineSession, createWindow } from './window';

/** Paths to open wait here until the page is listening. */
const waiting: string[] = [];
let openPath = (location: string): void => void waiting.push(location);

function sourceArgument(): string | undefined {
  // Unpackaged, the first argument that is not a switch is the app's own folder.
  const source = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))[process.defaultApp ? 1 : 0];
  return source && path.resolve(source);
}

async function start(): Promise<void> {
  await app.whenReady();
  confineSession(await loadPage(__dirname));
  const window = createWindow(__dirname);
  const send = (event: HostEvent): void => window.webContents.send(EVENT_CHANNEL, event);

  let enabled: readonly CommandId[] = [];
  let recent: readonly RecentSource[] = [];
  const refreshMenu = (): void =>
    showMenu({ enabled, recent, run: (id) => send({ kind: 'command', id }), open: (location) => openPath(location) });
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
    ready() {
      openPath = (location) => void openEvent(location, files.open).then(send);
      waiting.splice(0).forEach(openPath);
    },
  };
  ipcMain.handle(CALL_CHANNEL, (event, name: unknown, args: unknown) => dispatch(calls, event.senderFrame, name, args));
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });

  recent = await files.recentSources();
  refreshMenu();
  await window.loadURL(PAGE_URL);
  const hostChange = await recordHost('desktop');
  if (hostChange) await dialog.showMessageBox(window, { type: 'info', message: hostChange });
}

if (process.env.TAGWRIGHT_HOME) app.setPath('userData', stateFolder());
const source = sourceArgument();

// A second process could not open the profile's IndexedDB, so it hands its source to the first.
if (app.requestSingleInstanceLock({ source })) {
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
  app.on('window-all-closed', () => app.quit());
  start().catch((error: unknown) => {
    dialog.showErrorBox('Tagwright could not start', messageOf(error));
    app.exit(1);
  });
} else {
  app.quit();
}
