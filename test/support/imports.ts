import { Comparison } from '../../shared/compare/comparison';
import { tableBytes, tableFor, type TableFormat } from '../../shared/formats/tag-table';
import { planFileImport } from '../../shared/import/open-list';
import type { Change } from '../../shared/model/change';
import { keepingOriginals } from '../../shared/model/originals';
import { Project } from '../../shared/model/project';
import { finish } from '../../shared/task';

type Choices = Parameters<typeof planFileImport>[2];

export function commit(project: Project, change: Change) {
  project.apply(keepingOriginals(project, change));
}

/** Imports a file, and gives what happened in words. */
export function importInto(project: Project, content: string | Uint8Array, choices: Choices = {}, name = 'list.csv') {
  const plan = finish(planFileImport(project, { name, bytes: Buffer.from(content) }, choices));
  const comparison = finish(Comparison.of(project, plan.change));
  const changes = comparison.differences.map((it) =>
    [
      `${it.kind} ${it.name}`,
      ...(it.before && it.after
        ? comparison.fieldsOf(it).map(({ field, before, after }) => `${field}: ${before} > ${after}`)
        : []),
    ].join('; '),
  );
  project.apply(plan.change);
  const said = (severity: string) =>
    plan.notices.filter((it) => it.severity === severity).map(({ line, message }) => `${line}: ${message}`);
  return { plan, changes, errors: said('error'), warnings: said('warning') };
}

export function imported(content: string | Uint8Array, choices?: Choices, name?: string) {
  const project = new Project();
  return { project, ...importInto(project, content, choices, name), tags: contentOf(project) };
}

/** Each tag's type and parameters, by full name. */
export function contentOf({ tree }: Project) {
  return Object.fromEntries(
    tree.root
      .descendants()
      .map(({ fullName, tag }) => [
        fullName,
        { type: tag.type, ...tag.params, ...(tag.disabled && { disabled: true }) },
      ]),
  );
}

export function exportOf(project: Project, format: TableFormat, nodes = project.tree.root.descendants()) {
  return Buffer.from(finish(tableBytes(finish(tableFor(project, nodes, format)), format)));
}
