import { lettersOf } from '../model/letters';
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

const isPath = (pattern = ''): boolean => pattern.includes('\\');

function wordsOf({ text = '' }: TagFilter): string[] {
  return fold(text)
    .split(/\s+/)
    .filter((word) => word !== '');
}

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
  const name = compileNameTest(fold(filter.name ?? ''));
  const text = compileTextTest(wordsOf(filter));
  const { hideDisabled, viewpoint } = filter;
  if (!areas && !types && !equipmentTypes && !name && !text && !hideDisabled && !viewpoint) return undefined;

  return (columns, slot) => {
    if (hideDisabled && !columns.enabled[slot]) return false;
    if (areas && !areas.has(columns.area[slot]?.key ?? '')) return false;
    if (types && !types.has(columns.type[slot]?.key ?? '')) return false;
    if (equipmentTypes && !equipmentTypes.has(columns.equipmentType[slot]?.key ?? '')) return false;
    if (name && !name(columns, slot)) return false;
    if (text && !text(columns, slot)) return false;
    return !viewpoint || viewpoint.sees(columns, slot);
  };
}

const hasLetters = (letters = 0, wanted: number): boolean => (letters & wanted) === wanted;

// The first key of a search is the one that meets every tag, and its letter alone decides it.

function compileNameTest(pattern: string): SlotTest | undefined {
  if (pattern === '') return undefined;
  const [fits, letters] = [compileWildcard(pattern), lettersOf(pattern)];
  if (isPath(pattern)) return ({ fullName }, slot) => fits(fullName[slot] ?? '');
  const needsText = !/^\*([a-z]\*)?$/.test(pattern);
  return ({ name, nameLetters }, slot) =>
    hasLetters(nameLetters[slot], letters) && (!needsText || fits(name[slot] ?? ''));
}

function compileTextTest(words: string[]): SlotTest | undefined {
  if (words.length === 0) return undefined;
  const letters = lettersOf(words.join(''));
  const longer = words.filter((word) => !/^[a-z]$/.test(word));
  return ({ text, textLetters }, slot) => hasLetters(textLetters[slot], letters) && hasAll(text[slot] ?? '', longer);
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

/** True only if all that passes `filter` passes `wider` too. It sees this for what typing does, not in every case. */
export function narrows(filter: TagFilter, wider: TagFilter): boolean {
  const words = wordsOf(filter);
  const [name, widerName] = [fold(filter.name ?? ''), fold(wider.name ?? '')];
  const extendsName = widerName.endsWith('*') && name !== '' && name.startsWith(widerName.slice(0, -1));
  return (
    (widerName === '' || widerName === name || (extendsName && isPath(name) === isPath(widerName))) &&
    wordsOf(wider).every((part) => words.some((word) => word.includes(part))) &&
    (['areas', 'types', 'equipmentTypes'] as const).every((key) => !wider[key]?.length || wider[key] === filter[key]) &&
    (['hideDisabled', 'viewpoint'] as const).every((key) => !wider[key] || wider[key] === filter[key])
  );
}
