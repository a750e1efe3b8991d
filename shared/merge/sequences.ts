import { diff3Merge } from 'node-diff3';
import { canonical } from '../formats/project-file';
import { isList, type Row, type Value } from '../model/values';
import { soleChanger } from './conflicts';

type Clash = Record<'base' | 'ours' | 'theirs', string[]>;

/**
 * Merges lines or rows. Unlike Git, it takes edits to neighbouring ones, where each stays in its place.
 * `settle` gives what stands where both sides changed the same ones, or undefined to give up.
 */
export function mergeSequences(
  { base, ours, theirs }: Clash,
  settle: (clash: Clash, start: number) => string[] | undefined,
): string[] | undefined {
  const merged: string[][] = [];
  for (const { ok, conflict } of diff3Merge(ours, base, theirs)) {
    if (ok) merged.push(ok);
    if (!conflict) continue;
    const { a, o, b, oIndex } = conflict;
    const isInPlace = (side: string[]): boolean =>
      side.length === o.length && side.every((it, at) => it === o[at] || !o.includes(it));
    const parts =
      isInPlace(a) && isInPlace(b)
        ? o.map((it, at): Clash => ({ base: [it], ours: a.slice(at, at + 1), theirs: b.slice(at, at + 1) }))
        : [{ base: o, ours: a, theirs: b }];
    for (const [at, part] of parts.entries()) {
      const side = soleChanger(part.base, part.ours, part.theirs);
      const settled = side ? part[side] : settle(part, oIndex + at);
      if (!settled) return undefined;
      merged.push(settled);
    }
  }
  return merged.flat();
}

/** Undefined where they are not three lists, or where the edits clash. The order of writes matters, so nothing is guessed. */
export function mergeLists(
  base: Value | undefined,
  ours: Value | undefined,
  theirs: Value | undefined,
): Row[] | undefined {
  if (!isList(base) || !isList(ours) || !isList(theirs)) return undefined;
  const texts = (rows: readonly Row[]): string[] => rows.map((row) => canonical(row));
  // Moving a row is a removal and an addition, and two such moves would otherwise leave it in the list twice.
  const reorders = (side: string[], old: string[]): boolean =>
    side.filter((it) => old.includes(it)).join() !== old.filter((it) => side.includes(it)).join();
  const clash = { base: texts(base), ours: texts(ours), theirs: texts(theirs) };
  if (reorders(clash.ours, clash.base) || reorders(clash.theirs, clash.base)) return undefined;
  return mergeSequences(clash, () => undefined)?.map((text) => JSON.parse(text) as Row);
}
