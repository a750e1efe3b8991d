import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import type Dexie from 'dexie';
import { ROOT, writeTree } from '../support/files';
import { heapBytes, percentile } from './probes';

/** What the plain ways cost for the same project file in the same browser: parsing its lines, and a Dexie row for each tag. */
export async function baselines(page: Page, file: string) {
  const folder = writeTree(path.dirname(file), { 'baseline.html': '<input type="file">' });
  const measure = async (step: 'parse' | 'write' | 'read') => {
    await page.goto(pathToFileURL(path.join(folder, 'baseline.html')).href);
    await page.addScriptTag({ path: path.join(ROOT, 'node_modules/dexie/dist/dexie.js') });
    if (step !== 'read') await page.locator('input').setInputFiles(file);
    await heapBytes(page);
    return page.evaluate(async (step) => {
      const database = new (window as unknown as { Dexie: typeof Dexie }).Dexie('baseline', {
        chromeTransactionDurability: 'strict',
      });
      database.version(1).stores({ tags: 'id' });
      const lines = (await document.querySelector('input')!.files![0]?.text())?.trimEnd().split('\n') ?? [];
      const start = performance.now();
      const tags = lines.flatMap((line) => JSON.parse(line).tag ?? []);
      const parsed = performance.now();
      if (step !== 'parse')
        await (step === 'write' ? database.table('tags').bulkPut(tags) : database.table('tags').toArray());
      return step === 'parse' ? parsed - start : performance.now() - parsed;
    }, step);
  };
  const median = async (step: 'parse' | 'read') =>
    percentile([await measure(step), await measure(step), await measure(step)], 0.5);
  return { parse: await median('parse'), bulkPut: await measure('write'), read: await median('read') };
}
