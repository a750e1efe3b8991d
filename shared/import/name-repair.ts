import { MAX_SHORT_NAME } from '../model/names';

/** The property in which a repaired tag keeps the name that its file gave it. */
export const ORIGINAL_NAME = 'OriginalName';

/** The nearest name that `errorOf` accepts. */
export function repairedName(name: string, errorOf: (name: string) => string | undefined): string {
  const cleaned = name
    .replace(/\p{Cc}+/gu, ' ')
    .replace(/[\\/:*?"<>|]/g, '_')
    .trim()
    .slice(0, MAX_SHORT_NAME)
    .replace(/[\s\p{Cs}]+$/u, '');
  // What is still refused is empty, a number or a reserved word.
  let repaired = cleaned;
  for (let tail = '_'; errorOf(repaired); tail += '_') repaired = cleaned.slice(0, MAX_SHORT_NAME - tail.length) + tail;
  return repaired;
}

/** FNV-1a, twice over. It follows from the name, so that the order of a file's rows cannot matter. */
export function hashOf(text: string): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul((b ^ code) + (a >>> 15), 0x85ebca6b);
  }
  return (a >>> 0).toString(32).padStart(7, '0') + (b >>> 0).toString(32).padStart(7, '0');
}
