import { messageOf } from '../../shared/errors';
import { writeProjectFile } from '../../shared/formats/project-file';
import type { Session } from './session';
import { runInBackground, runInSlices } from './slices';
import type { Studio } from './studio';

const INTERVAL_MS = 10 * 60_000;

/** The version of each session that its latest backup holds, or that it began with. */
const backedUp = new WeakMap<Session, number>();

function isDue({ host, feedback }: Studio, session: Session): boolean {
  // During other work the project may be half changed.
  return host.keepBackup !== undefined && session.getVersion() !== backedUp.get(session) && !feedback.work;
}

async function backUp({ host, feedback }: Studio, session: Session, run: typeof runInBackground): Promise<void> {
  const version = session.getVersion();
  try {
    await host.keepBackup?.(session.name, await run(writeProjectFile(session.project.records())));
    backedUp.set(session, version);
  } catch (error) {
    feedback.warn(`No backup was made: ${messageOf(error)}`);
  }
}

/** Where the host keeps backups, gives it one every so often while there are edits. The function that it gives makes a last one, and stops. */
export function keepBackingUp(studio: Studio, session: Session): () => Promise<void> {
  backedUp.set(session, session.getVersion());
  const backUpIfDue = async (run: typeof runInBackground): Promise<void> => {
    if (isDue(studio, session)) await backUp(studio, session, run);
  };
  const timer = setInterval(() => void backUpIfDue(runInBackground), INTERVAL_MS);
  return () => {
    clearInterval(timer);
    return backUpIfDue(runInSlices);
  };
}

/** For a window that is about to close. It shows why it is still open, and takes no edit that the backup would miss. */
export async function backUpBeforeClosing(studio: Studio): Promise<void> {
  const { session, feedback } = studio;
  if (session && isDue(studio, session))
    await feedback.busy('Making a backup', () => backUp(studio, session, runInSlices), false);
}
