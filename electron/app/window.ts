import path from 'node:path';
import { BrowserWindow, dialog, protocol, screen, session } from 'electron';
import { SCHEME, isPageUrl } from '../desktop/channels';
import type { Page } from '../page';

const COPYING = 'clipboard-sanitized-write';

/** Serves the one page, and refuses every other request, and every permission but that of copying text. */
export function confineSession(page: Page): void {
  protocol.handle(SCHEME, ({ url }) =>
    isPageUrl(url) ? new Response(page.html, { headers: page.headers }) : new Response(null, { status: 404 }),
  );
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, permission, reply) => reply(permission === COPYING));
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === COPYING);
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
    minWidth: 1000,
    minHeight: 600,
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
