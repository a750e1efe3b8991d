import { InputError, place } from '../../shared/errors';
import { problemsOf } from '../../shared/formats/problems';
import { openSource, type FileSource } from '../../shared/formats/source';
import type { Project } from '../../shared/model/project';
import type { Notice } from '../../shared/model/records';
import { finish } from '../../shared/task';
import { readSource } from '../disk/read-source';
import type { Repair } from '../../shared/import/incoming';
import type { ImportPlan } from '../../shared/import/plan';
import { quoted } from '../../shared/text';
import { planWrite, writeFiles } from '../disk/write-files';
import { readingChoices, type ReadingOptions } from './reading-options';

/** The exit code for errors, differences, conflicts or a failed scenario. */
export const FOUND = 1;

/** Text from a file must not be able to move the cursor or break a table's rows. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

export function warn(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function warnOf(problems: readonly Notice[]): void {
  for (const { file, line, severity, message } of problems) warn(`${place(file, line)}: ${severity}: ${message}`);
}

export function reportImport(notices: readonly Notice[], repairs: readonly Repair[]): void {
  warnOf(notices);
  for (const { file, line, original, repaired, reason } of repairs)
    warn(`${place(file, line)}: repaired: ${quoted(original)} becomes ${quoted(repaired)}. ${reason}`);
}

/** Opens a SOURCE argument, and reports what was wrong in it. */
export async function openProject(
  source: string,
  options: ReadingOptions = {},
  reportsProblems = true,
): Promise<Project> {
  const onImport = ({ notices, repairs }: ImportPlan): void =>
    reportImport(
      notices.filter(({ severity }) => severity === 'warning'),
      repairs,
    );
  const project = finish(openSource(await readSource(source), readingChoices(options), onImport));
  if (reportsProblems) warnOf(problemsOf(project));
  return project;
}

export async function readOneFile(location: string): Promise<FileSource> {
  const source = await readSource(location);
  if (source.kind === 'folder') throw new InputError(location, 'this is a folder, and a file is needed.');
  return source;
}

/** Writes a file whole, keeping a backup of one that it replaces. */
export async function writeOutput(location: string, bytes: Uint8Array, keepsBackup = true): Promise<void> {
  for (const backup of await writeFiles([await planWrite(location, bytes)], { backups: keepsBackup }))
    warn(`The earlier file is kept as ${backup}`);
}

/** For the change log. */
export function userName(): string {
  return process.env.TAGWRIGHT_USER ?? process.env.USERNAME ?? process.env.USER ?? '';
}
