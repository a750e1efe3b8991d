import { Refusal } from '../../shared/errors';
import { quoted } from '../../shared/text';
import type { StoredProject } from './database';

/** Long enough for a page that is reloading to let go. */
const WAIT_MS = 1000;

export type Unlock = () => void;

/** Only one window at a time may write a project. The browser releases the lock if that window dies. */
export function lockProject({ id, name }: Pick<StoredProject, 'id' | 'name'>): Promise<Unlock> {
  return new Promise((resolve, reject) => {
    navigator.locks
      .request(
        `tagwright:${id}`,
        { signal: AbortSignal.timeout(WAIT_MS) },
        () => new Promise<void>((unlock) => resolve(unlock)),
      )
      .catch(() =>
        reject(new Refusal(`${quoted(name)} is open in another window. Close it there first, or work on a duplicate.`)),
      );
  });
}
