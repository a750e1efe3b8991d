import type { ShortNames } from '../model/short-names';
import type { SlotTest } from '../model/tag-columns';
import { compileWildcard } from './wildcard';

const UNKNOWN = 0;
const FITS = 1;
const FAILS = 2;

/** The test keeps its answer for each different name, until it is used on another tree. */
export function compileShortNameTest(pattern: string): SlotTest {
  const fits = compileWildcard(pattern);
  let answered: ShortNames | undefined;
  let answers = new Uint8Array(0);
  return ({ name, shortNames }, slot) => {
    const number = name[slot] as number;
    if (shortNames !== answered || number >= answers.length) {
      answered = shortNames;
      answers = new Uint8Array(shortNames.all.length * 2);
    }
    if (answers[number] === UNKNOWN) answers[number] = fits(shortNames.all[number] as string) ? FITS : FAILS;
    return answers[number] === FITS;
  };
}

/**
 * The pattern has a backslash, and what comes before its last one must fit an ancestor. Siblings mostly come one
 * after another, so asking that once of their parent rules them all out.
 */
export function compileFullNameTest(pattern: string): SlotTest {
  const branch = pattern.slice(0, pattern.lastIndexOf('\\'));
  const fits = compileWildcard(pattern);
  const isBranch = compileWildcard(branch);
  const isBeneathBranch = compileWildcard(`${branch}\\*`);
  let lastParent: string | undefined;
  let mayFit = false;
  return ({ fullName, parent, shortNames }, slot) => {
    const parentName = fullName[parent[slot] as number] ?? '';
    if (parentName !== lastParent) {
      lastParent = parentName;
      mayFit = isBranch(parentName) || isBeneathBranch(parentName);
    }
    return (mayFit || shortNames.anyHasBackslash) && fits(fullName[slot] as string);
  };
}
