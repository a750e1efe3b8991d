import { deepEqual, own } from '../collections';
import { editedId, type Change, type Edit } from './change';
import type { Project } from './project';
import type { Item, Tag } from './records';
import { itemTypeOf } from '../items';

const ITEM_PREFIX = 'item:';

/**
 * Adds to a change the record of how each tag stood before its first edit, and drops that record
 * once the tag is as it was again. Being part of the change, it is stored and undone with it.
 */
export function keepingOriginals(project: Project, change: Change): Change {
  const more: Edit[] = [];
  for (const edit of change.edits) {
    const isEntered = edit.kind === 'item' && itemTypeOf((edit.after ?? edit.before)?.type ?? '').enteredAt;
    if (edit.kind !== 'tag' && !isEntered) continue;
    const id = (isEntered ? ITEM_PREFIX : '') + editedId(edit);
    const original = project.originals.get(id);
    if (!original) more.push({ kind: 'original', after: { id, [edit.kind]: edit.before } });
    else if (deepEqual(original.tag ?? original.item, edit.after)) more.push({ kind: 'original', before: original });
  }
  return { ...change, edits: change.edits.concat(more) };
}

/** An item as it stood before its first edit, if it has been edited. */
export function originalItem({ originals }: Project, id: string): Item | undefined {
  return originals.get(ITEM_PREFIX + id)?.item;
}

/** Makes the tags as they are now the state that later edits are counted from. */
export function forgetOriginals(project: Project): Change {
  return {
    label: 'Mark the change sheet as entered',
    edits: Array.from(project.originals.values(), (before) => ({ kind: 'original', before })),
  };
}

/** New words under an old phrase key travel in the phrase file, and are no edit of the tag. */
function withCurrentWords(original: Tag, current: Tag | undefined): Tag {
  const kept = Object.entries(original.phrases ?? {}).filter(
    ([key, phrase]) => phrase !== '' && phrase === own(current?.phrases, key),
  );
  const words = kept.flatMap(([key]) => Object.entries(current?.params ?? {}).filter(([name]) => name === key));
  return words.length === 0 ? original : { ...original, params: { ...original.params, ...Object.fromEntries(words) } };
}

/** The edits that would take back all that is still to be entered in VTScada. */
export function editsToOriginals(project: Project): Edit[] {
  return Array.from(project.originals.values(), ({ id, tag, item }): Edit => {
    const before = project.record('tag', id);
    return id.startsWith(ITEM_PREFIX)
      ? { kind: 'item', before: project.items.get(id.slice(ITEM_PREFIX.length)), after: item }
      : { kind: 'tag', before, after: tag && withCurrentWords(tag, before) };
  });
}
