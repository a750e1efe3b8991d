import { place } from '../../shared/errors';
import { problemsOf } from '../../shared/formats/problems';
import { openSource } from '../../shared/formats/source';
import type { Project } from '../../shared/model/project';
import type { Notice } from '../../shared/model/records';
import { finish } from '../../shared/task';
import { readSource } from '../disk/read-source';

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

/** Opens a SOURCE argument, and reports what was wrong in it. */
export async function openProject(source: string): Promise<Project> {
  const project = finish(openSource(await readSource(source)));
  warnOf(problemsOf(project));
  return project;
}
