import { Dexie, type Table } from 'dexie';
import type { Kind } from '../../shared/model/records';

export interface StoredProject {
  readonly id: string;
  readonly name: string;
  readonly tagCount: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
  /** The number of the last change stored. */
  readonly sequence: number;
  /** The number of the last change that the chunks include. The journal holds those after it. */
  readonly snapshotSequence: number;
  readonly chunkCount: number;
  /** The number of the last change that a saved project file holds. */
  readonly filedSequence?: number;
}

/** Records of one kind, as a JSON array. A row for each tag would take over 40 times as long to write. */
export interface Chunk {
  readonly project: string;
  readonly index: number;
  readonly kind: Kind;
  /** The format version of its records; by default 1. Each row has its own, so a migration rewrites nothing. */
  readonly version?: number;
  readonly json: string;
}

export interface JournalEntry {
  readonly project: string;
  readonly sequence: number;
  readonly version?: number;
  /** One Change. */
  readonly json: string;
}

const CHUNKS_PER_READ = 16;
const CHUNKS_PER_WRITE = 4;

export class Database extends Dexie {
  declare projects: Table<StoredProject, string>;
  declare chunks: Table<Chunk, [string, number]>;
  declare journal: Table<JournalEntry, [string, number]>;

  constructor() {
    // The name is frozen. Without strict durability, Chromium reports a write as done before it is on disk.
    super('tagwright', { chromeTransactionDurability: 'strict', cache: 'disabled' });
    this.version(1).stores({ projects: 'id', chunks: '[project+index]', journal: '[project+sequence]' });
  }

  chunksOf(project: string): Dexie.Collection<Chunk, [string, number]> {
    return this.chunks.where('[project+index]').between([project, 0], [project, Infinity]);
  }

  /** Asks for all at once and gives them in parts, so that the first can be parsed while the rest are read. */
  readChunks({ id, chunkCount }: StoredProject): Promise<Chunk[]>[] {
    const parts: Promise<Chunk[]>[] = [];
    for (let start = 0; start < chunkCount; start += CHUNKS_PER_READ) {
      const part = this.chunks
        .where('[project+index]')
        .between([id, start], [id, start + CHUNKS_PER_READ])
        .toArray();
      // A reader that stops early never awaits the later parts.
      part.catch(() => undefined);
      parts.push(part);
    }
    return parts;
  }

  journalOf(project: string, upTo = Infinity): Dexie.Collection<JournalEntry, [string, number]> {
    return this.journal.where('[project+sequence]').between([project, 0], [project, upTo], true, true);
  }

  /** A few at a time: adding a row copies it at once, and copying a whole project would freeze the window. */
  async addChunks(chunks: readonly Chunk[]): Promise<void> {
    for (let start = 0; start < chunks.length; start += CHUNKS_PER_WRITE)
      await this.chunks.bulkAdd(chunks.slice(start, start + CHUNKS_PER_WRITE));
  }

  /** All or nothing, over every table. */
  atomically<Result>(mode: 'r' | 'rw', work: () => Promise<Result>): Promise<Result> {
    return this.transaction(mode, this.tables, work);
  }
}
