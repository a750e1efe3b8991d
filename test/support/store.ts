import type { Page } from '@playwright/test';

type Tables = Record<string, { json?: string; version?: number; sequence?: number; snapshotSequence?: number }[]>;

/** Reads every table through IndexedDB itself, after putting any given rows. */
export function storedRows(page: Page, put: Tables = {}) {
  return page.evaluate(async (put) => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('tagwright'));
    const transaction = database.transaction([...database.objectStoreNames], 'readwrite');
    const tables: Tables = {};
    for (const name of database.objectStoreNames) {
      for (const row of put[name] ?? []) transaction.objectStore(name).put(row);
      tables[name] = await done(transaction.objectStore(name).getAll());
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    database.close();
    return tables;
  }, put);
}
