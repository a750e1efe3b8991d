import { getOrAdd } from '../collections';
import type { Facet, Tally } from '../model/facets';
import { compareCodeUnits } from '../text';

/** Shorter words differ by one letter on purpose: Pump and Sump. */
const MIN_WORD_LENGTH = 5;

/** What a slip of one letter in one long word, or of spacing and punctuation, leaves the same. */
function signaturesOf(key: string): string[] {
  const letters = key.replace(/(?<!\d)[\s._-]+|[\s._-]+(?!\d)/g, '');
  const signatures = [`=${letters}`, `-${key}`];
  for (const { 0: word, index } of key.matchAll(/\p{L}+/gu))
    for (let at = index; at < index + word.length; at++) {
      const [head, tail] = [key.slice(0, at), key.slice(at + 1)];
      if (word.length >= MIN_WORD_LENGTH) signatures.push(`+${head}${tail}`, `?${head}?${tail}`);
      if (word.length > 2 && key.length >= MIN_WORD_LENGTH)
        signatures.push(`~${head}${[key[at], tail[0]].sort().join('')}${tail.slice(1)}`);
    }
  return signatures;
}

const bySpelling = new WeakMap<Tally, { keys: string; pairs: [Facet, Facet][] }>();

function pairsIn(facets: readonly Facet[]): [Facet, Facet][] {
  const holders = new Map<string, Facet[]>();
  for (const facet of facets)
    for (const signature of new Set(signaturesOf(facet.key))) getOrAdd(holders, signature, () => []).push(facet);
  // A word less one letter meets the shorter word itself, and not another that has lost a different letter.
  return [...holders].flatMap(([signature, alike]) =>
    (signature.startsWith('+') ? (holders.get(`-${signature.slice(1)}`) ?? []) : alike.slice(0, 20)).flatMap((a) =>
      alike.flatMap((b): [Facet, Facet][] => (a === b ? [] : [[a, b]])),
    ),
  );
}

/** For each label that looks like a slip for a more used one, that one. Keys are folded. */
export function lookalikes(tally: Tally): Map<string, string> {
  const facets = tally.list().filter(({ key }) => key !== '' && key.length <= 100);
  const keys = facets.map(({ key }) => key).join('\n');
  let known = bySpelling.get(tally);
  if (known?.keys !== keys) bySpelling.set(tally, (known = { keys, pairs: pairsIn(facets) }));
  const labels = new Map(facets.map(({ key, label }) => [key, label]));
  const likelier = new Map<string, string>();
  for (const pair of known.pairs) {
    const [usual, odd] = pair.toSorted(
      (a, b) => tally.count(b.key) - tally.count(a.key) || compareCodeUnits(a.key, b.key),
    ) as typeof pair;
    likelier.set(odd.key, labels.get(usual.key) ?? usual.label);
  }
  return likelier;
}
