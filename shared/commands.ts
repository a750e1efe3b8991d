export const MENUS = ['File', 'Edit', 'Tag', 'View'] as const;

export interface CommandSpec {
  readonly label: string;
  readonly menu: (typeof MENUS)[number];
  /** "Mod" is Ctrl, or Command on macOS. */
  readonly shortcut?: string;
  /** Where macOS keeps the usual one for hiding or minimising a window. */
  readonly macShortcut?: string;
  /** The shortcut is for tags, so it applies only while the tree or the list has the focus. */
  readonly inBrowserOnly?: boolean;
  /** The same for the grid. */
  readonly inGridOnly?: boolean;
  readonly startsGroup?: boolean;
  /** Audit mode leaves it out. */
  readonly edits?: boolean;
}

/** The one list behind the menus, the shortcuts and the palette, in both hosts. */
const SPECS = {
  newProject: { label: 'New project…', menu: 'File' },
  openFolder: { label: 'Open application folder…', menu: 'File', shortcut: 'Mod+Shift+O' },
  openFile: { label: 'Open file…', menu: 'File', shortcut: 'Mod+O' },
  saveFile: { label: 'Save project file…', menu: 'File', shortcut: 'Mod+S', startsGroup: true },
  export: { label: 'Export settings files…', menu: 'File', shortcut: 'Mod+E' },
  importFile: { label: 'Import tags…', menu: 'File', startsGroup: true, edits: true },
  exportTable: { label: 'Export tags as a table…', menu: 'File', shortcut: 'Mod+Shift+E' },
  syncWorkbook: { label: 'Write edits into a VTScada export…', menu: 'File', startsGroup: true },
  changeSheet: { label: 'Change sheet…', menu: 'File' },
  report: { label: 'Audit report…', menu: 'File', startsGroup: true },
  compare: { label: 'Compare…', menu: 'File' },
  merge: { label: 'Merge…', menu: 'File', edits: true },
  auditMode: { label: 'Audit mode on or off', menu: 'File' },
  userName: { label: 'Your name in the change log…', menu: 'File' },
  closeProject: { label: 'Close project', menu: 'File', startsGroup: true },

  undo: { label: 'Undo', menu: 'Edit', shortcut: 'Mod+Z', edits: true },
  redo: { label: 'Redo', menu: 'Edit', shortcut: 'Mod+Y', edits: true },
  cut: { label: 'Cut tags', menu: 'Edit', shortcut: 'Mod+X', inBrowserOnly: true, startsGroup: true, edits: true },
  copy: { label: 'Copy tags', menu: 'Edit', shortcut: 'Mod+C', inBrowserOnly: true },
  paste: { label: 'Paste as child', menu: 'Edit', shortcut: 'Mod+V', inBrowserOnly: true, edits: true },
  replace: {
    label: 'Find and replace…',
    menu: 'Edit',
    shortcut: 'Mod+H',
    macShortcut: 'Mod+Shift+H',
    startsGroup: true,
    edits: true,
  },
  fillDown: { label: 'Fill down', menu: 'Edit', shortcut: 'Mod+D', inGridOnly: true, edits: true },
  fillSeries: { label: 'Fill series…', menu: 'Edit', shortcut: 'Mod+Shift+D', inGridOnly: true, edits: true },

  addTag: { label: 'Add tag…', menu: 'Tag', shortcut: 'Mod+I', edits: true },
  rename: { label: 'Rename…', menu: 'Tag', shortcut: 'F2', inBrowserOnly: true, edits: true },
  move: {
    label: 'Move to…',
    menu: 'Tag',
    shortcut: 'Mod+M',
    macShortcut: 'Mod+Shift+M',
    inBrowserOnly: true,
    edits: true,
  },
  duplicate: { label: 'Duplicate', menu: 'Tag', shortcut: 'Mod+D', inBrowserOnly: true, edits: true },
  enable: { label: 'Enable', menu: 'Tag', startsGroup: true, edits: true },
  disable: { label: 'Disable', menu: 'Tag', edits: true },
  watch: { label: 'Watch in a rehearsal', menu: 'Tag', startsGroup: true },
  createType: { label: 'Create type from Context…', menu: 'Tag', startsGroup: true, edits: true },
  redefineType: { label: 'Redefine type…', menu: 'Tag', edits: true },
  userTypes: { label: 'Types and instances…', menu: 'Tag', edits: true },
  delete: { label: 'Delete…', menu: 'Tag', shortcut: 'Delete', inBrowserOnly: true, startsGroup: true, edits: true },

  palette: { label: 'Command palette…', menu: 'View', shortcut: 'Mod+K' },
  showTags: { label: 'Tags', menu: 'View', shortcut: 'Mod+1', startsGroup: true },
  showGrid: { label: 'Grid', menu: 'View', shortcut: 'Mod+G' },
  showApplication: { label: 'Application', menu: 'View', shortcut: 'Mod+5' },
  showSettings: { label: 'Settings files', menu: 'View', shortcut: 'Mod+2' },
  showRehearsal: { label: 'Rehearsal', menu: 'View', shortcut: 'Mod+3' },
  showAudit: { label: 'Audit', menu: 'View', shortcut: 'Mod+4' },
  showProblems: { label: 'Problems', menu: 'View' },
  showHistory: { label: 'History', menu: 'View' },
  find: { label: 'Find', menu: 'View', shortcut: 'Mod+F', startsGroup: true },
  clearFilters: { label: 'Clear filters', menu: 'View' },
  collapseAll: { label: 'Collapse the tree', menu: 'View' },
  nextPane: { label: 'Go to the next pane', menu: 'View', shortcut: 'F6' },
} satisfies Record<string, CommandSpec>;

export type CommandId = keyof typeof SPECS;
export const COMMANDS: Readonly<Record<CommandId, CommandSpec>> = SPECS;
export const COMMAND_IDS = Object.keys(SPECS) as CommandId[];

export function shortcutFor(id: CommandId, isMac: boolean): string | undefined {
  const { shortcut, macShortcut } = COMMANDS[id];
  return (isMac && macShortcut) || shortcut;
}
