import { deepEqual } from '../collections';
import type { Configuration } from '../compare/diff';
import { sha256 } from '../digest';
import { Refusal } from '../errors';
import { writeProjectFile } from '../formats/project-file';
import { editedId, makeChange, type Change, type Edit } from '../model/change';
import type { Project } from '../model/project';
import {
  CONFIGURATION_KINDS,
  isConfiguration,
  randomId,
  type Checkpoint,
  type Earlier,
  type Records,
  type ConfigurationKind,
  type Signature,
} from '../model/records';
import type { Task } from '../task';
import { compareCodeUnits, fold, quoted } from '../text';

// A checkpoint holds only the records that have been edited since, so it costs nothing to make and little to keep.

export type Run = <Result>(task: Task<Result>) => Promise<Result> | Result;

export function earlierOf(checkpoint: string, edit: Edit): Earlier {
  const of = editedId(edit);
  return { id: `${checkpoint}:${edit.kind}:${of}`, checkpoint, kind: edit.kind, of, record: edit.before } as Earlier;
}

export function keepingCheckpoints(project: Project, change: Change): Change {
  if (project.checkpoints.size === 0) return change;
  const more: Edit[] = [];
  const leaving = new Set(
    change.edits.flatMap((edit) => (edit.kind === 'checkpoint' && !edit.after ? editedId(edit) : [])),
  );
  for (const checkpoint of project.checkpoints.keys())
    for (const edit of leaving.has(checkpoint) ? [] : change.edits) {
      if (!isConfiguration(edit.kind)) continue;
      const after = earlierOf(checkpoint, edit);
      const kept = project.earlier.get(after.id);
      if (!kept) more.push({ kind: 'earlier', after });
      else if (deepEqual(kept.record, edit.after)) more.push({ kind: 'earlier', before: kept });
    }
  return { ...change, edits: change.edits.concat(more) };
}

/** Newest first. */
export function checkpointsOf({ checkpoints }: Project): Checkpoint[] {
  return [...checkpoints.values()].sort((a, b) => compareCodeUnits(b.time, a.time));
}

export function findCheckpoint(project: Project, name: string): Checkpoint | undefined {
  return checkpointsOf(project).find((it) => fold(it.name) === fold(name.trim()));
}

const keptFor = ({ earlier }: Project, { id }: Checkpoint): Earlier[] =>
  [...earlier.values()].filter(({ checkpoint }) => checkpoint === id);

export function configurationAt(project: Project, checkpoint?: Checkpoint): Configuration {
  const records = project.records();
  const kept = checkpoint ? keptFor(project, checkpoint) : [];
  const lists = CONFIGURATION_KINDS.map((kind) => {
    const replaced = new Map(kept.filter((it) => it.kind === kind).map(({ of, record }) => [of, record]));
    const all: readonly Records[ConfigurationKind][] = records[kind];
    return [kind, [...all.filter(({ id }) => !replaced.has(id)), ...replaced.values()].filter(Boolean)];
  });
  return Object.fromEntries(lists) as Configuration;
}

async function digestAt(project: Project, run: Run, checkpoint?: Checkpoint): Promise<string> {
  return sha256(await run(writeProjectFile(configurationAt(project, checkpoint))));
}

export async function addCheckpoint(project: Project, name: string, signature: Signature, run: Run): Promise<Change> {
  if (name.trim() === '') throw new Refusal('A checkpoint needs a name.');
  if (findCheckpoint(project, name)) throw new Refusal(`There is already a checkpoint named ${quoted(name.trim())}.`);
  const after = { id: randomId(), name: name.trim(), ...signature, digest: await digestAt(project, run) };
  return makeChange(`Add the checkpoint ${quoted(after.name)}`, [{ kind: 'checkpoint', after }]);
}

export function removeCheckpoint(project: Project, before: Checkpoint): Change {
  const kept = keptFor(project, before).map((it): Edit => ({ kind: 'earlier', before: it }));
  return { label: `Delete the checkpoint ${quoted(before.name)}`, edits: [{ kind: 'checkpoint', before }, ...kept] };
}

/** The change that gives the project the configuration that it had at a checkpoint. */
export async function restoreCheckpoint(project: Project, checkpoint: Checkpoint, run: Run): Promise<Change> {
  if ((await digestAt(project, run, checkpoint)) !== checkpoint.digest)
    throw new Refusal(
      `The checkpoint ${quoted(checkpoint.name)} cannot be rebuilt, because the project file has since been edited or merged outside Tagwright. Compare with a saved copy instead.`,
    );
  const edits = keptFor(project, checkpoint).map(
    ({ kind, of, record }) => ({ kind, before: project.record(kind, of), after: record }) as Edit,
  );
  return makeChange(`Restore the checkpoint ${quoted(checkpoint.name)}`, edits);
}
