import { getOrAdd } from '../../shared/collections';
import { editsToOpened } from '../../shared/compare/as-opened';
import { Comparison } from '../../shared/compare/comparison';
import { diff } from '../../shared/compare/diff';
import { checkpointsOf, configurationAt, restoreCheckpoint } from '../../shared/log/checkpoints';
import { additions, type Edit } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import type { Checkpoint } from '../../shared/model/records';
import type { Runner } from '../state/feedback';
import type { Session } from '../state/session';

/** A state of a configuration. One with neither a checkpoint nor a project of its own is the open project, now or as opened. */
export interface Version {
  readonly id: string;
  readonly label: string;
  readonly checkpoint?: Checkpoint;
  readonly project?: Project;
}

export const NOW: Version = { id: 'now', label: 'This project' };
export const AS_OPENED: Version = { id: 'opened', label: 'As first opened' };

/** What the pages have chosen, which outlasts leaving them. */
interface Desk {
  /** Those read from files and folders. */
  opened: readonly Version[];
  readonly chosen: Map<string, string>;
}

const desks = new WeakMap<Session, Desk>();
export const deskOf = (session: Session): Desk => getOrAdd(desks, session, () => ({ opened: [], chosen: new Map() }));

export function versionsOf(session: Session): Version[] {
  const checkpoints = checkpointsOf(session.project).map((checkpoint) => ({
    id: checkpoint.id,
    label: `Checkpoint: ${checkpoint.name}`,
    checkpoint,
  }));
  return [NOW, AS_OPENED, ...checkpoints, ...deskOf(session).opened];
}

export function chosenVersion(session: Session, role: string): Version | undefined {
  return versionsOf(session).find(({ id }) => id === deskOf(session).chosen.get(role));
}

/** The edits that would make the open project into that version. */
async function editsTo(project: Project, version: Version, run: Runner['run']): Promise<readonly Edit[]> {
  if (version.project) return (await run(diff(project, version.project))).edits;
  if (version.checkpoint) return (await restoreCheckpoint(project, version.checkpoint, run)).edits;
  return version === NOW ? [] : editsToOpened(project);
}

export async function compareVersions(
  project: Project,
  from: Version,
  to: Version,
  run: Runner['run'],
): Promise<{ comparison: Comparison; edits: readonly Edit[] }> {
  if (from.project && to.project)
    return { comparison: await run(Comparison.of(from.project, await run(diff(from.project, to.project)))), edits: [] };
  const [before, after] = [await editsTo(project, from, run), await editsTo(project, to, run)];
  return { comparison: await run(Comparison.between(project, before, after)), edits: from === NOW ? after : before };
}

export async function projectAt(project: Project, version: Version, run: Runner['run']): Promise<Project> {
  if (version.project) return version.project;
  const copy = await run(Project.from(additions(version.label, configurationAt(project))));
  await run(copy.applying({ label: version.label, edits: await editsTo(project, version, run) }));
  return copy;
}
