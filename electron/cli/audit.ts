import { stat } from 'node:fs/promises';
import { Checker } from '../../shared/checks/checker';
import { SEVERITIES, subjectOf } from '../../shared/checks/rule';
import { groupBy } from '../../shared/collections';
import { Comparison } from '../../shared/compare/comparison';
import { diff } from '../../shared/compare/diff';
import { sha256 } from '../../shared/digest';
import { Refusal } from '../../shared/errors';
import { projectFileBytes } from '../../shared/formats/export';
import { projectNameFor } from '../../shared/formats/source';
import { checkpointsOf, findCheckpoint, restoreCheckpoint } from '../../shared/log/checkpoints';
import type { Project } from '../../shared/model/project';
import { auditReport } from '../../shared/report/report';
import { utf8 } from '../../shared/formats/encoding';
import { finish } from '../../shared/task';
import { counted, quoted } from '../../shared/text';
import { ifPresent } from '../disk/disk-errors';
import { readSource } from '../disk/read-source';
import { printDifferences } from './differences';
import { FOUND, openProject, print, printable, writeOutput } from './output';
import type { ReadingOptions } from './reading-options';

const MAX_ALIKE = 3;

interface Options extends ReadingOptions {
  json?: boolean;
}

export async function check(source: string, options: Options): Promise<void> {
  const { open, waived } = finish(new Checker(await openProject(source, options, false)).run());
  const problems = open.map((it) => ({
    rule: it.rule.id,
    severity: it.severity,
    tag: it.node?.fullName ?? '',
    field: it.field,
    message: it.subject ? `${it.subject}: ${it.message}` : it.message,
  }));
  if (open.some(({ severity }) => severity === 'error')) process.exitCode = FOUND;
  if (options.json) return print(JSON.stringify(problems, null, 2));
  // A thousand tags with one fault are one fact, and must not bury the others.
  for (const alike of groupBy(open, ({ rule, message }) => `${rule.id} ${message}`).values()) {
    for (const it of alike.slice(0, MAX_ALIKE))
      print(
        printable(
          `${it.severity.padEnd(8)} ${[subjectOf(it), it.field].filter(Boolean).join(', ')}: ${it.message} [${it.rule.id}]`,
        ),
      );
    if (alike.length > MAX_ALIKE)
      print(`         and the same in ${counted(alike.length - MAX_ALIKE, 'more place')}, which --json lists`);
  }
  const totals = SEVERITIES.map((severity) => counted(open.filter((it) => it.severity === severity).length, severity));
  print(`${totals.join(', ')}, ${waived.length} waived`);
}

/** A source, or a project as it was at a checkpoint. A file that has an @ in its name comes first. */
async function openSide(argument: string, options: ReadingOptions): Promise<Project> {
  const [, source, name] = /^(.+\.tagwright)@(.+)$/is.exec(argument) ?? [];
  if (source === undefined || name === undefined || (await ifPresent(stat(argument))))
    return openProject(argument, options);
  const project = await openProject(source, options);
  const checkpoint = findCheckpoint(project, name);
  const names = checkpointsOf(project).map((it) => quoted(it.name));
  if (!checkpoint)
    throw new Refusal(`${source} has no checkpoint named ${quoted(name)}. It has ${names.join(', ') || 'none'}.`);
  project.apply(await restoreCheckpoint(project, checkpoint, finish));
  return project;
}

function compare(old: Project, current: Project): Comparison {
  return finish(Comparison.of(old, finish(diff(old, current))));
}

export async function diffSources(old: string, current: string, options: Options): Promise<void> {
  const comparison = compare(await openSide(old, options), await openSide(current, options));
  if (comparison.differences.length + comparison.others.length > 0) process.exitCode = FOUND;
  printDifferences(comparison, options.json);
}

export async function report(
  location: string,
  options: ReadingOptions & { out: string; against?: string; area?: string },
): Promise<void> {
  const { out, against, area } = options;
  if (!/\.html?$/i.test(out))
    throw new Refusal(`${out}: a report is an .html file. Print it from a browser to get a PDF.`);
  const [source, project] = [await readSource(location), await openProject(location, options)];
  if (area !== undefined && project.tree.areas.count(area) === 0)
    throw new Refusal(
      `No tag has the area ${quoted(area)}. The areas are ${project.tree.areas
        .list()
        .map(({ label }) => quoted(label))
        .join(', ')}.`,
    );
  const page = auditReport(project, {
    name: projectNameFor(source),
    date: new Date(),
    digest: await sha256(source.kind === 'file' ? source.bytes : finish(projectFileBytes(project))),
    digestOf: source.kind === 'file' ? source.name : `the project file that ${source.name} converts to`,
    area,
    baseline:
      against === undefined
        ? undefined
        : {
            name: against.split(/[\\/]/).findLast(Boolean) ?? against,
            comparison: compare(await openSide(against, options), project),
          },
  });
  await writeOutput(out, utf8(finish(page)));
  print(`Wrote ${out}`);
}
