import { isRecord } from '../../shared/collections';
import { upgraded } from '../../shared/formats/versions';
import { parseJson } from '../../shared/json';
import type { Edit } from '../../shared/model/change';
import { KINDS, type Kind } from '../../shared/model/records';
import type { Chunk, JournalEntry } from './database';

/** A chunk's records in this format version, unchecked. Undefined where it is not a list. */
export function recordsIn({ json, kind, version = 1 }: Chunk): unknown[] | undefined {
  const records = parseJson(json);
  return Array.isArray(records) ? records.map((record) => upgraded(kind, record, version)) : undefined;
}

/** The same for the edits of a change. */
export function editsIn({ json, version = 1 }: JournalEntry): unknown[] | undefined {
  const change = parseJson(json);
  if (!isRecord(change) || !Array.isArray(change.edits)) return undefined;
  return change.edits.map((edit: unknown) =>
    isRecord(edit) && edit.after ? { ...edit, after: upgraded(String(edit.kind), edit.after, version) } : edit,
  );
}

/** An edit whose record passes the test. Of one that was removed, only the ID matters. */
export function isEdit(edit: unknown, test: (kind: Kind, record: unknown) => boolean): edit is Edit {
  if (!isRecord(edit) || !KINDS.includes(edit.kind as Kind)) return false;
  if (edit.after !== undefined) return test(edit.kind as Kind, edit.after);
  return isRecord(edit.before) && typeof edit.before.id === 'string';
}
