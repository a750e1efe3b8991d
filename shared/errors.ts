/** Something the user asked for cannot be done. The message says why, and nothing has changed. */
export class Refusal extends Error {}

/** Input that cannot be read at all. */
export class InputError extends Refusal {
  constructor(file: string, cause: string, line?: number) {
    super(`${place(file, line)}: ${cause}`);
  }
}

export function place(file: string, line?: number): string {
  return line === undefined ? file : `${file}, line ${line}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}
