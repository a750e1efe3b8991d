import { isRecord } from '../../shared/collections';
import { InputError, messageOf } from '../../shared/errors';
import { FORMAT_VERSION, tooNew } from '../../shared/formats/versions';
import { additions, editedId, type Change } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import { KINDS, noRecords, recordMaps, type Kind, type RecordLists, type Records } from '../../shared/model/records';
import { forEach, type Task } from '../../shared/task';
import { quoted } from '../../shared/text';
import type { Runner } from '../state/feedback';
import type { Chunk, Database, JournalEntry, StoredProject } from './database';
import { editsIn, isEdit, recordsIn } from './rows';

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
        version: FORMAT_VERSION,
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
  return new StoreDamage(quoted(name), `${what}. The project has been left as it is.`);
}

function requireKnownVersion({ name }: StoredProject, { version = 1 }: Chunk | JournalEntry): void {
  if (version > FORMAT_VERSION) throw new InputError(name, tooNew(version));
}

/** A large row lies in a file of its own, which a cleaner or a failing disk can take. */
function fromDisk<Rows>(stored: StoredProject, reading: Promise<Rows>): Promise<Rows> {
  return reading.catch((error: unknown) => {
    throw damage(stored, `part of it cannot be read from the disk (${messageOf(error).split('\n')[0]})`);
  });
}

/** Only what the tree needs. A full check of each record would add a tenth to the time of opening. */
function isWhole(kind: Kind, record: unknown): record is Records[Kind] {
  if (!isRecord(record) || typeof record.id !== 'string') return false;
  const { name, parent, type, params } = record;
  return kind !== 'tag' || (isRecord(params) && [name, parent, type].every((text) => typeof text === 'string'));
}

/** The last word on each edited record; undefined where it was removed. */
type Latest = Record<Kind, Map<string, Records[Kind] | undefined>>;

function* playJournal(stored: StoredProject, journal: readonly JournalEntry[]): Task<Latest> {
  if (journal.length !== stored.sequence - stored.snapshotSequence)
    throw damage(stored, 'part of its journal is missing');
  const latest: Latest = recordMaps();
  for (const entry of journal) {
    requireKnownVersion(stored, entry);
    const unreadable = (): InputError => damage(stored, `change ${entry.sequence} cannot be read`);
    const edits = editsIn(entry);
    if (!edits) throw unreadable();
    yield* forEach(edits, (edit) => {
      if (!isEdit(edit, isWhole)) throw unreadable();
      latest[edit.kind].set(editedId(edit), edit.after);
    });
  }
  return latest;
}

/** The snapshot with the journal played over it. The caller holds the project's lock, so the rows stay as they are. */
export async function restore(
  database: Database,
  stored: StoredProject,
  run: Runner['run'],
): Promise<{ project: Project; state: StoredState }> {
  const journal = await fromDisk(stored, database.journalOf(stored.id).toArray());
  const parts = database.readChunks(stored);
  const latest = await run(playJournal(stored, journal));
  const lists: Record<Kind, Records[Kind][]> = noRecords();
  let chunkCount = 0;
  let snapshotSize = 0;
  function* take(chunks: readonly Chunk[]): Task<void> {
    for (const chunk of chunks) {
      const { json, kind, index } = chunk;
      requireKnownVersion(stored, chunk);
      const records = recordsIn(chunk);
      if (!records?.every((record) => isWhole(kind, record))) throw damage(stored, `chunk ${index} cannot be read`);
      const edited = latest[kind];
      for (const record of records) if (edited.size === 0 || !edited.has(record.id)) lists[kind].push(record);
      snapshotSize += json.length;
      yield ++chunkCount / stored.chunkCount;
    }
  }
  // Each part is let go once it is parsed, or the project would be in memory twice.
  for (let part = parts.shift(); part; part = parts.shift()) await run(take(await fromDisk(stored, part)));
  if (chunkCount !== stored.chunkCount) throw damage(stored, 'part of its snapshot is missing');
  for (const kind of KINDS) for (const record of latest[kind].values()) if (record) lists[kind].push(record);
  const project = await run(Project.from(additions(`Open ${stored.name}`, lists as RecordLists)));
  return { project, state: { stored, snapshotSize, journalSize: sizeOf(journal) } };
}
