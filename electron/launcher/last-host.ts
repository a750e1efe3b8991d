import path from 'node:path';
import { z } from 'zod';
import { readState, stateFolder, writeState } from '../disk/state-files';

const HOSTS = { desktop: 'the desktop app', browser: 'a browser window' };
type HostName = keyof typeof HOSTS;

/** The two hosts have separate stores, so a change of host looks like lost projects unless it is explained. */
export async function recordHost(host: HostName): Promise<string | undefined> {
  const file = path.join(stateFolder(), 'last-host.json');
  const last = await readState(file, z.enum(['desktop', 'browser']));
  if (last === host) return undefined;
  // Only this note hangs on it, so it must not stop the studio from starting.
  await writeState(file, host).catch(() => undefined);
  return (
    last &&
    `Last time Tagwright ran in ${HOSTS[last]}, and now it runs in ${HOSTS[host]}. Each keeps its own stored projects: those are still there, and a project file carries one across.`
  );
}
