import { readFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { ZodType } from 'zod';
import { utf8 } from '../../shared/formats/encoding';
import { planWrite, writeFiles } from './write-files';

/** The folder that Electron also uses for this app's data. */
export function stateFolder(): string {
  const { TAGWRIGHT_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (TAGWRIGHT_HOME) return path.resolve(TAGWRIGHT_HOME);
  if (process.platform === 'win32')
    return path.join(APPDATA ?? path.join(os.homedir(), 'AppData', 'Roaming'), 'Tagwright');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library', 'Application Support', 'Tagwright');
  return path.join(XDG_CONFIG_HOME || path.join(os.homedir(), '.config'), 'Tagwright');
}

/** These files hold conveniences, never a user's work, so a missing or damaged one just reads as nothing. */
export async function readState<State>(file: string, schema: ZodType<State>): Promise<State | undefined> {
  try {
    return schema.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch {
    return undefined;
  }
}

export async function writeState(file: string, state: unknown): Promise<void> {
  await writeFiles([await planWrite(file, utf8(JSON.stringify(state)))], { backups: false });
}
