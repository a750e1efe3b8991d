import { findExact, findWithHoles } from '../browse/wildcard';
import type { Drafting } from '../edits/tag-draft';
import { Refusal } from '../errors';
import type { TagNode } from '../model/tag-node';
import { forEach, type Task } from '../task';
import { fold } from '../text';
import type { CellWrite } from './cell-edits';
import { gridText, type GridColumn } from './columns';

export interface Replacement {
  readonly find: string;
  readonly replacement: string;
  readonly wildcards?: boolean;
  readonly matchCase?: boolean;
  readonly wholeCell?: boolean;
}

/** Folds without changing the length, so that a place in the result is the same place in the text. */
function foldInPlace(text: string): string {
  const folded = fold(text);
  return folded.length === text.length
    ? folded
    : text.replace(/./gsu, (it) => (fold(it).length === it.length ? fold(it) : it));
}

/**
 * A * at either end takes the rest of the text, and one in the middle as little as it can. In the replacement,
 * each * and ? gives back what the same wildcard took. No piece is placed twice, so no pattern can blow up.
 */
export function compileReplacement({
  find,
  replacement,
  wildcards,
  matchCase,
  wholeCell,
}: Replacement): (text: string) => string {
  if (find === '') throw new Refusal('Say what to find.');
  const cased = matchCase ? (text: string): string => text : foldInPlace;
  const pieces = wildcards ? cased(find).split('*') : [cased(find)];
  const locate = wildcards ? findWithHoles : findExact;
  for (const mark of wildcards ? ['*', '?'] : [])
    if (replacement.split(mark).length > find.split(mark).length)
      throw new Refusal(
        `The replacement has more of ${mark} than the text to find. Turn wildcards off to write ${mark} itself.`,
      );

  /** Where each piece stands. */
  const match = (text: string, from: number): number[] | undefined => {
    const starts: number[] = [];
    for (const [index, piece] of pieces.entries()) {
      const isLast = index === pieces.length - 1;
      const mustEnd = isLast && (wholeCell || (piece === '' && index > 0));
      const start = locate(text, piece, mustEnd ? Math.max(from, text.length - piece.length) : from);
      if (start < 0 || (wholeCell && index === 0 && start > 0)) return undefined;
      starts.push(start);
      from = start + piece.length;
    }
    return starts;
  };

  return (text) => {
    const searched = cased(text);
    let result = '';
    let done = 0;
    while (done < text.length && !(wholeCell && done > 0)) {
      const starts = match(searched, done);
      if (!starts) break;
      const endOf = (index: number): number => (starts[index] ?? 0) + (pieces[index]?.length ?? 0);
      const taken: Record<string, string[]> = {
        '*': starts.slice(1).map((start, index) => text.slice(endOf(index), start)),
        '?': pieces.flatMap((piece, index) =>
          [...piece.matchAll(/\?/g)].map((hole) => text.charAt((starts[index] ?? 0) + hole.index)),
        ),
      };
      result +=
        text.slice(done, starts[0]) +
        (wildcards ? replacement.replace(/[*?]/g, (mark) => taken[mark]?.shift() ?? '') : replacement);
      done = endOf(pieces.length - 1);
    }
    return result + text.slice(done);
  };
}

export function* replacements(
  drafting: Drafting,
  nodes: readonly TagNode[],
  columns: readonly GridColumn[],
  wanted: Replacement,
): Task<CellWrite[]> {
  const replace = compileReplacement(wanted);
  const writes: CellWrite[] = [];
  yield* forEach(nodes, (node) => {
    for (const column of columns) {
      const shown = gridText(drafting, node, column);
      // The word that marks an expression or a link is not part of what the user wrote.
      const isMarked = column.key !== undefined && typeof node.tag.params[column.key] === 'object';
      const mark = (isMarked && /^(expression|tag): /.exec(shown)?.[0]) || '';
      const text = mark + replace(shown.slice(mark.length));
      if (text !== shown) writes.push({ node, column, text, isOptional: true });
    }
  });
  return writes;
}
