import type { EncodedText, Notice } from '../model/records';
import { freeName } from '../text';
import { encodingWarning } from './encoding';

/** Where a reader is, and what stands there. */
export type Place = Pick<Notice, 'file' | 'line' | 'text' | 'tag'>;

/** Gathers what a reader finds. IDs follow from the place, so the same input gives the same project. */
export class Notices {
  readonly #byId = new Map<string, Notice>();
  readonly #counts = new Map<string, number>();

  get all(): Notice[] {
    return [...this.#byId.values()];
  }

  /** Something could not be used. Pass its text, so that it is kept. */
  error(place: Place, message: string): void {
    this.#add('error', place, message);
  }

  warning(place: Place, message: string): void {
    this.#add('warning', place, message);
  }

  checkEncoding(file: string, text: EncodedText): void {
    const warning = encodingWarning(text);
    if (warning) this.warning({ file, line: warning.line }, warning.message);
  }

  /** Takes over a notice from an earlier reading. */
  keep(notice: Notice): void {
    const count = (this.#counts.get(notice.id) ?? 0) + 1;
    this.#counts.set(notice.id, count);
    const id = freeName(notice.id, (id) => this.#byId.has(id), Infinity, Math.max(2, count));
    this.#byId.set(id, { ...notice, id });
  }

  #add(severity: Notice['severity'], { file, line, text, tag }: Place, message: string): void {
    this.keep({ id: `${file}:${line ?? 0}`, severity, file, line, message, text, tag });
  }
}
