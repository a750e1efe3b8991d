import { digitsOf, lettersOf } from '../model/letters';
import type { SlotTest } from '../model/tag-columns';
import type { TagNode } from '../model/tag-node';
import { fold } from '../text';
import { compileFullNameTest, compileShortNameTest } from './name-test';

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
  const { inName, inText, rest } = compileSieve(filter);
  if (inName === 0 && inText === 0) return rest;
  return (columns, slot) => columns.hasLetters(slot, inName, inText) && (!rest || rest(columns, slot));
}

/** A filter in two stages. The first key of a search is the one that meets every tag, and its letter alone decides it. */
interface Sieve {
  /** The letters that the short name must have, and those that the text must. */
  readonly inName: number;
  readonly inText: number;
  /** For the tags that have them, unless all of those pass. */
  readonly rest: SlotTest | undefined;
}

export function compileSieve(filter: TagFilter): Sieve {
  const [pattern, words] = [fold(filter.name ?? ''), wordsOf(filter)];
  const tests = [
    filter.hideDisabled ? isEnabled : undefined,
    compileFacetTest('area', filter.areas),
    compileFacetTest('type', filter.types),
    compileFacetTest('equipmentType', filter.equipmentTypes),
    compileNameTest(pattern),
    compileTextTest(words),
    filter.viewpoint?.sees,
  ].filter((test) => test !== undefined);
  return {
    inName: isPath(pattern) ? 0 : lettersOf(pattern),
    inText: lettersOf(words.join('')),
    rest: tests.length > 0 ? tests.reduce(both) : undefined,
  };
}

const isEnabled: SlotTest = ({ enabled }, slot) => enabled[slot] === true;

function both(first: SlotTest, second: SlotTest): SlotTest {
  return (columns, slot) => first(columns, slot) && second(columns, slot);
}

function compileFacetTest(
  facet: 'area' | 'type' | 'equipmentType',
  labels: readonly string[] = [],
): SlotTest | undefined {
  const keys = new Set(labels.map(fold));
  return keys.size > 0 ? (columns, slot) => keys.has(columns[facet][slot]?.key ?? '') : undefined;
}

function compileNameTest(pattern: string): SlotTest | undefined {
  if (/^(\*[a-z]\*)?$/.test(pattern)) return undefined;
  // A lone star is still a search, which opens every branch.
  if (pattern === '*') return () => true;
  return isPath(pattern) ? compileFullNameTest(pattern) : compileShortNameTest(pattern);
}

function compileTextTest(words: string[]): SlotTest | undefined {
  const digits = digitsOf(words.join(''));
  const longer = words.filter((word) => !/^[a-z\d]$/.test(word));
  if (digits === 0 && longer.length === 0) return undefined;
  return ({ text, textDigits }, slot) =>
    (digits & ~(textDigits[slot] as number)) === 0 && hasAll(text[slot] as string, longer);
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

/** What is still to be asked of the tags that have passed `wider`. */
export function beyond(filter: TagFilter, wider: TagFilter): TagFilter {
  const known = wordsOf(wider);
  const words = wordsOf(filter).filter((word) => !known.includes(word));
  return { ...filter, name: filter.name === wider.name ? '' : filter.name, text: words.join(' ') };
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
