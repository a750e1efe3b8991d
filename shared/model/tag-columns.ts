import type { Facet } from './facets';
import { ShortNames } from './short-names';
import type { TagNode } from './tag-node';

export const ROOT_SLOT = 0;
/** The parent of the root, and of a slot that is not in use. */
export const NO_SLOT = -1;

export type SlotTest = (columns: TagColumns, slot: number) => boolean;

/**
 * What filters read, as one array for each fact, indexed by a node's slot. Scanning these in order is
 * several times faster than visiting the nodes, which lie scattered in memory. Texts are folded.
 */
export class TagColumns {
  readonly node: TagNode[] = [];
  readonly parent: number[] = [];
  readonly shortNames = new ShortNames();
  /** Its number among those. */
  readonly name: number[] = [];
  readonly fullName: string[] = [];
  /** The description and the addresses. */
  readonly text: string[] = [];
  /** From `lettersOf` and `digitsOf`. */
  readonly nameLetters: number[] = [];
  readonly textLetters: number[] = [];
  readonly textDigits: number[] = [];
  readonly area: Facet[] = [];
  readonly type: Facet[] = [];
  readonly equipmentType: Facet[] = [];
  readonly enabled: boolean[] = [];

  hasLetters(slot: number, inName: number, inText: number): boolean {
    return ((inName & ~(this.nameLetters[slot] as number)) | (inText & ~(this.textLetters[slot] as number))) === 0;
  }

  /** Not true of the slot itself. */
  isBeneath(slot: number, ancestor: number): boolean {
    let above = this.parent[slot] ?? NO_SLOT;
    while (above !== NO_SLOT && above !== ancestor) above = this.parent[above] ?? NO_SLOT;
    return above === ancestor;
  }
}
