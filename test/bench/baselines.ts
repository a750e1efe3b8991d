import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import type Dexie from 'dexie';
import { ROOT, writeTree } from '../support/files';

/** What the plain ways cost for the same project file in the same browser: parsing its lines, and a Dexie row for each tag. */
export async function baselines(page: Page, file: string) {
  const folder = writeTree(path.dirname(file), { 'baseline.html': '<input type="file">' });
  const load = async () => {
    await page.goto(pathToFileURL(path.join(folder, 'baseline.html')).href);
    await page.addScriptTag({ path: path.join(ROOT, 'node_modules/dexie/dist/dexie.js') });
  };
  const measure = (step: 'write' | 'read') =>
    page.evaluate(async (step) => {
      const database = new (window as unknown as { Dexie: typeof Dexie }).Dexie('baseline', {
        chromeTransactionDurability: 'strict',
      });
      database.version(1).stores({ tags: 'id' });
      const lines = (await document.querySelector('input')!.files![0]?.text())?.trimEnd().split('\n') ?? [];
      const start = performance.now();
      const tags = lines.flatMap((line) => JSON.parse(line).tag ?? []);
      const parsed = performance.now();
      await (step === 'write' ? database.table('tags').bulkPut(tags) : database.table('tags').toArray());
      return { parse: parsed - start, store: performance.now() - parsed };
    }, step);
  await load();
  await page.locator('input').setInputFiles(file);
  const written = await measure('write');
  await load();
  return { parse: written.parse, bulkPut: written.store, read: (await measure('read')).store };
}
