import { InputError, Refusal } from './errors';
import { grouped } from './text';

const MAX_TAGS = 1_000_000;
const MAX_FILE_BYTES = 512 * 1024 * 1024;
export const MAX_NESTING = 300;
export const MAX_EXPRESSION_LENGTH = 65_535;

export function requireFileSize(file: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new InputError(file, 'it is larger than the limit of 512 MB.');
}

/** A file that could not be opened again is not written. */
export function requireWritableSize(what: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new Refusal(
      `${what} would be larger than the limit of 512 MB, so nothing was written. The project is as it was.`,
    );
}

export function requireTagCount(count: number, file?: string): void {
  if (count <= MAX_TAGS) return;
  const cause = `A project holds at most ${grouped(MAX_TAGS)} tags.`;
  throw file === undefined ? new Refusal(cause) : new InputError(file, cause);
}

export function requireUnpackedSize(file: string, bytes: number): void {
  if (bytes > 2 * MAX_FILE_BYTES) throw new InputError(file, 'it unpacks to more than the limit of 1 GB.');
}
