import { messageOf } from '../../shared/errors';
import { writeProjectFile } from '../../shared/formats/project-file';
import type { Session } from './session';
import { runInSlices } from './slices';
import type { Studio } from './studio';

const INTERVAL_MS = 10 * 60_000;

/** Where the host keeps backups, gives it one every so often while there are edits. The function that it gives makes a last one, and stops. */
export function keepBackingUp({ host, feedback }: Studio, session: Session): () => Promise<void> {
  let backedUp = session.getVersion();
  const backUp = async (): Promise<void> => {
    const version = session.getVersion();
    // During other work the project may be half changed.
    if (!host.keepBackup || version === backedUp || feedback.work) return;
    try {
      await host.keepBackup(session.name, await runInSlices(writeProjectFile(session.project.records())));
      backedUp = version;
    } catch (error) {
      feedback.warn(`No backup was made: ${messageOf(error)}`);
    }
  };
  const timer = setInterval(() => void backUp(), INTERVAL_MS);
  return () => {
    clearInterval(timer);
    return backUp();
  };
}
