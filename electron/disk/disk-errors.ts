import { messageOf } from '../../shared/errors';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder.'],
  ['ENOTDIR', 'part of that path is a file, not a folder.'],
  ['EEXIST', 'part of that path is a file, not a folder.'],
  ['EISDIR', 'it is a folder, not a file.'],
  ['EACCES', 'permission is denied.'],
  ['EPERM', 'permission is denied, or another program has it open.'],
  ['EBUSY', 'another program has it open.'],
  ['ENOSPC', 'the disk is full.'],
  ['EROFS', 'the disk is read-only.'],
]);

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function causeOf(error: unknown): string {
  return CAUSES.get(codeOf(error) ?? '') ?? messageOf(error);
}

/** Gives undefined where the path does not exist, and lets every other failure through. */
export async function ifPresent<Result>(reading: Promise<Result>): Promise<Result | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}
