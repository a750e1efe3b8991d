import { flushSync } from 'react-dom';
import type { CommandId } from '../../shared/commands';
import { setEnabled } from '../../shared/edits/tags';
import { isPlaceholder } from '../../shared/model/records';
import type { TagNode } from '../../shared/model/tag-node';
import { exportSettings, saveProjectFile } from '../export';
import { projectActions } from '../start';
import type { Commands } from '../state/context';
import { commitDrafts } from '../state/drafts';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { NAME_FILTER_ID, tagActions } from '../tag-browser';
import { Palette } from './Palette';

/** Gives what the command would do now, or nothing where it does not apply. */
type Handler = (studio: Studio) => (() => unknown) | undefined;
type Action = (studio: Studio, session: Session) => unknown;
type Condition = (session: Session, studio: Studio) => unknown;

const always =
  (action: (studio: Studio) => unknown): Handler =>
  (studio) =>
  () =>
    action(studio);

const inProject =
  (action: Action, applies: Condition = () => true): Handler =>
  (studio) => {
    const { session } = studio;
    return session && applies(session, studio) ? () => action(studio, session) : undefined;
  };

const onTags = (action: Action, applies: Condition = () => true): Handler =>
  inProject(action, (session, studio) => session.layout.view === 'tags' && applies(session, studio));

const onSelection = (action: Action, suits: (node: TagNode) => unknown = () => true): Handler =>
  onTags(action, ({ browsing }) => {
    for (const node of browsing.selection.nodes) if (suits(node)) return true;
    return false;
  });

const enabling =
  (enabled: boolean): Action =>
  (_, session) =>
    session.commit(setEnabled([...session.browsing.selection.nodes], enabled));

function focusNameFilter(_: Studio, { layout }: Session): void {
  flushSync(() => layout.show({ view: 'tags' }));
  const input = document.getElementById(NAME_FILTER_ID) as HTMLInputElement | null;
  input?.focus();
  input?.select();
}

function focusNextPane(): void {
  const entryOf = (pane: Element): HTMLElement | null =>
    pane.querySelector('[role=tab][aria-selected=true]') ??
    pane.querySelector('.rows, input') ??
    pane.querySelector('button:enabled');
  const panes = [...document.querySelectorAll('[data-pane]')].filter(entryOf);
  const next = panes[(panes.findIndex((pane) => pane.contains(document.activeElement)) + 1) % panes.length];
  if (next) entryOf(next)?.focus();
}

const HANDLERS: Record<CommandId, Handler> = {
  newProject: always(projectActions.create),
  openFolder: always(async (studio) => projectActions.open(studio, await studio.host.pickSource('folder'))),
  openFile: always(async (studio) => projectActions.open(studio, await studio.host.pickSource('file'))),
  saveFile: inProject(saveProjectFile),
  export: inProject(exportSettings),
  closeProject: inProject(projectActions.close),

  undo: inProject(
    (_, session) => session.undo(),
    ({ history }) => history.done.length > 0,
  ),
  redo: inProject(
    (_, session) => session.redo(),
    ({ history }) => history.undone.length > 0,
  ),
  cut: onSelection(tagActions.cut),
  copy: onSelection(tagActions.copy),
  paste: onTags(tagActions.paste, ({ browsing }, { clipboard }) => clipboard && browsing.selection.nodes.size <= 1),

  addTag: onTags(tagActions.add),
  rename: onTags(
    tagActions.rename,
    ({ browsing: { selection } }) => selection.single && !isPlaceholder(selection.single.tag),
  ),
  move: onSelection(tagActions.move, ({ tag }) => !isPlaceholder(tag)),
  duplicate: onSelection(tagActions.duplicate),
  enable: onSelection(enabling(true), ({ tag }) => tag.disabled && !isPlaceholder(tag)),
  disable: onSelection(enabling(false), ({ tag }) => !tag.disabled && !isPlaceholder(tag)),
  delete: onSelection(tagActions.remove),

  palette: always(({ dialogs }) => dialogs.ask((close) => <Palette close={() => close()} />)),
  showTags: inProject((_, { layout }) => layout.show({ view: 'tags' })),
  showSettings: inProject((_, { layout }) => layout.show({ view: 'settings' })),
  showProblems: inProject((_, { layout }) =>
    layout.show({ drawer: layout.drawer === 'problems' ? undefined : 'problems' }),
  ),
  showHistory: inProject((_, { layout }) =>
    layout.show({ drawer: layout.drawer === 'history' ? undefined : 'history' }),
  ),
  find: inProject(focusNameFilter),
  clearFilters: onTags(
    (_, { browsing }) => browsing.clearFilter(),
    ({ browsing }) => browsing.isFiltered,
  ),
  collapseAll: onTags((_, { browsing, tree }) =>
    browsing.setOpen(
      tree.root.descendants().filter((node) => node.children.length > 0),
      false,
    ),
  ),
  nextPane: inProject(focusNextPane),
};

export function commandsFor(studio: Studio): Commands {
  return {
    isEnabled: (id) => HANDLERS[id](studio) !== undefined,
    run(id) {
      if (studio.feedback.work || studio.dialogs.open.length > 0) return;
      commitDrafts();
      studio.feedback.attempt(() => HANDLERS[id](studio)?.());
    },
  };
}
