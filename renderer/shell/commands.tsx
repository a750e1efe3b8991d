import { COMMANDS, type CommandId } from '../../shared/commands';
import { askUserName } from '../audit';
import { setEnabled } from '../../shared/edits/tags';
import { isPlaceholder } from '../../shared/model/records';
import type { TagNode } from '../../shared/model/tag-node';
import { exportSettings, exportTable, saveProjectFile } from '../export';
import { projectActions } from '../start';
import type { Commands } from '../state/context';
import { commitDrafts } from '../state/drafts';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { tagActions } from '../tag-browser';
import { Palette } from './Palette';
import { context } from '../../shared/tag-types/context';
import { typeActions } from '../user-types';
import { focusNextPane, focusSearch } from './focus';
import { gridActions } from '../grid';
import { watchSelection } from '../rehearsal';
import { importFile } from '../import';
import { showChangeSheet, syncWorkbook } from '../sync';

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
  inProject(action, (session, studio) => session.layout.showsTags && applies(session, studio));

const onSelection = (action: Action, suits: (node: TagNode) => unknown = () => true): Handler =>
  onTags(action, ({ browsing }) => {
    for (const node of browsing.selection.nodes) if (suits(node)) return true;
    return false;
  });

const enabling =
  (enabled: boolean): Action =>
  (_, session) =>
    session.commit(setEnabled([...session.browsing.selection.nodes], enabled));

const auditPage = (page: string): Handler => inProject((_, { layout }) => layout.show({ view: 'audit', page }));

const HANDLERS: Record<CommandId, Handler> = {
  newProject: always(projectActions.create),
  openFolder: always(async (studio) => projectActions.open(studio, await studio.host.pickSource('folder'))),
  openFile: always(async (studio) => projectActions.open(studio, await studio.host.pickSource('file'))),
  saveFile: inProject(saveProjectFile),
  export: inProject(exportSettings),
  importFile: inProject(importFile),
  exportTable: inProject(exportTable, ({ tree }) => tree.size > 0),
  syncWorkbook: inProject(syncWorkbook),
  changeSheet: inProject(showChangeSheet),
  report: auditPage('report'),
  compare: auditPage('compare'),
  merge: auditPage('merge'),
  auditMode: inProject(projectActions.toggleAudit),
  userName: always(askUserName),
  closeProject: inProject(projectActions.close),

  undo: inProject(
    async ({ feedback }, session) => {
      await session.goTo(session.history.done.length - 1);
      // What was undone is out of sight there, and may not be what the user meant.
      if (session.layout.view === 'rehearsal')
        feedback.warn(`${feedback.status}. Undo is for edits of the project. “Take back” is for a rehearsal’s steps.`);
    },
    ({ history }) => history.done.length > 0,
  ),
  redo: inProject(
    (_, session) => session.goTo(session.history.done.length + 1),
    ({ history }) => history.undone.length > 0,
  ),
  cut: onSelection(tagActions.cut),
  copy: onSelection(tagActions.copy),
  paste: onTags(tagActions.paste, ({ browsing }, { clipboard }) => clipboard && browsing.selection.nodes.size <= 1),
  replace: onTags(gridActions.replace),
  fillDown: inProject(gridActions.fillDown, gridActions.hasRowsToFill),
  fillSeries: inProject(gridActions.fillSeries, gridActions.hasRowsToFill),

  addTag: onTags(tagActions.add),
  rename: onTags(
    tagActions.rename,
    ({ browsing: { selection } }) => selection.single && !isPlaceholder(selection.single.tag),
  ),
  move: onSelection(tagActions.move, ({ tag }) => !isPlaceholder(tag)),
  duplicate: onSelection(tagActions.duplicate),
  enable: onSelection(enabling(true), ({ tag }) => tag.disabled && !isPlaceholder(tag)),
  disable: onSelection(enabling(false), ({ tag }) => !tag.disabled && !isPlaceholder(tag)),
  watch: onSelection(watchSelection),
  createType: onTags(
    typeActions.create,
    ({
      browsing: {
        selection: { single },
      },
    }) => single?.tag.type === context.name && !single.tag.member,
  ),
  redefineType: onTags(typeActions.redefine, ({ browsing, project }) =>
    project.userTypes.has(browsing.selection.single?.tag.type ?? ''),
  ),
  userTypes: onTags(typeActions.manage),
  delete: onSelection(tagActions.remove),

  palette: always(({ dialogs }) => dialogs.ask((close) => <Palette close={() => close()} />)),
  showTags: inProject((_, { layout }) => layout.show({ view: 'tags' })),
  showGrid: inProject((_, { layout }) => layout.show({ view: 'grid' })),
  showApplication: inProject((_, { layout }) => layout.show({ view: 'application' })),
  showSettings: inProject((_, { layout }) => layout.show({ view: 'settings' })),
  showRehearsal: inProject((_, { layout }) => layout.show({ view: 'rehearsal' })),
  showAudit: inProject((_, { layout }) => layout.show({ view: 'audit' })),
  showProblems: inProject((_, { layout }) =>
    layout.show({ drawer: layout.drawer === 'problems' ? undefined : 'problems' }),
  ),
  showHistory: inProject((_, { layout }) =>
    layout.show({ drawer: layout.drawer === 'history' ? undefined : 'history' }),
  ),
  find: inProject(focusSearch),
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
  const isOffered = (id: CommandId): boolean => !(COMMANDS[id].edits && studio.session?.layout.isAuditing);
  const actionOf = (id: CommandId): ReturnType<Handler> => (isOffered(id) ? HANDLERS[id](studio) : undefined);
  return {
    isOffered,
    isEnabled: (id) => actionOf(id) !== undefined,
    run(id) {
      if (studio.feedback.work || studio.dialogs.open.length > 0) return;
      commitDrafts();
      // A name that was being typed may have opened a preview, which comes first.
      if (studio.dialogs.open.length > 0) return;
      studio.feedback.attempt(() => actionOf(id)?.());
    },
  };
}
