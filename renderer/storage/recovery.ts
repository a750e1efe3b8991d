import { repairById } from '../../shared/formats/hierarchy';
import { Notices } from '../../shared/formats/notices';
import { shapeError } from '../../shared/formats/record-shapes';
import { additions, editedId } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import { KINDS, listsOf, recordMaps, type Kind, type Notice, type Records, type Tag } from '../../shared/model/records';
import type { Task } from '../../shared/task';
import { counted } from '../../shared/text';
import type { StoredRows } from './snapshot';
import { editsIn, isEdit, recordsIn } from './rows';

function isSound(kind: Kind, record: unknown): record is Records[Kind] {
  return KINDS.includes(kind) && !shapeError(kind, record);
}

/** All that can still be read of a damaged stored project, with a notice of each loss. A change is taken whole or not at all. */
export function* recover({ stored, chunks, journal }: StoredRows): Task<Project> {
  const found = recordMaps<Records[Kind]>();
  const notices = new Notices();
  const lose = (message: string, text?: string): void =>
    notices.error({ file: stored.name, text: text?.slice(0, 2000) }, message);
  for (const chunk of chunks) {
    const { kind, index } = chunk;
    const records = recordsIn(chunk);
    const sound = records?.filter((it) => isSound(kind, it)) ?? [];
    for (const record of sound) found[kind].set(record.id, record);
    if (!records || sound.length < records.length)
      lose(`Records of the kind “${kind}” in chunk ${index} could not be read, and are missing.`);
    yield index / chunks.length;
  }
  for (const entry of journal) {
    const { json, sequence } = entry;
    const read = editsIn(entry);
    const edits = read?.every((edit) => isEdit(edit, isSound)) ? read : undefined;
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
  const tag = yield* repairById(stored.name, found.tag as Map<string, Tag>, notices);
  return yield* Project.from(additions(`Recover ${stored.name}`, { ...listsOf(found), tag, notice: notices.all }));
}
