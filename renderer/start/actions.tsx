import { samplePlant } from '../../resources/sample-plant';
import { notingListing } from '../../shared/application/folder-listing';
import { problemCount } from '../../shared/formats/problems';
import { isTagList, projectNameFor, type Source } from '../../shared/formats/source';
import { additions } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import { finish } from '../../shared/task';
import { counted, quoted } from '../../shared/text';
import { askForText, confirm } from '../controls/FormDialog';
import { sourceFromDrop } from '../host/dropped';
import { commitDrafts } from '../state/drafts';
import { Session } from '../state/session';
import type { Studio } from '../state/studio';
import type { StoredProject } from '../storage/database';
import { WAIT_AFTER_RELOAD_MS, lockProject, type Unlock } from '../storage/locks';
import { ProjectWriter } from '../storage/project-writer';
import { recover } from '../storage/recovery';
import { StoreDamage, restore, type StoredState } from '../storage/snapshot';
import { keepBackingUp } from '../state/backing-up';
import { importSource, readAsProject } from '../import';

type Identity = Pick<StoredProject, 'id' | 'name'>;

const lastBackups = new WeakMap<Session, () => Promise<void>>();

/** Kept in the tab's history entry, so that a reload comes back to the same project. */
function rememberOpen(identity: Identity | undefined, isAuditing = false): void {
  history.replaceState(identity ? { id: identity.id, name: identity.name, isAuditing } : null, '');
}

export function toggleAudit(studio: Studio, { layout }: Session): void {
  layout.show({ isAuditing: !layout.isAuditing });
  studio.setOpensForAudit(layout.isAuditing);
  rememberOpen(history.state as Identity, layout.isAuditing);
  studio.feedback.say(layout.isAuditing ? 'Audit mode: nothing can be edited.' : 'Editing again.');
}

/** Gives false if the user would rather stay. */
export async function close(studio: Studio): Promise<boolean> {
  const { session, dialogs } = studio;
  if (!session) return true;
  commitDrafts();
  if (dialogs.open.length > 0) return false;
  await session.writer.flush();
  const warning = (
    <p>
      The latest edits to {quoted(session.name)} could not be stored. Unless you have saved a project file, closing
      loses them.
    </p>
  );
  if (!session.writer.isSaved && !(await confirm(dialogs, 'Edits are not saved', 'Close anyway', warning)))
    return false;
  await lastBackups.get(session)?.();
  studio.setSession(undefined);
  rememberOpen(undefined);
  await session.close();
  return true;
}

function begin(studio: Studio, identity: Identity, project: Project, unlock: Unlock, state?: StoredState): Session {
  const writer = new ProjectWriter(studio.library.database, project, identity, state);
  const session = new Session(identity.name, project, writer, studio.feedback, unlock);
  lastBackups.set(session, keepBackingUp(studio, session));
  session.layout.isAuditing = studio.opensForAudit;
  studio.setSession(session);
  rememberOpen(identity, studio.opensForAudit);
  studio.feedback.say(`Opened ${quoted(identity.name)}.`);
  return session;
}

/** Stores a project under a free name: opening never replaces a stored project. */
async function adopt(studio: Studio, wantedName: string, project: Project): Promise<void> {
  if (!(await close(studio))) return;
  const identity = { id: crypto.randomUUID(), name: await studio.library.freeName(wantedName) };
  const session = begin(studio, identity, project, await lockProject(identity));
  // A browser may clear storage that is not marked persistent when the disk runs low.
  void navigator.storage.persist();
  const problems = problemCount(project);
  session.layout.show({
    view: project.tree.size === 0 && project.files.size > 0 ? 'settings' : 'tags',
    drawer: problems > 0 ? 'problems' : undefined,
  });
  if (problems > 0) studio.feedback.say(`Opened ${quoted(identity.name)}, with ${counted(problems, 'problem')}.`);
  if (identity.name !== wantedName)
    studio.feedback.warn(
      `This is a fresh copy, ${quoted(identity.name)}. Your earlier work is still in the stored project ${quoted(wantedName)}.`,
    );
}

export async function create(studio: Studio): Promise<void> {
  const { library, dialogs } = studio;
  const name = await askForText(dialogs, {
    title: 'New project',
    label: 'Project name',
    action: 'Create',
    initial: await library.freeName('Untitled'),
    accept: (typed) => library.checkName(typed),
  });
  if (name === undefined) return;
  studio.opensForAudit = false;
  await adopt(studio, name.trim(), new Project());
}

export function openSample(studio: Studio): Promise<void> {
  return adopt(studio, 'Sample plant', finish(Project.from(additions('Open the sample plant', samplePlant()))));
}

export async function open(studio: Studio, source: Source | undefined): Promise<void> {
  if (!source) return;
  commitDrafts();
  const project = await readAsProject(studio, source);
  if (source.kind === 'folder') project?.apply(notingListing(project, source.listing ?? []));
  if (project) await adopt(studio, projectNameFor(source), project);
}

/** A tag list that is dropped on an open project is meant for that project. */
export async function openDropped(studio: Studio, transfer: DataTransfer): Promise<void> {
  const source = await studio.feedback.busy('Reading what was dropped', ({ signal }) =>
    sourceFromDrop(transfer, signal),
  );
  commitDrafts();
  if (studio.session && !studio.session.layout.isAuditing && source?.kind === 'file' && isTagList(source))
    await importSource(studio, studio.session, source);
  else await open(studio, source);
}

/** Only the start page calls this, so no project is open. */
export async function openStored(studio: Studio, identity: Identity, waitMs?: number): Promise<void> {
  const { feedback, library, dialogs } = studio;
  const damage = await feedback.busy(`Opening ${identity.name}`, async ({ run, signal }) => {
    const unlock = await lockProject(identity, { waitMs, signal });
    try {
      const { project, state } = await restore(library.database, await library.get(identity.id), run);
      return void begin(studio, state.stored, project, unlock, state);
    } catch (error) {
      unlock();
      if (error instanceof StoreDamage) return error;
      throw error;
    }
  });
  const offer = <p>{damage?.message} What can still be read can be opened as a copy, which lists what is missing.</p>;
  const title = 'The stored project is damaged';
  if (!damage || !(await confirm(dialogs, title, 'Recover a copy', offer, { destructive: false }))) return;
  const project = await feedback.busy('Recovering', async ({ run }) =>
    run(recover(await library.readWhatIsLeft(identity.id))),
  );
  await adopt(studio, `${identity.name} (recovered)`, project);
}

/** A duplicated tab has the history entry too, but its project is open in the first tab. */
function wasReloaded(): boolean {
  const [arrival] = performance.getEntriesByType('navigation');
  return arrival instanceof PerformanceNavigationTiming && arrival.type === 'reload';
}

export async function resume(studio: Studio): Promise<void> {
  const identity = history.state as (Identity & { isAuditing?: boolean }) | null;
  studio.opensForAudit = !!identity?.isAuditing;
  rememberOpen(undefined);
  if (identity) await openStored(studio, identity, wasReloaded() ? WAIT_AFTER_RELOAD_MS : undefined);
}
