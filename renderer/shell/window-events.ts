import { COMMANDS, COMMAND_IDS, shortcutFor } from '../../shared/commands';
import { IS_MAC } from '../controls/Buttons';
import { projectActions } from '../start';
import { backUpBeforeClosing } from '../state/backing-up';
import type { Commands } from '../state/context';
import { commitDrafts, drafts } from '../state/drafts';
import type { Studio } from '../state/studio';
import { keepFocus } from './focus';

const ALIASES: Record<string, string> = { 'Mod+Shift+Z': 'Mod+Y', Insert: 'Mod+I' };

function shortcutOf(event: KeyboardEvent): string {
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  return [(IS_MAC ? event.metaKey : event.ctrlKey) && 'Mod', event.altKey && 'Alt', event.shiftKey && 'Shift', key]
    .filter(Boolean)
    .join('+');
}

function onKeyDown(studio: Studio, commands: Commands, event: KeyboardEvent): void {
  const { work } = studio.feedback;
  if (work) {
    if (event.key === 'Escape') work.controller?.abort();
    event.preventDefault();
    event.stopPropagation();
    return;
  }
  const target = event.target instanceof Element ? event.target : document.body;
  const inBrowser = target.closest('[data-tag-commands]') !== null;
  const pressed = shortcutOf(event);
  const shortcut = pressed === 'Insert' && !inBrowser ? pressed : (ALIASES[pressed] ?? pressed);
  const inGrid = target.closest('[data-grid-commands]') !== null;
  const id = COMMAND_IDS.find((id) => {
    const { inBrowserOnly, inGridOnly } = COMMANDS[id];
    return shortcutFor(id, IS_MAC) === shortcut && (inBrowser || !inBrowserOnly) && (inGrid || !inGridOnly);
  });
  if (!id) return;
  // While text is being typed, undo is the text's own.
  const isTyping =
    (drafts.size > 0 && target.matches('input, textarea, [contenteditable]')) ||
    studio.dialogs.open.length > 0 ||
    target.matches('input[type=search]');
  if ((id === 'undo' || id === 'redo') && isTyping) return;
  event.preventDefault();
  event.stopPropagation();
  if (!target.closest('.popover')) commands.run(id);
}

async function prepareToClose(studio: Studio): Promise<void> {
  const { host, dialogs } = studio;
  const dialogCount = dialogs.open.length;
  commitDrafts();
  // A name that was being typed may have opened a preview, which needs an answer.
  if (dialogs.open.length > dialogCount) return host.answerClosing?.(false);
  try {
    await Promise.all([studio.session?.writer.flush(), backUpBeforeClosing(studio)]);
  } finally {
    // An edit that could not be stored still gets its question, from beforeunload.
    host.answerClosing?.(true);
  }
}

/** Connects the window and the host to the studio, for as long as the page lives. */
export function listenToWindow(studio: Studio, commands: Commands): void {
  const { host, feedback } = studio;
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  const whenFree = (action: () => Promise<void>): void => {
    if (studio.dialogs.open.length > 0) feedback.warn('Close the dialog first, then open that again.');
    else feedback.attempt(action);
  };

  keepFocus();
  window.addEventListener('keydown', (event) => onKeyDown(studio, commands, event), { capture: true });
  window.addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  window.addEventListener('drop', (event) => {
    const { dataTransfer } = event;
    if (!dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    whenFree(() => projectActions.openDropped(studio, dataTransfer));
  });
  window.addEventListener('beforeunload', (event) => {
    const wasTyping = drafts.size > 0;
    commitDrafts();
    if (wasTyping || studio.session?.writer.isSaved === false) event.preventDefault();
  });
  // Whatever else fails must not fail silently.
  window.addEventListener('error', (event) => event.error && feedback.report(event.error));
  window.addEventListener('unhandledrejection', (event) => feedback.report(event.reason));

  host.listen((event) => {
    if (event.kind === 'command') commands.run(event.id);
    else if (event.kind === 'open') whenFree(() => projectActions.open(studio, event.source));
    else if (event.kind === 'closing') feedback.attempt(() => prepareToClose(studio));
    else feedback.warn(event.message, 'error');
  });
  feedback.attempt(() => projectActions.resume(studio));
}
