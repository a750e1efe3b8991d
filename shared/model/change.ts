import { deepEqual } from '../collections';
import { KINDS, type Kind, type RecordLists, type Records, type Tag } from './records';

/** One record added (no `before`), removed (no `after`) or replaced. */
export interface EditOf<K extends Kind> {
  readonly kind: K;
  readonly before?: Records[K];
  readonly after?: Records[K];
}
export type Edit = { [K in Kind]: EditOf<K> }[Kind];

/** A reversible diff, with at most one edit for a record. It is applied, stored and undone whole. */
export interface Change {
  readonly label: string;
  readonly edits: readonly Edit[];
  /** For the log. */
  readonly reason?: string;
}

/** Leaves out the edits that change nothing. */
export function makeChange(label: string, edits: readonly Edit[]): Change {
  return { label, edits: edits.filter((edit) => !deepEqual(edit.before, edit.after)) };
}

export function tagEdit(before: Tag | undefined, after: Tag | undefined): Edit {
  return { kind: 'tag', before, after };
}

export function invert(change: Change): Change {
  const edits = change.edits.map(({ kind, before, after }) => ({ kind, before: after, after: before }) as Edit);
  return { label: change.label, edits };
}

export function editedId(edit: Edit): string {
  return (edit.after ?? edit.before)?.id ?? '';
}

export function additions(label: string, records: Partial<RecordLists>): Change {
  return { label, edits: KINDS.flatMap((kind) => (records[kind] ?? []).map((after) => ({ kind, after }) as Edit)) };
}

/** Whether working with it takes long enough to be done in slices. */
export function isLarge({ edits }: Change): boolean {
  return edits.length > 25_000;
}
