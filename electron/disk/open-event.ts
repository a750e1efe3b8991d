import { messageOf } from '../../shared/errors';
import type { HostEvent } from '../../shared/host';
import { readSource } from './read-source';

/** What to tell the page when the system, not the page, asks for a path to be opened. */
export function openEvent(location: string, read = readSource): Promise<HostEvent> {
  return read(location).then(
    (source) => ({ kind: 'open', source }),
    (error: unknown) => ({ kind: 'error', message: messageOf(error) }),
  );
}
