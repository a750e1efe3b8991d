import { Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, COMMAND_IDS, MENUS, shortcutFor, type CommandId } from '../../shared/commands';
import type { RecentSource } from '../../shared/host';

const IS_MAC = process.platform === 'darwin';
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

export interface MenuState {
  readonly enabled: readonly CommandId[];
  readonly recent: readonly RecentSource[];
  run(id: CommandId): void;
  open(path: string): void;
}

function commandItems(id: CommandId, state: MenuState): MenuItemConstructorOptions[] {
  const { label, startsGroup, inBrowserOnly, inGridOnly } = COMMANDS[id];
  // The page handles shortcuts, because it knows where the focus is. macOS cannot show one without
  // also taking it, so there the shortcuts that text fields need too are left off the menu.
  const isShared = inBrowserOnly || inGridOnly || id === 'undo' || id === 'redo';
  const accelerator = IS_MAC && isShared ? undefined : shortcutFor(id, IS_MAC)?.replace('Mod', 'CommandOrControl');
  const item = {
    label,
    accelerator,
    registerAccelerator: false,
    enabled: state.enabled.includes(id),
    click: () => state.run(id),
  };
  const recent = state.recent.map(({ path }) => ({ label: path.replaceAll('&', '&&'), click: () => state.open(path) }));
  return [
    ...(startsGroup ? [SEPARATOR] : []),
    item,
    ...(id === 'openFile' ? [{ label: 'Open recent', enabled: recent.length > 0, submenu: recent }] : []),
  ];
}

const EXTRAS: Record<(typeof MENUS)[number], MenuItemConstructorOptions[]> = {
  File: [SEPARATOR, { role: IS_MAC ? 'close' : 'quit' }],
  // On macOS, text fields get their shortcuts only through these roles.
  Edit: IS_MAC ? [SEPARATOR, { label: 'Text', role: 'editMenu' }] : [],
  Tag: [],
  View: [SEPARATOR, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
};

export function showMenu(state: MenuState): void {
  const menus = MENUS.map((menu): MenuItemConstructorOptions => ({
    label: `&${menu}`,
    submenu: [
      ...COMMAND_IDS.filter((id) => COMMANDS[id].menu === menu).flatMap((id) => commandItems(id, state)),
      ...EXTRAS[menu],
    ],
  }));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(IS_MAC ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  );
}
