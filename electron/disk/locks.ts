import { setTimeout } from 'node:timers/promises';
import { codeOf } from './disk-errors';

const WAITS_MS = [20, 50, 100, 200, 400, 800];

/**
 * On Windows a virus scanner, the indexer or a sync client opens each new file for a moment, and a rename
 * fails meanwhile. A lock that outlasts the waits is a program that the user must close.
 */
export async function retryWhileLocked(action: () => Promise<void>, platform = process.platform): Promise<void> {
  for (const wait of platform === 'win32' ? WAITS_MS : []) {
    try {
      return await action();
    } catch (error) {
      if (!['EBUSY', 'EPERM', 'EACCES'].includes(codeOf(error) ?? '')) throw error;
      await setTimeout(wait);
    }
  }
  return action();
}
