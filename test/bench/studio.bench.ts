import { rmSync } from 'node:fs';
import os from 'node:os';
import { writeTree } from '../support/files';
import { test, type Browsers, type Studio } from '../support/studio';
import { baselines } from './baselines';
import { heapLevels } from './heap';
import { interactionFigures } from './interaction';
import { plantFile } from './plant';
import { printTable, verdictOf } from './probes';
import { openingCosts, quickerOf, workingCosts, type Cost } from './whole-project';

const MEGABYTE = 2 ** 20;
/** A heap that has grown by more than this is not level. */
const LEVEL = 1.05;

/** Gives a fresh browser and the plant's file to `measure`, and frees the disk afterwards. */
async function withPlant<Result>(
  browsers: Browsers,
  bytes: Uint8Array,
  measure: (studio: Studio, file: string) => Promise<Result>,
) {
  const folder = writeTree(test.info().outputPath('files'), { 'Plant.tagwright': bytes });
  const studio = await browsers.start(undefined, ['--enable-precise-memory-info']);
  studio.page.setDefaultTimeout(300_000);
  const result = await measure(studio, `${folder}/Plant.tagwright`);
  await studio.page.context().close();
  for (const used of [folder, test.info().outputPath('profile')]) rmSync(used, { recursive: true });
  return result;
}

const target = (name: string, figure: number, limit: number) => [name, figure, limit, verdictOf(figure, limit)];

function printFigures(title: string, columns: Record<string, Record<string, number>>) {
  const all = Object.values(columns);
  printTable(
    [title, ...Object.keys(columns)],
    Object.keys(all[0]!).map((name) => [name, ...all.map((figures) => figures[name] ?? '')]),
  );
}

test.beforeAll(() =>
  console.log(`${os.cpus().length} × ${os.cpus()[0]?.model}, ${Math.round(os.totalmem() / 2 ** 30)} GiB\n`),
);

test('25,000 and 250,000 tags', async ({ browsers }) => {
  const measure = (size: number) =>
    withPlant(browsers, plantFile(size), async (studio, file) => {
      const opening = await openingCosts(studio, file, 'Plant', 3);
      const keys = await interactionFigures(studio, size, false);
      const work = () => workingCosts(studio, file, 'Plant');
      const costs: Record<string, Cost> = { ...opening, ...quickerOf(await work(), await work()) };
      const isLarge = size === 250_000;
      const heap = isLarge ? await heapLevels(studio, 'Plant') : undefined;
      return { keys, costs, heap, plain: isLarge ? await baselines(studio.page, file) : undefined };
    });
  const [usual, large] = [await measure(25_000), await measure(250_000)];
  const flat = await withPlant(browsers, plantFile(50_000, { flat: true }), async (studio, file) => {
    await studio.openFile(file);
    return interactionFigures(studio, 50_000, true);
  });

  const { keys, costs } = large;
  const [heap, plain] = [large.heap!, large.plain!];
  const against = (name: string, words: string, baseline: number, share: number) =>
    target(`${name}, against ${words} of ${Math.round(baseline)} (ms)`, costs[name]!.time, baseline * share);
  const named = (pattern: RegExp) => Object.keys(keys).filter((name) => pattern.test(name));
  const limited = (pattern: RegExp, limit: number) => named(pattern).map((name) => target(name, keys[name]!, limit));
  const compared = (pattern: RegExp, limit: number) =>
    named(pattern).map((name) =>
      target(name.replace('median (ms)', 'against 25,000 tags'), keys[name]! / usual.keys[name]!, limit),
    );
  printTable(
    ['Target at 250,000 tags', 'Measured', 'Limit', 'Verdict'],
    [
      against('Reopen the stored project', "0.6 of Dexie's read", plain.read, 0.6),
      against('First save', "a 15th of Dexie's `bulkPut`", plain.bulkPut, 1 / 15),
      against('Open a project file', '5 times a `JSON.parse`', plain.parse, 5),
      ...limited(/(Filter key|Used by|Selecting|Expanding).*95th/, 50),
      ...limited(/Bulk edit|Its undo/, Math.max(500, 100 * keys['Saved edit of Description, median (ms)']!)),
      ...limited(/scrolling/, 20),
      ...compared(/Rename of/, 2),
      ...compared(/Saved edit/, 1.5),
      ...limited(/Heap/, 2000),
      target('Heap after 1,000 edits (MB)', heap.edited / MEGABYTE, (heap.opened * LEVEL) / MEGABYTE),
      target('Heap after ten project switches more (MB)', heap.switched / MEGABYTE, (heap.opened * LEVEL) / MEGABYTE),
    ],
  );
  printTable(
    [
      'Ten times the tags',
      '25,000 (ms)',
      '250,000 (ms)',
      'Times',
      'Peak heap (MB)',
      'Times',
      'Within 12',
      'Pause (ms)',
    ],
    Object.entries(costs).map(([name, { time, peak, pause }]) => {
      const small = usual.costs[name]!;
      const [slower, larger] = [time / small.time, peak / small.peak];
      return [name, small.time, time, slower, peak / MEGABYTE, larger, verdictOf(Math.max(slower, larger), 12), pause];
    }),
  );
  printFigures('Tags', { '25,000': usual.keys, '250,000': keys, '50,000 under one parent': flat });
});

// With stamps, the file of this many tags would be over the limit of 512 MB. Its Tags.ini is over it even without.
test('1,000,000 tags', ({ browsers }) =>
  withPlant(browsers, plantFile(1_000_000, { bare: true }), async (studio, file) => {
    const opening = await openingCosts(studio, file, 'Plant', 1);
    printFigures('Tags', { '1,000,000': await interactionFigures(studio, 1_000_000, false) });
    printTable(
      ['1,000,000 tags', 'Time (ms)', 'Peak heap (MB)', 'Pause (ms)'],
      Object.entries({ ...opening, ...(await workingCosts(studio, file, 'Plant', false)) }).map(
        ([name, { time, peak, pause }]) => [name, time, peak / MEGABYTE, pause],
      ),
    );
  }));
