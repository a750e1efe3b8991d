import { Refusal } from '../errors';
import type { Span } from '../expression/syntax';

/** VTScada's return codes. */
const CODES = { syntax: 1, table: 2, column: 3, join: 4 };

/** A query that VTScada would refuse, or is not known to accept. */
export class SqlError extends Refusal {
  readonly code: number;

  constructor(
    kind: keyof typeof CODES,
    message: string,
    readonly span?: Span,
  ) {
    super(message);
    this.code = CODES[kind];
  }
}
