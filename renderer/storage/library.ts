import type { Table } from 'dexie';
import { Refusal } from '../../shared/errors';
import { fold, freeName, quoted } from '../../shared/text';
import { Database, type StoredProject } from './database';
import { lockProject } from './locks';
import type { StoredRows } from './snapshot';

type RowKey = [project: string, place: number];

/** The stored projects. */
export class Library {
  readonly database = new Database();

  /** The most recently changed first. */
  async list(): Promise<StoredProject[]> {
    return (await this.database.projects.toArray()).sort((a, b) => b.modified - a.modified);
  }

  async freeName(wanted: string): Promise<string> {
    // A store that does not work must not keep a project from opening: it can still be saved to a file.
    const taken = new Set((await this.list().catch(() => [])).map(({ name }) => fold(name)));
    return freeName(wanted, (name) => taken.has(fold(name)));
  }

  /** The name as it will be stored. It also names exported files, so it must suit Windows. */
  async checkName(typed: string, exceptId?: string): Promise<string> {
    const name = typed.trim();
    if (name === '') throw new Refusal('A project needs a name.');
    if (/[\\/:*?"<>|]/.test(name)) throw new Refusal('A project name cannot contain \\ / : * ? " < > or |.');
    const others = (await this.list().catch(() => [])).filter(({ id }) => id !== exceptId);
    if (others.some((other) => fold(other.name) === fold(name)))
      throw new Refusal(`A stored project is already named ${quoted(name)}.`);
    return name;
  }

  async get(id: string): Promise<StoredProject> {
    const stored = await this.database.projects.get(id);
    if (!stored) throw new Refusal('That project is no longer stored here.');
    return stored;
  }

  read(id: string): Promise<StoredRows> {
    const { database } = this;
    return database.atomically('r', async () => {
      const stored = await this.get(id);
      return { stored, chunks: await database.chunksOf(id).toArray(), journal: await database.journalOf(id).toArray() };
    });
  }

  /** The same a row at a time, without those that the disk will not give. */
  async readWhatIsLeft(id: string): Promise<StoredRows> {
    const { database } = this;
    const readable = async <Row>(table: Table<Row, RowKey>, keys: RowKey[]): Promise<Row[]> => {
      const rows: (Row | undefined)[] = [];
      for (const key of keys) rows.push(await table.get(key).catch(() => undefined));
      return rows.filter((row) => row !== undefined);
    };
    return {
      stored: await this.get(id),
      chunks: await readable(database.chunks, await database.chunksOf(id).primaryKeys()),
      journal: await readable(database.journal, await database.journalOf(id).primaryKeys()),
    };
  }

  async rename(stored: StoredProject, typed: string): Promise<void> {
    const name = await this.checkName(typed, stored.id);
    await this.#whileLocked(stored, () => this.database.projects.update(stored.id, { name }));
  }

  async duplicate({ id }: StoredProject): Promise<void> {
    const { database } = this;
    const { stored, chunks, journal } = await this.read(id);
    const copy = { ...stored, id: crypto.randomUUID(), name: await this.freeName(stored.name), modified: Date.now() };
    await database.atomically('rw', async () => {
      await database.projects.add(copy);
      await database.addChunks(chunks.map((chunk) => ({ ...chunk, project: copy.id })));
      await database.journal.bulkAdd(journal.map((entry) => ({ ...entry, project: copy.id })));
    });
  }

  remove(stored: StoredProject): Promise<void> {
    const { database } = this;
    return this.#whileLocked(stored, () =>
      database.atomically('rw', async () => {
        await database.projects.delete(stored.id);
        await database.chunksOf(stored.id).delete();
        await database.journalOf(stored.id).delete();
      }),
    );
  }

  async #whileLocked(stored: StoredProject, work: () => Promise<unknown>): Promise<void> {
    const unlock = await lockProject(stored);
    await work().finally(unlock);
  }
}
