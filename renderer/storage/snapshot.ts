import { isRecord } from '../../shared/collections';
import { parseJson } from '../../shared/json';
import { InputError } from '../../shared/errors';
import { additions, editedId, type Change } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import { KINDS, noRecords, recordMaps, type Kind, type RecordLists, type Records } from '../../shared/model/records';
import { forEach, type Task } from '../../shared/task';
import type { Runner } from '../state/feedback';
import type { Chunk, Database, JournalEntry, StoredProject } from './database';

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

/** What a writer needs to know of a stored project, to go on with it. */
export interface StoredState {
  readonly stored: StoredProject;
  readonly snapshotSize: number;
  readonly journalSize: number;
}

function damage({ name }: StoredProject, what: string): InputError {
  return new StoreDamage(name, `the stored project is damaged: ${what}. It has been left as it is.`);
}

function listIn(stored: StoredProject, value: unknown, what: string): unknown[] {
  if (Array.isArray(value) && value.every(isRecord)) return value;
  throw damage(stored, `${what} cannot be read`);
}

/** The last word on each edited record; undefined where it was removed. */
type Latest = Record<Kind, Map<string, Records[Kind] | undefined>>;

function* playJournal(stored: StoredProject, journal: readonly JournalEntry[]): Task<Latest> {
  if (journal.length !== stored.sequence - stored.snapshotSequence)
    throw damage(stored, 'part of its journal is missing');
  const latest: Latest = recordMaps();
  for (const { json, sequence } of journal) {
    const edits = listIn(stored, (parseJson(json) as Change | undefined)?.edits, `change ${sequence}`);
    yield* forEach(edits as Change['edits'], (edit) => latest[edit.kind].set(editedId(edit), edit.after));
  }
  return latest;
}

/** The snapshot with the journal played over it. The caller holds the project's lock, so the rows stay as they are. */
export async function restore(
  database: Database,
  stored: StoredProject,
  run: Runner['run'],
): Promise<{ project: Project; state: StoredState }> {
  const journal = await database.journalOf(stored.id).toArray();
  const parts = database.readChunks(stored);
  const latest = await run(playJournal(stored, journal));
  const lists: Record<Kind, Records[Kind][]> = noRecords();
  let chunkCount = 0;
  let snapshotSize = 0;
  function* take(chunks: readonly Chunk[]): Task<void> {
    for (const { json, kind, index } of chunks) {
      const edited = latest[kind];
      for (const record of listIn(stored, parseJson(json), `chunk ${index}`) as Records[Kind][])
        if (edited.size === 0 || !edited.has(record.id)) lists[kind].push(record);
      snapshotSize += json.length;
      yield ++chunkCount / stored.chunkCount;
    }
  }
  // Each part is let go once it is parsed, or the project would be in memory twice.
  for (let part = parts.shift(); part; part = parts.shift()) await run(take(await part));
  if (chunkCount !== stored.chunkCount) throw damage(stored, 'part of its snapshot is missing');
  for (const kind of KINDS) for (const record of latest[kind].values()) if (record) lists[kind].push(record);
  const project = await run(Project.from(additions(`Open ${stored.name}`, lists as RecordLists)));
  return { project, state: { stored, snapshotSize, journalSize: sizeOf(journal) } };
}
