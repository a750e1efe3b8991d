import { Refusal } from '../../shared/errors';
import { quoted } from '../../shared/text';
import type { StoredProject } from './database';

/** Long enough for a window that is closing to let go. */
const WAIT_MS = 1000;
/** After a reload the holder is the page that went before, which a busy machine can be slow to take down. */
export const WAIT_AFTER_RELOAD_MS = 30_000;

export type Unlock = () => void;

export interface Patience {
  readonly waitMs?: number;
  readonly signal?: AbortSignal;
}

/** When this window lets go of each lock: a project that it has closed stays locked until its last write ends. */
const releases = new Map<string, Promise<unknown>>();

/** The clock alone cannot tell: a busy page may hear late of a lock that it was given at once. */
async function isStillWaiting(key: string): Promise<boolean> {
  const { pending = [] } = await navigator.locks.query();
  return pending.some(({ name }) => name === key);
}

/** Only one window at a time may write a project. The browser releases the lock if that window dies. */
export async function lockProject(
  { id, name }: Pick<StoredProject, 'id' | 'name'>,
  { waitMs = WAIT_MS, signal }: Patience = {},
): Promise<Unlock> {
  const key = `tagwright:${id}`;
  await releases.get(key);
  const refusal = new Refusal(
    `${quoted(name)} is open in another window. Close it there first, or work on a duplicate.`,
  );
  const waiting = new AbortController();
  const limit = setTimeout(() => void isStillWaiting(key).then((isTaken) => isTaken && waiting.abort(refusal)), waitMs);
  const options = { signal: signal ? AbortSignal.any([signal, waiting.signal]) : waiting.signal };
  return new Promise<Unlock>((resolve, reject) => {
    const hold = (): Promise<void> => new Promise((unlock) => resolve(unlock));
    releases.set(key, navigator.locks.request(key, options, hold).catch(reject));
  }).finally(() => clearTimeout(limit));
}
