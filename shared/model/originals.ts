import { deepEqual } from '../collections';
import { editedId, type Change, type Edit } from './change';
import type { Project } from './project';

/**
 * Adds to a change the record of how each tag stood before its first edit, and drops that record
 * once the tag is as it was again. Being part of the change, it is stored and undone with it.
 */
export function keepingOriginals(project: Project, change: Change): Change {
  const more: Edit[] = [];
  for (const edit of change.edits) {
    if (edit.kind !== 'tag') continue;
    const id = editedId(edit);
    const original = project.originals.get(id);
    if (!original) more.push({ kind: 'original', after: { id, tag: edit.before } });
    else if (deepEqual(original.tag, edit.after)) more.push({ kind: 'original', before: original });
  }
  return { ...change, edits: change.edits.concat(more) };
}

/** Makes the tags as they are now the state that later edits are counted from. */
export function forgetOriginals(project: Project): Change {
  return {
    label: 'Mark the change sheet as entered',
    edits: Array.from(project.originals.values(), (before) => ({ kind: 'original', before })),
  };
}
