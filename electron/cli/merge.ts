import { stat } from 'node:fs/promises';
import { InputError } from '../../shared/errors';
import { projectFileBytes } from '../../shared/formats/export';
import { review } from '../../shared/links/review';
import { remembered } from '../../shared/log/change-log';
import { noticeOf, type Side } from '../../shared/merge/conflicts';
import { merge } from '../../shared/merge/merge';
import { additions } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import { finish } from '../../shared/task';
import { counted } from '../../shared/text';
import { ifPresent } from '../disk/disk-errors';
import { FOUND, openProject, print, printable, warn, writeOutput } from './output';

interface Options {
  out: string;
  prefer?: Side;
  backup: boolean;
  json?: boolean;
}

/** A damaged line would read as a tag that one side has deleted. */
async function openWhole(source: string): Promise<Project> {
  const project = await openProject(source);
  const damage = [...project.notices.values()].find(
    ({ severity, file }) => severity === 'error' && source.endsWith(file),
  );
  if (damage)
    throw new InputError(
      source,
      'it is damaged, and what is missing from it would count as deleted. Nothing was merged.',
      damage.line,
    );
  return project;
}

export async function mergeSources(
  base: string,
  ours: string,
  theirs: string,
  { out, prefer, backup, json }: Options,
): Promise<void> {
  // Git gives an empty base for a file that both branches added.
  const hasNoBase = (await ifPresent(stat(base)))?.size === 0;
  const projects = {
    base: hasNoBase ? new Project() : await openWhole(base),
    ours: await openWhole(ours),
    theirs: await openWhole(theirs),
  };
  const project = projects.ours;
  const { change: proposed, conflicts } = finish(merge(projects, () => prefer));
  const { change, breaks, shifts } = review(project, proposed);
  for (const { tag, field, message } of [...breaks, ...shifts]) warn(`warning: ${tag}, ${field}: ${message}`);
  project.apply(remembered(project, change));
  const left = prefer ? [] : conflicts;
  project.apply(
    additions('Note the conflicts', { notice: left.map(noticeOf).filter(({ id }) => !project.notices.has(id)) }),
  );
  await writeOutput(out, finish(projectFileBytes(project)), backup);
  if (left.length > 0) process.exitCode = FOUND;
  if (json)
    return print(
      JSON.stringify(
        conflicts.map(({ id, tag, ...conflict }) => conflict),
        null,
        2,
      ),
    );
  for (const it of conflicts)
    print(
      [`conflict  ${it.name}, ${it.field}`, `  ours:   ${it.ours}`, `  theirs: ${it.theirs}`]
        .flatMap((text) => text.replaceAll('\n', '\n          ').split('\n'))
        .map(printable)
        .join('\n'),
    );
  print(
    conflicts.length === 0
      ? 'Merged without a conflict.'
      : `${counted(conflicts.length, 'conflict')}. In each, ${prefer ?? 'ours'} stands${prefer ? '' : ', and the project lists it as a problem'}.`,
  );
}
