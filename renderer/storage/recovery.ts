import { isRecord } from '../../shared/collections';
import { repairHierarchy } from '../../shared/formats/hierarchy';
import { Notices } from '../../shared/formats/notices';
import { shapeError } from '../../shared/formats/record-shapes';
import { parseJson } from '../../shared/json';
import { additions, editedId, type Edit } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import { KINDS, listsOf, recordMaps, type Kind, type Notice, type Records } from '../../shared/model/records';
import type { Task } from '../../shared/task';
import { counted } from '../../shared/text';
import type { StoredRows } from './snapshot';

const isSound = (kind: unknown, record: unknown): boolean =>
  KINDS.includes(kind as Kind) && !shapeError(kind as Kind, record);
const isSoundEdit = (edit: unknown): boolean => isRecord(edit) && isSound(edit.kind, edit.after ?? edit.before);

/** All that can still be read of a damaged stored project, with a notice of each loss. A change is taken whole or not at all. */
export function* recover({ stored, chunks, journal }: StoredRows): Task<Project> {
  const found = recordMaps<Records[Kind]>();
  const notices = new Notices();
  const lose = (message: string, text?: string): void =>
    notices.error({ file: stored.name, text: text?.slice(0, 2000) }, message);
  for (const { json, kind, index } of chunks) {
    const records = parseJson(json);
    const sound = Array.isArray(records) ? (records.filter((it) => isSound(kind, it)) as Records[Kind][]) : [];
    for (const record of sound) found[kind].set(record.id, record);
    if (!Array.isArray(records) || sound.length < records.length)
      lose(`Records of the kind “${kind}” in chunk ${index} could not be read, and are missing.`);
    yield index / chunks.length;
  }
  for (const { json, sequence } of journal) {
    const change = parseJson(json);
    const edits =
      isRecord(change) && Array.isArray(change.edits) && change.edits.every(isSoundEdit)
        ? (change.edits as Edit[])
        : undefined;
    if (!edits)
      lose(
        `Change ${sequence} could not be read, and is missing.`,
        /^\{"label":"(?:[^"\\]|\\.)*"/.exec(json)?.[0].slice(9),
      );
    for (const edit of edits ?? [])
      if (edit.after) found[edit.kind].set(edit.after.id, edit.after);
      else found[edit.kind].delete(editedId(edit));
    yield;
  }
  const absent = {
    chunk: stored.chunkCount - chunks.length,
    change: stored.sequence - stored.snapshotSequence - journal.length,
  };
  for (const [what, count] of Object.entries(absent))
    if (count > 0) lose(`The store no longer has ${counted(count, what)}.`);
  for (const notice of found.notice.values()) notices.keep(notice as Notice);
  const lists = listsOf(found);
  const tag = yield* repairHierarchy(stored.name, lists.tag, notices);
  return yield* Project.from(additions(`Recover ${stored.name}`, { ...lists, tag, notice: notices.all }));
}
