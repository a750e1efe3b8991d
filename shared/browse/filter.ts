import type { TagColumns } from '../model/tag-columns';
import type { TagNode } from '../model/tag-node';
import { fold } from '../text';
import { compileWildcard } from './wildcard';

/** Every part narrows the result, and case never matters. An empty part does not filter. */
export interface TagFilter {
  /** With * and ?. It is matched against the full name if it has a backslash, else the short name. */
  readonly name?: string;
  /** Words that must all be in the description or an address. */
  readonly text?: string;
  /** Any of these. The empty text stands for no area. */
  readonly areas?: readonly string[];
  readonly types?: readonly string[];
  readonly equipmentTypes?: readonly string[];
  readonly hideDisabled?: boolean;
  /** A workstation or a realm, which sees only some tags. */
  readonly viewpoint?: { readonly id: string; readonly sees: SlotTest };
}

export type NodeTest = (node: TagNode) => boolean;

export type SlotTest = (columns: TagColumns, slot: number) => boolean;

/** Undefined where the filter lets everything through. */
export function compileFilter(filter: TagFilter): NodeTest | undefined {
  const test = compileSlotTest(filter);
  return test && ((node) => test(node.columns, node.slot));
}

export function compileSlotTest(filter: TagFilter): SlotTest | undefined {
  const keys = (labels: readonly string[] = []): Set<string> | undefined =>
    labels.length > 0 ? new Set(labels.map(fold)) : undefined;
  const areas = keys(filter.areas);
  const types = keys(filter.types);
  const equipmentTypes = keys(filter.equipmentTypes);
  const name = filter.name ? compileWildcard(fold(filter.name)) : undefined;
  const usesFullName = filter.name?.includes('\\');
  const words = fold(filter.text ?? '')
    .split(/\s+/)
    .filter((word) => word !== '');
  const { hideDisabled, viewpoint } = filter;
  if (!areas && !types && !equipmentTypes && !name && words.length === 0 && !hideDisabled && !viewpoint)
    return undefined;

  return (columns, slot) => {
    if (hideDisabled && !columns.enabled[slot]) return false;
    if (areas && !areas.has(columns.area[slot]?.key ?? '')) return false;
    if (types && !types.has(columns.type[slot]?.key ?? '')) return false;
    if (equipmentTypes && !equipmentTypes.has(columns.equipmentType[slot]?.key ?? '')) return false;
    if (name && !name((usesFullName ? columns.fullName : columns.name)[slot] ?? '')) return false;
    if (words.length > 0 && !hasAll(columns.text[slot] ?? '', words)) return false;
    return !viewpoint || viewpoint.sees(columns, slot);
  };
}

/** A word that rules a tag out moves to the front, since it is likely to rule out the next. */
function hasAll(text: string, words: string[]): boolean {
  for (let index = 0; index < words.length; index++) {
    const word = words[index] as string;
    if (text.includes(word)) continue;
    words[index] = words[0] as string;
    words[0] = word;
    return false;
  }
  return true;
}

/** True where the filter looks for something, as opposed to only hiding disabled tags. */
export function isSearch(filter: TagFilter): boolean {
  return compileFilter({ ...filter, hideDisabled: false }) !== undefined;
}
