import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, copyFile, mkdir, open, readFile, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { Refusal } from '../../shared/errors';
import { causeOf, codeOf, ifPresent } from './disk-errors';
import { retryWhileLocked } from './locks';
import { isRoot, reservedPart } from './paths';

export interface PlannedWrite {
  /** Absolute, with links resolved. */
  readonly target: string;
  readonly bytes: Uint8Array;
  readonly effect: 'create' | 'replace' | 'none';
  /** What the target holds now. */
  readonly existing?: Uint8Array;
}

function cannotWrite(target: string, error: unknown, outcome = 'Nothing was changed.'): Refusal {
  return error instanceof Refusal ? error : new Refusal(`${target} cannot be written: ${causeOf(error)} ${outcome}`);
}

/** Resolves links in as much of the path as exists. */
export async function realLocation(location: string): Promise<string> {
  const absolute = path.resolve(location);
  const real = await ifPresent(realpath(absolute));
  return (
    real ??
    (isRoot(absolute) ? absolute : path.join(await realLocation(path.dirname(absolute)), path.basename(absolute)))
  );
}

/** Whether VTScada, and not an export, made this folder. */
export async function isApplicationFolder(folder: string): Promise<boolean> {
  const names = await readdir(folder).catch(() => []);
  return names.some((name) => /^(\.sync|AppRoot\.SRC|Tags)$/i.test(name));
}

async function requireOutsideVtscadaFolders(target: string): Promise<void> {
  for (let folder = path.dirname(target); !isRoot(folder); folder = path.dirname(folder)) {
    const name = path.basename(folder);
    if (/^\.sync$/i.test(name))
      throw new Refusal(`${target} is inside .sync, where any change damages a VTScada application.`);
    if (/^Tags$/i.test(name) && (await readdir(folder).catch(() => [])).some((entry) => /\.count$/i.test(entry))) {
      throw new Refusal(`${target} is inside an application's Tags folder, which VTScada writes and never imports.`);
    }
  }
}

/** Says what writing would do, so that the caller can ask first. */
export async function planWrite(location: string, bytes: Uint8Array): Promise<PlannedWrite> {
  try {
    const reserved = reservedPart(location);
    if (reserved !== undefined) throw new Error(`Windows does not allow the name "${reserved}".`);
    const target = await realLocation(location);
    await requireOutsideVtscadaFolders(target);
    const existing = await ifPresent(readFile(target));
    const effect = !existing ? 'create' : existing.equals(bytes) ? 'none' : 'replace';
    // A rename would replace a read-only file without complaint.
    if (effect === 'replace') await access(target, constants.W_OK);
    return { target, bytes, effect, existing };
  } catch (error) {
    throw cannotWrite(location, error);
  }
}

async function stage({ target, bytes, effect }: PlannedWrite, temporary: string): Promise<void> {
  // Windows refuses to make the root of a drive, even though it exists.
  if (!isRoot(path.dirname(target))) await mkdir(path.dirname(target), { recursive: true });
  const handle = await open(temporary, 'wx', effect === 'replace' ? (await stat(target)).mode : undefined);
  try {
    await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Each backup has its own name: a second export must not overwrite the only copy of the original. */
async function backUp(target: string): Promise<string> {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  for (let attempt = 1; ; attempt++) {
    const backup = `${target}.${time}${attempt === 1 ? '' : `-${attempt}`}.bak`;
    try {
      await copyFile(target, backup, constants.COPYFILE_EXCL);
      return backup;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

/**
 * Every file is written in full beside its target, and every backup made, before the first target is
 * replaced by a rename. So a full disk changes nothing, and no file is ever half written.
 * Returns the backups.
 */
export async function writeFiles(plan: readonly PlannedWrite[], { backups = true } = {}): Promise<string[]> {
  const writes = plan
    .filter(({ effect }) => effect !== 'none')
    .map((write) => ({ ...write, temporary: `${write.target}.${randomBytes(4).toString('hex')}.tmp` }));
  const made = new Map<string, string>();
  const replaced: string[] = [];
  let current = '';
  try {
    for (const write of writes) {
      current = write.target;
      await stage(write, write.temporary);
      if (backups && write.effect === 'replace') made.set(write.target, await backUp(write.target));
    }
    for (const write of writes) {
      current = write.target;
      await retryWhileLocked(() => rename(write.temporary, write.target));
      replaced.push(write.target);
    }
    return [...made.values()];
  } catch (error) {
    // Each try at a file that Excel holds open would otherwise leave one more copy of it.
    for (const target of replaced) made.delete(target);
    const leftovers = [...writes.map(({ temporary }) => temporary), ...made.values()];
    await Promise.allSettled(leftovers.map((file) => retryWhileLocked(() => rm(file, { force: true }))));
    throw cannotWrite(current, error, replaced.length > 0 ? `Already written: ${replaced.join(', ')}.` : undefined);
  }
}
