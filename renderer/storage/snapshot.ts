import { isRecord } from '../../shared/collections';
import { parseJson } from '../../shared/json';
import { InputError } from '../../shared/errors';
import { additions, editedId, type Change } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import { KINDS, noRecords, recordMaps, type Kind, type RecordLists, type Records } from '../../shared/model/records';
import { forEach, type Task } from '../../shared/task';
import type { Chunk, JournalEntry, StoredProject } from './database';

const RECORDS_PER_CHUNK = 500;

export class StoreDamage extends InputError {}

export interface StoredRows {
  readonly stored: StoredProject;
  readonly chunks: readonly Chunk[];
  readonly journal: readonly JournalEntry[];
}

export function* toChunks(project: string, records: RecordLists): Task<Chunk[]> {
  const chunks: Chunk[] = [];
  for (const kind of KINDS) {
    for (let start = 0; start < records[kind].length; start += RECORDS_PER_CHUNK) {
      chunks.push({
        project,
        index: chunks.length,
        kind,
        json: JSON.stringify(records[kind].slice(start, start + RECORDS_PER_CHUNK)),
      });
      yield;
    }
  }
  return chunks;
}

export function* changeJson({ edits, ...rest }: Change): Task<string> {
  const parts: string[] = [];
  yield* forEach(edits, (edit) => parts.push(JSON.stringify(edit)));
  return `${JSON.stringify(rest).slice(0, -1)},"edits":[${parts.join(',')}]}`;
}

export function sizeOf(rows: readonly { json: string }[]): number {
  return rows.reduce((sum, { json }) => sum + json.length, 0);
}

/** The snapshot with the journal played over it. */
export function* restore({ stored, chunks, journal }: StoredRows): Task<Project> {
  const damaged = (what: string): InputError =>
    new StoreDamage(stored.name, `the stored project is damaged: ${what}. It has been left as it is.`);
  const listIn = (value: unknown, what: string): unknown[] => {
    if (Array.isArray(value) && value.every(isRecord)) return value;
    throw damaged(`${what} cannot be read`);
  };
  if (chunks.length !== stored.chunkCount) throw damaged('part of its snapshot is missing');
  if (journal.length !== stored.sequence - stored.snapshotSequence) throw damaged('part of its journal is missing');

  // The last word on each edited record; undefined where it was removed.
  const latest = recordMaps<Records[Kind] | undefined>();
  for (const { json, sequence } of journal) {
    yield* forEach(
      listIn((parseJson(json) as Change | undefined)?.edits, `change ${sequence}`) as Change['edits'],
      (edit) => latest[edit.kind].set(editedId(edit), edit.after),
    );
  }
  const lists: Record<Kind, Records[Kind][]> = noRecords();
  for (const { json, kind, index } of chunks) {
    for (const record of listIn(parseJson(json), `chunk ${index}`) as Records[Kind][])
      if (!latest[kind].has(record.id)) lists[kind].push(record);
    yield index / chunks.length;
  }
  for (const kind of KINDS) for (const record of latest[kind].values()) if (record) lists[kind].push(record);
  return yield* Project.from(additions(`Open ${stored.name}`, lists as RecordLists));
}
