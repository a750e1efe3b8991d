import type { Host } from '../../shared/host';

/** Frozen: the stored projects belong to this origin. */
export const SCHEME = 'tagwright';
export const PAGE_URL = `${SCHEME}://studio/`;

/** Every call that the page can make to the main process. */
export type Calls = Omit<Required<Host>, 'isDesktop' | 'listen'> & { ready(): void };
export type CallName = keyof Calls;

/** A thrown error would reach the page with Electron's own words in front, so failures travel as data. */
export type Reply = { ok: true; value: unknown } | { ok: false; message: string };

export const CALL_CHANNEL = 'tagwright:call';
export const EVENT_CHANNEL = 'tagwright:event';

export function isPageUrl(url: string): boolean {
  return url.split('#', 1)[0] === PAGE_URL;
}
