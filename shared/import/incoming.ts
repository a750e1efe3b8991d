import type { TagDraft } from '../edits/tag-draft';
import type { Notices, Place } from '../formats/notices';
import type { UserType } from '../model/records';

export type Warn = (message: string) => unknown;

/** One tag as a file describes it, whatever the format. */
export interface IncomingTag {
  readonly file: string;
  readonly line?: number;
  /** Its names as the file spells them, from the top down. */
  readonly path: readonly string[];
  readonly id?: string;
  /** Without one, a tag keeps its type and a new one is an I/O tag. */
  readonly type?: string;
  readonly disabled?: boolean;
  readonly override?: true;
  /** It only groups others, so it joins a tag of its name without a clash. */
  readonly isFolder?: boolean;
  /** What the file says of it, for a message, and to put rows of one name in an order that is not the file's. */
  text(): string;
  fill(draft: TagDraft, warn: Warn): void;
}

export interface IncomingList {
  readonly tags: readonly IncomingTag[];
  readonly types?: readonly UserType[];
  /** Errors are rows that were left out. */
  readonly notices: Notices;
  /** Made while the file was read, as in the members of a type. */
  readonly repairs?: readonly Repair[];
  /** VTScada wrote it, so its names and values are facts, to be taken as they are. */
  readonly isVerbatim?: boolean;
  /** It comes from a project, and may be a part of one whose links lead outside it. */
  readonly hasIds?: boolean;
}

export interface Repair {
  readonly file: string;
  readonly line?: number;
  readonly original: string;
  /** The full name that the tag gets. */
  readonly repaired: string;
  readonly reason: string;
}

export function placeOf(tag: IncomingTag): Place {
  return { file: tag.file, line: tag.line, text: tag.text() };
}
