import { InputError } from '../errors';
import { Project } from '../model/project';
import type { Task } from '../task';
import { readListFile } from './list-file';
import { planImport, type ImportOptions, type ImportPlan } from './plan';
import { incomingList, understand, type ReadingChoices } from './reading';

/** From a file's bytes to what importing it would do, for a caller that asks no questions on the way. */
export function* planFileImport(
  project: Project,
  file: { readonly name: string; readonly bytes: Uint8Array },
  choices: ReadingChoices & Omit<ImportOptions, 'label'> = {},
): Task<ImportPlan> {
  const reading = understand(project, yield* readListFile(file.name, file.bytes, choices), choices);
  return yield* planImport(project, yield* incomingList(project, reading), {
    ...choices,
    label: `Import ${file.name}`,
  });
}

/** A new project of an import's tags. The rows that were left out stay with it, as problems. */
export function projectOfImport(name: string, { change, notices }: ImportPlan): Task<Project> {
  const errors = notices.filter(({ severity }) => severity === 'error');
  const [first] = errors;
  if (first && change.edits.length === 0)
    throw new InputError(name, `no row gives a tag. ${first.message}`, first.line);
  return Project.from({ ...change, edits: change.edits.concat(errors.map((after) => ({ kind: 'notice', after }))) });
}
