import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import type Dexie from 'dexie';
import { ROOT, writeTree } from '../support/files';
import { heapBytes } from './probes';

/** What a plain way costs for a project file: parsing its lines, or writing or reading a Dexie row for each tag. */
export async function baseline(page: Page, file: string, step: 'parse' | 'write' | 'read') {
  const folder = writeTree(path.dirname(file), { 'baseline.html': '<input type="file">' });
  await page.goto(pathToFileURL(path.join(folder, 'baseline.html')).href);
  await page.addScriptTag({ path: path.join(ROOT, 'node_modules/dexie/dist/dexie.js') });
  if (step !== 'read') await page.locator('input').setInputFiles(file);
  await heapBytes(page);
  const time = await page.evaluate(async (step) => {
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
  // Its garbage would otherwise be collected during the next measure.
  await heapBytes(page);
  return time;
}
