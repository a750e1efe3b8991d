import { stat } from 'node:fs/promises';
import path from 'node:path';
import { createInterface } from 'node:readline/promises';
import { Refusal } from '../../shared/errors';
import { projectFileBytes, settingsFolderFiles, tagsIniBytes } from '../../shared/formats/export';
import { PROJECT_EXTENSION } from '../../shared/formats/project-file';
import type { Project } from '../../shared/model/project';
import { finish } from '../../shared/task';
import { sourceRoot } from '../disk/read-source';
import { isApplicationFolder, planWrite, realLocation, writeFiles, type PlannedWrite } from '../disk/write-files';
import { openProject, print, warn } from './output';
import { tableBytes, tableFor } from '../../shared/formats/tag-table';
import type { ReadingOptions } from './reading-options';

export interface ConvertOptions extends ReadingOptions {
  out: string;
  force?: boolean;
}

async function isFolderTarget(target: string): Promise<boolean> {
  if (/[\\/]$/.test(target) || path.extname(target) === '') return true;
  return stat(target).then(
    (found) => found.isDirectory(),
    () => false,
  );
}

async function planFile(project: Project, target: string): Promise<PlannedWrite> {
  const extension = path.extname(target).toLowerCase();
  if (extension === PROJECT_EXTENSION) return planWrite(target, finish(projectFileBytes(project)));
  if (extension === '.csv' || extension === '.xlsx') {
    const format = extension === '.csv' ? 'csv' : 'xlsx';
    const table = finish(tableFor(project, project.tree.root.descendants(), format));
    for (const omission of table.omissions) warn(`${target}: ${omission}`);
    return planWrite(target, finish(tableBytes(table, format)));
  }
  if (extension !== '.ini') {
    throw new Refusal(
      `${target}: the target must be a .tagwright file, an .ini, .csv or .xlsx file, or a folder. End a folder's name with a slash if it has a dot.`,
    );
  }
  if (project.files.size > 0) warn(`${target} holds the tags only. Convert to a folder to get the settings files too.`);
  return planWrite(target, finish(tagsIniBytes(project)));
}

async function confirmReplacing(files: readonly string[]): Promise<void> {
  const subject = `This would replace ${files.join(', ')}, in the source or in a VTScada application.`;
  if (!process.stdin.isTTY) throw new Refusal(`${subject} Add --force to do so; a backup is kept.`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const reply = await terminal.question(`${subject} A backup is kept. Go on? [y/N] `).finally(() => terminal.close());
  if (!/^y(es)?$/i.test(reply.trim())) throw new Refusal('Nothing was written.');
}

export async function convert(source: string, { out, force, ...reading }: ConvertOptions): Promise<void> {
  const project = await openProject(source, reading);
  const toFolder = await isFolderTarget(out);
  const plan = toFolder
    ? await Promise.all(
        finish(settingsFolderFiles(project)).map((file) => planWrite(path.join(out, file.path), file.bytes)),
      )
    : [await planFile(project, out)];

  const origin = await realLocation(await sourceRoot(source));
  const isInSource = (target: string): boolean => target === origin || target.startsWith(path.join(origin, path.sep));
  const intoApplication = toFolder && (await isApplicationFolder(out));
  const atRisk = plan.filter(({ effect, target }) => effect === 'replace' && (intoApplication || isInSource(target)));
  if (atRisk.length > 0 && !force) await confirmReplacing(atRisk.map(({ target }) => target));

  for (const backup of await writeFiles(plan)) warn(`The earlier file is kept as ${backup}`);
  for (const { target, effect } of plan) print(`${effect === 'none' ? 'Unchanged' : 'Wrote'} ${target}`);
}
