import path from 'node:path';
import { BrowserWindow, app, dialog, protocol, screen, session } from 'electron';
import { SCHEME, isPageUrl } from '../desktop/channels';
import type { Page } from '../page';

/** Copying text, and keeping the stored projects when the disk runs low. */
const PERMISSIONS = new Set(['clipboard-sanitized-write', 'persistent-storage']);

/** Serves the one page, and refuses every other request, and every permission that the page does not need. */
export function confineSession(page: Page): void {
  protocol.handle(SCHEME, ({ url }) =>
    isPageUrl(url) ? new Response(page.html, { headers: page.headers }) : new Response(null, { status: 404 }),
  );
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, permission, reply) => reply(PERMISSIONS.has(permission)));
  defaultSession.setPermissionCheckHandler((_contents, permission) => PERMISSIONS.has(permission));
  defaultSession.webRequest.onBeforeRequest(({ url }, reply) =>
    reply({ cancel: !isPageUrl(url) && !/^(data|blob|devtools):/.test(url) }),
  );
  // The spell checker downloads its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
}

export function createWindow(distFolder: string): BrowserWindow {
  const { workAreaSize } = screen.getPrimaryDisplay();
  const window = new BrowserWindow({
    width: Math.min(1440, workAreaSize.width),
    height: Math.min(860, workAreaSize.height),
    // A laptop's screen at 150% is smaller than these.
    minWidth: Math.min(1000, workAreaSize.width),
    minHeight: Math.min(600, workAreaSize.height),
    // A packaged app on Windows has every size of the icon in its program file.
    ...(process.platform === 'win32' && app.isPackaged ? {} : { icon: path.join(distFolder, 'icon.png') }),
    show: false,
    webPreferences: {
      preload: path.join(distFolder, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window.show());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  // The page objects to closing while an edit is not stored. Electron shows no question of its own.
  window.webContents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'An edit has not been saved yet.',
      detail: 'Stay to let it finish, or to save a project file.',
      buttons: ['Stay', 'Close anyway'],
      defaultId: 0,
      cancelId: 0,
    });
    if (choice === 1) event.preventDefault();
  });
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Electron leaves an empty window when the page's process ends, as it does when memory runs out. */
export async function offerReload(window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The studio has stopped.',
    detail: 'Every edit that was shown as saved is in the stored project.',
    buttons: ['Reopen', 'Quit'],
    defaultId: 0,
    cancelId: 1,
  });
  if (window.isDestroyed()) return;
  if (response === 0) window.webContents.reload();
  else window.destroy();
}
