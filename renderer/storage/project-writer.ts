import { messageOf } from '../../shared/errors';
import { FORMAT_VERSION } from '../../shared/formats/versions';
import { isLarge, type Change } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import type { RecordLists } from '../../shared/model/records';
import { Observable } from '../state/observable';
import { runInBackground, runInSlices } from '../state/slices';
import type { Database, JournalEntry, StoredProject } from './database';
import { changeJson, sizeOf, toChunks, type StoredState } from './snapshot';

/** The journal is folded into the snapshot once playing it would slow down opening. */
const MAX_JOURNAL_ENTRIES = 500;
const MIN_JOURNAL_SIZE_TO_COMPACT = 2_000_000;

/** Appends each change of one open project to the store, in order, and knows whether all are there. */
export class ProjectWriter extends Observable {
  /** Why the last write failed. The changes wait in memory until a write succeeds. */
  failure: string | undefined;
  readonly #queue: Change[] = [];
  /** What a new project held when it was opened, until that is stored. */
  #firstRecords: RecordLists | undefined;
  #writing: Promise<void> | undefined;
  #compacting: Promise<void> | undefined;
  readonly #closing = new AbortController();
  #sequence: number;
  #filedSequence: number;
  #snapshotSize: number;
  #journalSize: number;
  #journalEntries: number;

  constructor(
    private readonly database: Database,
    private readonly project: Project,
    private readonly identity: Pick<StoredProject, 'id' | 'name'>,
    /** Undefined for a project that is not stored yet. */
    state?: StoredState,
  ) {
    super();
    this.#sequence = state?.stored.sequence ?? 0;
    this.#filedSequence = state?.stored.filedSequence ?? 0;
    this.#snapshotSize = state?.snapshotSize ?? 0;
    this.#journalSize = state?.journalSize ?? 0;
    this.#journalEntries = this.#sequence - (state?.stored.snapshotSequence ?? 0);
    if (!state) this.#firstRecords = project.records();
    void this.flush();
  }

  get isSaved(): boolean {
    return this.#queue.length === 0 && !this.#firstRecords;
  }

  /** The number of the last change, stored or not. */
  get latest(): number {
    return this.#sequence + this.#queue.length;
  }

  get hasUnfiledWork(): boolean {
    return this.latest > this.#filedSequence;
  }

  /** Notes that a project file holds the changes up to this one. */
  async markFiled(filedSequence: number): Promise<void> {
    this.#filedSequence = filedSequence;
    this.notify();
    // The file is saved, and a store that fails must not say otherwise.
    await this.database.projects.update(this.identity.id, { filedSequence }).catch(() => undefined);
  }

  append(change: Change): void {
    this.#queue.push(change);
    void this.flush();
    this.notify();
  }

  /** Writes whatever waits. It does not reject: look at `isSaved` afterwards. */
  flush(): Promise<void> {
    if (this.isSaved) return Promise.resolve();
    return (this.#writing ??= this.#writeAll());
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all([this.#writing, this.#compacting]);
  }

  async #writeAll(): Promise<void> {
    try {
      await this.#writeFirstRecords();
      while (this.#queue.length > 0) await this.#writeQueue();
      this.failure = undefined;
      if (this.#isJournalLong()) this.#compacting ??= this.#compact();
    } catch (error) {
      this.failure = describeFailure(error);
    }
    this.#writing = undefined;
    this.notify();
  }

  #summary(): Pick<StoredProject, 'tagCount' | 'modified'> {
    return { tagCount: this.project.tree.size - this.project.tree.placeholderCount, modified: Date.now() };
  }

  async #writeFirstRecords(): Promise<void> {
    if (!this.#firstRecords) return;
    const { database } = this;
    const { id, name } = this.identity;
    const start = performance.now();
    const chunks = await runInSlices(toChunks(id, this.#firstRecords));
    await database.atomically('rw', async () => {
      await database.projects.add({
        id,
        name,
        ...this.#summary(),
        sequence: 0,
        snapshotSequence: 0,
        chunkCount: chunks.length,
      });
      await database.addChunks(chunks);
    });
    this.#snapshotSize = sizeOf(chunks);
    this.#firstRecords = undefined;
    // It begins before the window shows anything of it, so only this can time it.
    performance.measure('First save', { start });
  }

  async #writeQueue(): Promise<void> {
    const { database } = this;
    const { id } = this.identity;
    const entries: JournalEntry[] = [];
    for (const change of [...this.#queue]) {
      const json = isLarge(change) ? await runInSlices(changeJson(change)) : JSON.stringify(change);
      entries.push({ project: id, sequence: this.#sequence + entries.length + 1, version: FORMAT_VERSION, json });
    }
    await database.transaction('rw', database.projects, database.journal, async () => {
      const stored = await this.#requireOurs();
      await Promise.all([
        database.journal.bulkAdd(entries),
        database.projects.put({ ...stored, ...this.#summary(), sequence: this.#sequence + entries.length }),
      ]);
    });
    this.#queue.splice(0, entries.length);
    this.#sequence += entries.length;
    this.#journalEntries += entries.length;
    this.#journalSize += sizeOf(entries);
  }

  /** The lock keeps other windows out. This check holds even if the lock is somehow bypassed. */
  async #requireOurs(): Promise<StoredProject> {
    const stored = await this.database.projects.get(this.identity.id);
    if (stored?.sequence !== this.#sequence)
      throw new Error('the stored project was changed or removed from outside this window.');
    return stored;
  }

  #isJournalLong(): boolean {
    return (
      this.#journalEntries >= MAX_JOURNAL_ENTRIES ||
      this.#journalSize > Math.max(MIN_JOURNAL_SIZE_TO_COMPACT, this.#snapshotSize / 2)
    );
  }

  /** Call it only with an empty queue, when memory holds exactly the changes that are stored. */
  async #compact(): Promise<void> {
    const { database } = this;
    const { id } = this.identity;
    const snapshotSequence = this.#sequence;
    this.#journalEntries = this.#journalSize = 0;
    try {
      const chunks = await runInBackground(toChunks(id, this.project.records()), this.#closing.signal);
      await database.atomically('rw', async () => {
        if ((await database.projects.update(id, { snapshotSequence, chunkCount: chunks.length })) === 0) return;
        await database.chunksOf(id).delete();
        await database.addChunks(chunks);
        await database.journalOf(id, snapshotSequence).delete();
      });
      this.#snapshotSize = sizeOf(chunks);
    } catch {
      // The old snapshot and the journal are still whole, so nothing is lost. A later edit tries again.
    }
    this.#compacting = undefined;
  }
}

export function describeFailure(error: unknown): string {
  const isFull = error instanceof Error && /QuotaExceeded|NO_SPACE/.test(`${error.name} ${error.message}`);
  return isFull ? 'the disk, or the space that the browser allows, is full.' : messageOf(error);
}
