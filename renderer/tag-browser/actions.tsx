import { copyTags, duplicateTags, pasteTags, type Pasted } from '../../shared/edits/copy';
import {
  deleteTags,
  describeParent,
  describeTags,
  moveTags,
  renameTag,
  withDescendants,
} from '../../shared/edits/tags';
import { referrersOf } from '../../shared/model/links';
import { outermost, type TagNode } from '../../shared/model/tag-node';
import { counted, quoted } from '../../shared/text';
import { askForText, confirm } from '../controls/FormDialog';
import { NameNote } from '../controls/NameNote';
import { Note } from '../controls/Note';
import { TagPicker } from '../controls/TagPicker';
import { commitRelocation } from '../state/relocate';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { AddTagDialog } from './AddTagDialog';

const MAX_NAMED = 5;

const selected = (session: Session): TagNode[] => [...session.browsing.selection.nodes];

export function add({ dialogs }: Studio, { browsing }: Session): Promise<unknown> {
  // After adding an I/O tag, the next one belongs beside it, not beneath it.
  const node = browsing.selection.single ?? browsing.scope;
  const parent = node.tag.type === 'ContextTag' || node.children.length > 0 ? node : (node.parent ?? node);
  return dialogs.ask((close) => <AddTagDialog initialParent={parent} close={() => close()} />);
}

export async function rename({ dialogs, feedback }: Studio, session: Session): Promise<void> {
  const node = session.browsing.selection.single;
  if (!node) return;
  await askForText(dialogs, {
    title: `Rename ${quoted(node.fullName)}`,
    label: 'Name',
    action: 'Rename',
    initial: node.tag.name,
    notes: (name) => <NameNote name={name} />,
    accept: (name) => commitRelocation(session, feedback, renameTag(session.tree, node, name)),
  });
}

function moveNow({ feedback }: Studio, session: Session, nodes: readonly TagNode[], parent: TagNode): void {
  const change = moveTags(nodes, parent);
  if (change.edits.length === 0) return feedback.say(`Nothing moved: ${describeTags(nodes)} is there already.`);
  commitRelocation(session, feedback, change);
  session.browsing.reveal(outermost(nodes).map((node) => node.id));
}

export function move(studio: Studio, session: Session): Promise<unknown> {
  const nodes = selected(session);
  const moving = new Set(withDescendants(nodes));
  return studio.dialogs.ask((close) => (
    <TagPicker
      title={`Move ${describeTags(nodes)} under…`}
      action="Move"
      allowsRoot
      accepts={(node) => !moving.has(node)}
      onPick={(parents) => parents.forEach((parent) => moveNow(studio, session, nodes, parent))}
      close={() => close()}
    />
  ));
}

/** A drag can be a slip of the hand, so it asks. */
export async function moveByDrag(studio: Studio, session: Session, parent: TagNode): Promise<void> {
  const nodes = selected(session);
  if (moveTags(nodes, parent).edits.length === 0) return;
  const question = (
    <p>
      Move {describeTags(nodes)} to {describeParent(parent)}? An inherited area, and the nearest driver, may change.
    </p>
  );
  if (await confirm(studio.dialogs, 'Move tags', 'Move', question)) moveNow(studio, session, nodes, parent);
}

export function cut(studio: Studio, session: Session): void {
  const nodes = selected(session);
  studio.setClipboard({ kind: 'cut', ids: new Set(nodes.map((node) => node.id)) });
  studio.feedback.say(`Cut ${describeTags(nodes)}. Select the new parent and paste.`);
}

export function copy(studio: Studio, session: Session): void {
  const tags = copyTags(selected(session));
  studio.setClipboard({ kind: 'copy', tags });
  studio.feedback.say(`Copied ${counted(tags.length, 'tag')}, children included.`);
}

function commitCopies({ feedback }: Studio, session: Session, { change, tops, renamed }: Pasted): void {
  session.commit(change);
  session.browsing.reveal(tops.map((tag) => tag.id));
  const renaming = renamed > 0 ? ` ${counted(renamed, 'name')} already in use got a number.` : '';
  feedback.say(`${change.label}.${renaming}`);
  const outputs = change.edits.filter(
    (edit) => edit.kind === 'tag' && edit.after?.params.WriteAddress !== undefined,
  ).length;
  if (outputs > 0)
    feedback.warn(`The copy has ${counted(outputs, 'output')} with the same write address as the original.`);
}

export function paste(studio: Studio, session: Session): void {
  const { clipboard } = studio;
  const { tree, browsing } = session;
  const parent = browsing.selection.single ?? browsing.scope;
  if (clipboard?.kind === 'copy') commitCopies(studio, session, pasteTags(tree, clipboard.tags, parent));
  else if (clipboard) {
    moveNow(
      studio,
      session,
      [...clipboard.ids].flatMap((id) => tree.get(id) ?? []),
      parent,
    );
    studio.setClipboard(undefined);
  }
}

export function duplicate(studio: Studio, session: Session): void {
  commitCopies(studio, session, duplicateTags(session.tree, selected(session)));
}

export async function remove({ dialogs }: Studio, session: Session): Promise<void> {
  const tops = outermost(selected(session));
  const all = withDescendants(tops);
  const referrers = referrersOf(session.tree, all);
  const more = referrers.length > MAX_NAMED ? ` and ${counted(referrers.length - MAX_NAMED, 'other')}` : '';
  const question = (
    <>
      <p>
        Delete {describeTags(tops)}
        {all.length > tops.length && ` and ${counted(all.length - tops.length, 'tag')} beneath`}? You can undo this.
      </p>
      {referrers.length > 0 && (
        <Note kind="warning">
          These will refer to a missing tag:{' '}
          {referrers
            .slice(0, MAX_NAMED)
            .map((node) => node.fullName)
            .join(', ')}
          {more}.
        </Note>
      )}
    </>
  );
  if (!(await confirm(dialogs, 'Delete tags', 'Delete', question))) return;
  const parent = tops[0]?.parent;
  session.commit(deleteTags(tops));
  if (parent && !parent.isRoot) session.browsing.selection.set([parent]);
}
