import { stat } from 'node:fs/promises';
import { Comparison } from '../../shared/compare/comparison';
import { Refusal } from '../../shared/errors';
import { projectFileBytes } from '../../shared/formats/export';
import { PROJECT_EXTENSION } from '../../shared/formats/project-file';
import { planFileImport } from '../../shared/import/open-list';
import type { ClashRule } from '../../shared/import/placement';
import { review } from '../../shared/links/review';
import { remembered, signatureOf } from '../../shared/log/change-log';
import { Project } from '../../shared/model/project';
import { finish } from '../../shared/task';
import { counted } from '../../shared/text';
import { ifPresent } from '../disk/disk-errors';
import { printDifferences } from './differences';
import { tagIn } from './links';
import { FOUND, openProject, readOneFile, reportImport, userName, warn, writeOutput } from './output';
import { readingChoices, type ReadingOptions } from './reading-options';

export interface ImportOptions extends ReadingOptions {
  under?: string;
  onClash: ClashRule;
  empty?: 'keep' | 'clear';
  removeMissing?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export async function importFile(target: string, location: string, options: ImportOptions): Promise<void> {
  if (!target.toLowerCase().endsWith(PROJECT_EXTENSION))
    throw new Refusal(`${target}: an import goes into a ${PROJECT_EXTENSION} file. Make one with "tagwright convert".`);
  const exists = await ifPresent(stat(target));
  const project = exists ? await openProject(target) : new Project();
  const plan = finish(
    planFileImport(project, await readOneFile(location), {
      ...readingChoices(options),
      emptyClears: options.empty && options.empty === 'clear',
      under: options.under === undefined ? undefined : tagIn(project, options.under),
      onClash: options.onClash,
      removeMissing: options.removeMissing,
    }),
  );
  reportImport(plan.notices, plan.repairs);
  if (plan.notices.some(({ severity }) => severity === 'error')) process.exitCode = FOUND;
  if (plan.isStopped) warn(`Stopped by ${counted(plan.clashes, 'clash', 'clashes')}. Nothing was imported.`);
  else if (plan.clashes > 0 && options.onClash === 'skip')
    warn(`Skipped, as the project has them: ${counted(plan.clashes, 'row')}.`);

  const { change, breaks, shifts } = review(project, plan.change);
  for (const { tag, field, message } of [...breaks, ...shifts]) warn(`warning: ${tag}, ${field}: ${message}`);
  const comparison = finish(Comparison.of(project, change));
  printDifferences(comparison, options.json);
  if (options.dryRun || change.edits.length === 0) return;
  project.apply(remembered(project, change, signatureOf(userName())));
  await writeOutput(target, finish(projectFileBytes(project)));
  if (!exists) warn(`${target} did not exist, and was created.`);
}
