import { fold, quoted } from '../text';
import { FUNCTION_NAMES, PROPERTY_NAMES, SYSTEM_WORDS, TYPE_NAMES } from './reserved-words';
import type { TagNode } from './tag-node';
import type { TagTree } from './tag-tree';

export const MAX_SHORT_NAME = 64;
export const MAX_FULL_NAME = 253;

const FORBIDDEN = new Map([
  ['\\', 'a backslash (\\), which separates a parent from its child'],
  ['/', 'a forward slash (/)'],
  [':', 'a colon (:)'],
  ['*', 'an asterisk (*)'],
  ['?', 'a question mark (?)'],
  ['"', 'a double quote (")'],
  ['<', 'a less-than sign (<)'],
  ['>', 'a greater-than sign (>)'],
  ['|', 'a vertical bar (|)'],
]);
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+|0x[\da-f]+|0b[01]+)$/i;
const EXPONENT = /^[+-]?(\d+\.?\d*|\.\d+)?e[+-]?\d+$/i;

/** Why VTScada would refuse this short name anywhere. */
export function shortNameError(name: string): string | undefined {
  if (name === '') return 'A tag needs a name.';
  if (name.length > MAX_SHORT_NAME)
    return `A name has at most ${MAX_SHORT_NAME} characters; this one has ${name.length}.`;
  if (/^\s/.test(name)) return 'A name cannot begin with a space.';
  if (/\s$/.test(name)) return 'A name cannot end with a space.';
  const forbidden = [...name].find((character) => FORBIDDEN.has(character));
  if (forbidden) return `A name cannot contain ${FORBIDDEN.get(forbidden)}.`;
  if (/\p{Cc}/u.test(name)) return 'A name cannot contain a tab, a line break or another control character.';
  if (NUMBER.test(name)) return `A name cannot be only a number. Add a word, as in ${quoted(`Station ${name}`)}.`;
  if (EXPONENT.test(name)) return `VTScada reads ${quoted(name)} as a number with an exponent, so it cannot be a name.`;
  const key = fold(name);
  if (SYSTEM_WORDS.has(key)) return `${quoted(name)} is a reserved word in VTScada.`;
  if (PROPERTY_NAMES.has(key)) return `${quoted(name)} is the name of a tag property.`;
  return TYPE_NAMES.has(key) ? typeNameError(name) : undefined;
}

function typeNameError(name: string): string {
  return `${quoted(name)} is the name of a tag type.`;
}

/** Why a name that is allowed may still be a poor choice. */
export function nameWarning(name: string): string | undefined {
  if (FUNCTION_NAMES.has(fold(name))) {
    return `${quoted(name)} is also a VTScada function, and VTScada may refuse it. A prefix or suffix is safer.`;
  }
  if (name.includes('.')) return 'A full stop is allowed in a name, but VTScada discourages it.';
  if (name.includes('  ')) return 'This name has two spaces in a row, which is easy to misread as one.';
  return undefined;
}

/** Why no tag of this project can have this short name. */
export function nameErrorAnywhere(tree: TagTree, name: string): string | undefined {
  return shortNameError(name) ?? (tree.types.count(name) > 0 ? typeNameError(name) : undefined);
}

/** Why a tag cannot take this name under this parent. `self` is the tag, where it exists already. */
export function nameError(tree: TagTree, parent: TagNode, name: string, self?: TagNode): string | undefined {
  return nameErrorAnywhere(tree, name) ?? placementError(parent, name, self);
}

/** The rules that depend on where a tag stands, which a move must meet too. */
export function placementError(parent: TagNode, name: string, self?: TagNode): string | undefined {
  const twin = parent.childrenNamed(name).find((node) => node !== self);
  if (twin)
    return `There is already a tag named ${quoted(twin.fullName)}. Names that differ only in case are the same.`;
  const fullName = parent.childName(name);
  if (fullName.length > MAX_FULL_NAME) return fullNameError(fullName);
  const below = self ? longestPathBelow(self) : '';
  const length = fullName.length + below.length;
  if (length <= MAX_FULL_NAME) return undefined;
  return `The full name of its descendant ${quoted(below.slice(1))} would have ${length} characters; the limit is ${MAX_FULL_NAME}.`;
}

export function fullNameError(fullName: string): string {
  return `The full name ${quoted(fullName)} would have ${fullName.length} characters; the limit is ${MAX_FULL_NAME}.`;
}

function longestPathBelow(node: TagNode): string {
  let longest = '';
  for (const child of node.children) {
    const below = longestPathBelow(child);
    if (1 + child.tag.name.length + below.length > longest.length) longest = `\\${child.tag.name}${below}`;
  }
  return longest;
}
