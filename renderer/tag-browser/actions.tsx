import { copyTags, duplicateTags, pasteTags, type Pasted } from '../../shared/edits/copy';
import { deleteTags, describeTags, moveTags, renameTag, withDescendants } from '../../shared/edits/tags';
import { outermost, type TagNode } from '../../shared/model/tag-node';
import { counted, quoted } from '../../shared/text';
import { askForText } from '../controls/FormDialog';
import { NameNote } from '../controls/NameNote';
import { commitReviewed } from '../controls/ReviewDialog';
import { TagPicker } from '../controls/TagPicker';
import { commitNewTags, parentForNewTags, type NewTags } from '../controls/new-tags';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { AddTagDialog } from './AddTagDialog';

const selected = (session: Session): TagNode[] => [...session.browsing.selection.nodes];

export async function add(studio: Studio, session: Session): Promise<void> {
  const added = await studio.dialogs.ask<NewTags>((close) => (
    <AddTagDialog initialParent={parentForNewTags(session)} close={close} />
  ));
  if (added) await commitNewTags(studio, session, added);
}

export async function rename(studio: Studio, session: Session): Promise<void> {
  const node = session.browsing.selection.single;
  if (!node) return;
  const name = await askForText(studio.dialogs, {
    title: `Rename ${quoted(node.fullName)}`,
    label: 'Name',
    action: 'Rename',
    initial: node.tag.name,
    notes: (name) => <NameNote name={name} />,
    accept: (name) => renameTag(session.tree, node, name),
  });
  if (name !== undefined) await commitReviewed(studio, session, renameTag(session.tree, node, name));
}

async function moveNow(
  studio: Studio,
  session: Session,
  nodes: readonly TagNode[],
  parent: TagNode,
  question?: string,
): Promise<boolean> {
  const change = moveTags(nodes, parent);
  if (change.edits.length === 0) studio.feedback.say(`Nothing moved: ${describeTags(nodes)} is there already.`);
  else if (await commitReviewed(studio, session, change, { question, action: 'Move' }))
    session.browsing.reveal(outermost(nodes).map((node) => node.id));
  else return false;
  return true;
}

export async function move(studio: Studio, session: Session): Promise<void> {
  const nodes = selected(session);
  const moving = new Set(withDescendants(nodes));
  const parent = await studio.dialogs.ask<TagNode>((close) => (
    <TagPicker
      title={`Move ${describeTags(nodes)} under…`}
      action="Move"
      allowsRoot
      accepts={(node) => !moving.has(node)}
      // Trying the move here keeps the dialog open if it is refused.
      onPick={([parent]) => parent && moveTags(nodes, parent) && close(parent)}
      close={() => close()}
    />
  ));
  if (parent) await moveNow(studio, session, nodes, parent);
}

/** A drag can be a slip of the hand, so it always asks. */
export function moveByDrag(studio: Studio, session: Session, parent: TagNode): Promise<unknown> {
  return moveNow(studio, session, selected(session), parent, 'Move the dragged tags there, with their children?');
}

export function cut(studio: Studio, session: Session): void {
  const nodes = selected(session);
  studio.setClipboard({ kind: 'cut', ids: new Set(nodes.map((node) => node.id)) });
  studio.feedback.say(`Cut ${describeTags(nodes)}. Select the new parent and paste.`);
}

export function copy(studio: Studio, session: Session): void {
  const copied = copyTags(session.project, selected(session));
  studio.setClipboard({ kind: 'copy', copied });
  studio.feedback.say(`Copied ${counted(copied.tags.length, 'tag')}, children included.`);
}

function commitCopies(studio: Studio, session: Session, { change, copying, tops, renamed }: Pasted): Promise<void> {
  const label = renamed > 0 ? `${change.label}, numbering ${counted(renamed, 'name')} in use` : change.label;
  return commitNewTags(studio, session, { change: { ...change, label }, copying, ids: tops.map((tag) => tag.id) });
}

export async function paste(studio: Studio, session: Session): Promise<void> {
  const { clipboard } = studio;
  const { tree, browsing } = session;
  const parent = browsing.selection.single ?? browsing.scope;
  if (clipboard?.kind === 'copy')
    await commitCopies(studio, session, pasteTags(session.project, clipboard.copied, parent));
  else if (
    clipboard &&
    (await moveNow(
      studio,
      session,
      [...clipboard.ids].flatMap((id) => tree.get(id) ?? []),
      parent,
    ))
  )
    studio.setClipboard(undefined);
}

export function duplicate(studio: Studio, session: Session): Promise<void> {
  return commitCopies(studio, session, duplicateTags(session.project, selected(session)));
}

export async function remove(studio: Studio, session: Session): Promise<void> {
  const tops = outermost(selected(session));
  const change = deleteTags(tops);
  const beneath = change.edits.length - tops.length;
  const question = `${beneath > 0 ? `This also deletes ${counted(beneath, 'tag')} beneath. ` : ''}You can undo it.`;
  const parent = tops[0]?.parent;
  const isDeleted = await commitReviewed(studio, session, change, { question, action: 'Delete', destructive: true });
  if (isDeleted && parent && !parent.isRoot) session.browsing.selection.set([parent]);
}
