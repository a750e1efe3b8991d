import path from 'node:path';
import { Comparison } from '../../shared/compare/comparison';
import { Refusal } from '../../shared/errors';
import { utf8 } from '../../shared/formats/encoding';
import { readListFile } from '../../shared/import/list-file';
import { understand } from '../../shared/import/reading';
import { Project } from '../../shared/model/project';
import { changeSteps, type Step } from '../../shared/sync/change-sheet';
import { changeSheetPage } from '../../shared/sync/change-sheet-page';
import { planSync } from '../../shared/sync/sync-plan';
import { finish } from '../../shared/task';
import { counted } from '../../shared/text';
import { realLocation } from '../disk/write-files';
import { openProject, print, printable, readOneFile, warn, writeOutput } from './output';
import { readingChoices, type ReadingOptions } from './reading-options';

function printSteps(steps: readonly Step[]): void {
  for (const [index, { action, tag, tab, field, before = '', after = '', reason = '' }] of steps.entries())
    print([String(index + 1), action, tag, tab, field, before, after, reason].map(printable).join('\t').trimEnd());
}

async function writeSheet(target: string, source: string, steps: readonly Step[], workbook?: string): Promise<void> {
  if (!/\.html?$/i.test(target)) throw new Refusal(`${target}: a change sheet is an .html file.`);
  await writeOutput(
    target,
    utf8(changeSheetPage({ project: path.parse(source).name, date: new Date(), workbook }, steps)),
  );
}

export async function changes(source: string, options: { out?: string; json?: boolean }): Promise<void> {
  const project = await openProject(source);
  const steps = finish(changeSteps(project, finish(Comparison.sinceOpened(project))));
  if (options.out !== undefined) await writeSheet(options.out, source, steps);
  if (options.json) print(JSON.stringify(steps, null, 2));
  else printSteps(steps);
}

export async function sync(
  source: string,
  exported: string,
  options: ReadingOptions & { out: string; changeSheet?: string; json?: boolean },
): Promise<void> {
  const { out, changeSheet, json } = options;
  if ((await realLocation(out)) === (await realLocation(exported)))
    throw new Refusal(`${out}: the copy must not replace the export.`);
  if (path.extname(out).toLowerCase() !== path.extname(exported).toLowerCase())
    throw new Refusal(`${out}: the copy has the export's own extension.`);
  const project = await openProject(source);
  const { name, bytes } = await readOneFile(exported);
  const plan = finish(
    planSync(project, understand(new Project(), finish(readListFile(name, bytes)), readingChoices(options))),
  );
  const { cells, newRows, steps, warnings } = plan;
  const copy = finish(plan.write());
  if (changeSheet !== undefined) await writeSheet(changeSheet, source, steps, path.basename(out));
  await writeOutput(out, copy);
  for (const warning of warnings) warn(`warning: ${warning}`);
  if (json) return print(JSON.stringify({ cells, steps }, null, 2));
  print(`Wrote ${out} and read it back: ${counted(cells.length, 'cell')}, ${counted(newRows, 'new row')}.`);
  print(`To enter by hand: ${counted(steps.length, 'step')}.`);
  printSteps(steps);
}
