import { rmSync } from 'node:fs';
import { writeTree } from '../support/files';
import { test, type Browsers, type Studio } from '../support/studio';
import { baseline } from './baselines';
import { summaryOf } from './costs';
import { heapLevels } from './heap';
import { interactionFigures, savedEdits } from './interaction';
import { plantFile, plantFileOf, plantTags } from './plant';
import { applicationFolder, colleaguesFile, exportWorkbook } from './plant-sources';
import { checked, inTurns, percentile, printTable, verdictOf } from './probes';
import { NAME, deleteOpen, exchangeCosts, folderCosts, openingCosts, workingCosts } from './whole-project';

const FILE = `${NAME}.tagwright`;
const MEGABYTE = 2 ** 20;
/** A heap that has grown by more than this is not level. */
const LEVEL = 1.05;

interface Plant {
  readonly studio: Studio;
  readonly size: number;
  /** Holds its files. */
  readonly folder: string;
}

/** Writes a plant's files and starts a browser of its own. */
async function startPlant(browsers: Browsers, size: number, files: Parameters<typeof writeTree>[1]): Promise<Plant> {
  const folder = writeTree(test.info().outputPath(`${size}/files`), files);
  const studio = await browsers.start(undefined, ['--enable-precise-memory-info'], `${size}/profile`);
  studio.page.setDefaultTimeout(300_000);
  return { studio, size, folder };
}

async function discard({ studio, size }: Plant) {
  await studio.page.context().close();
  rmSync(test.info().outputPath(String(size)), { recursive: true });
}

function everySource(size: number) {
  const tags = plantTags(size);
  return {
    [FILE]: plantFileOf(tags),
    'Theirs.tagwright': colleaguesFile(tags),
    'Export.xlsx': exportWorkbook(tags),
    ...Object.fromEntries(Object.entries(applicationFolder(tags)).map(([file, text]) => [`Application/${file}`, text])),
  };
}

const target = (name: string, figure: number, limit: number) => [name, figure, limit, verdictOf(figure, limit)];

function printFigures(title: string, columns: Record<string, Record<string, number>>) {
  const all = Object.values(columns);
  printTable(
    [title, ...Object.keys(columns)],
    Object.keys(all[0]!).map((name) => [name, ...all.map((figures) => figures[name] ?? '')]),
  );
}

// Each project has the machine to itself, and has just been opened.
test('keys and edits', async ({ browsers }) => {
  const measure = async (size: number, flat = false) => {
    const plant = await startPlant(browsers, size, { [FILE]: plantFile(size, { flat }) });
    await openingCosts(plant.studio, plant.folder);
    await checked(plant.studio.page);
    const figures = await interactionFigures(plant.studio, size, flat);
    await discard(plant);
    return figures;
  };
  const [usual, keys, flat] = [await measure(25_000), await measure(250_000), await measure(50_000, true)];
  const named = (pattern: RegExp) => Object.keys(keys).filter((name) => pattern.test(name));
  const limited = (pattern: RegExp, limit: number) => named(pattern).map((name) => target(name, keys[name]!, limit));
  const compared = (pattern: RegExp, limit: number) =>
    named(pattern).map((name) =>
      target(name.replace('median (ms)', 'against 25,000 tags'), keys[name]! / usual[name]!, limit),
    );
  printTable(
    ['Keys and edits at 250,000 tags', 'Measured', 'Limit', 'Verdict'],
    [
      ...limited(/(Filter key|Used by|Selecting|Expanding).*95th/, 50),
      ...limited(/Bulk edit|Its undo/, Math.max(500, 100 * keys['Saved edit of Description, median (ms)']!)),
      ...limited(/scrolling/, 20),
      ...compared(/Rename of/, 2),
      ...compared(/Saved edit/, 1.5),
      ...limited(/Heap/, 2000),
    ],
  );
  printFigures('Tags', { '25,000': usual, '250,000': keys, '50,000 under one parent': flat });
});

test('whole-project operations', async ({ browsers }) => {
  const plants = [
    await startPlant(browsers, 25_000, everySource(25_000)),
    await startPlant(browsers, 250_000, everySource(250_000)),
  ];
  const largest = plants[1]!;
  const folders = await inTurns(plants, 2, ({ studio, folder }) => folderCosts(studio, folder));
  const plainPage = (await browsers.start(undefined, undefined, `${largest.size}/baseline`)).page;
  const plain = { parse: [] as number[], write: [] as number[], read: [] as number[] };
  const openings = await inTurns(plants, 3, async ({ studio, size, folder }, round) => {
    if (round > 0) await deleteOpen(studio, NAME);
    const costs = await openingCosts(studio, folder);
    await checked(studio.page);
    // The baselines follow each opening, so that they meet the same load of the machine.
    if (size === largest.size)
      for (const step of round === 0 ? (['parse', 'write', 'read'] as const) : (['parse', 'read'] as const))
        plain[step].push(await baseline(plainPage, `${folder}/${FILE}`, step));
    return costs;
  });
  await plainPage.context().close();
  // The export and the comparison need an edit to find.
  for (const { studio } of plants) {
    await studio.find('Station 77\\Pump 3\\Speed');
    await savedEdits(studio, 'Description', 1);
  }
  const work = await inTurns(plants, 2, async ({ studio, folder }) => ({
    ...(await exchangeCosts(studio, folder)),
    ...(await workingCosts(studio, folder)),
  }));
  const costsOf = (index: number) => ({
    ...summaryOf(openings[index]!),
    ...summaryOf(folders[index]!.map(({ costs }) => costs)),
    ...summaryOf(work[index]!),
  });
  const [usual, costs] = [costsOf(0), costsOf(1)];
  const heap = await heapLevels(largest.studio, NAME);
  for (const plant of plants) await discard(plant);

  const against = (name: string, words: string, times: number[], share: number) => {
    const median = percentile(times, 0.5);
    return target(`${name}, against ${words} of ${Math.round(median)} (ms)`, costs[name]!.time, median * share);
  };
  printTable(
    ['Opening and memory at 250,000 tags', 'Measured', 'Limit', 'Verdict'],
    [
      against('Reopen the stored project', "0.6 of Dexie's read", plain.read, 0.6),
      against('First save', "a 15th of Dexie's `bulkPut`", plain.write, 1 / 15),
      against('Open a project file', '5 times a `JSON.parse`', plain.parse, 5),
      target('Heap when read from a folder (bytes a tag)', folders[1]![0]!.heap / largest.size, 2000),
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
      const small = usual[name]!;
      const [slower, larger] = [time / small.time, peak / small.peak];
      return [name, small.time, time, slower, peak / MEGABYTE, larger, verdictOf(Math.max(slower, larger), 12), pause];
    }),
  );
});

// With stamps, the file of this many tags would be over the limit of 512 MB. Its Tags.ini is over it even without.
test('1,000,000 tags', async ({ browsers }) => {
  const plant = await startPlant(browsers, 1_000_000, { [FILE]: plantFile(1_000_000, { bare: true }) });
  const { studio, size, folder } = plant;
  const opening = await openingCosts(studio, folder);
  printFigures('Tags', { '1,000,000': await interactionFigures(studio, size, false) });
  printTable(
    ['1,000,000 tags', 'Time (ms)', 'Peak heap (MB)', 'Pause (ms)'],
    Object.entries({ ...opening, ...(await workingCosts(studio, folder, false)) }).map(
      ([name, { time, peak, pause }]) => [name, time, peak / MEGABYTE, pause],
    ),
  );
  await discard(plant);
});
