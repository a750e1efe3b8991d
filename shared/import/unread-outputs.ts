import { isBlank, textOf, type TableRow } from '../tables/table';
import { quoted } from '../text';
import { bare } from './headings';
import type { TypeWord } from './type-words';

const OUTPUT = /^([ad][oq]|[oqw]|wo|rw|out(put)?|(read)?write(only)?)$/;
const INPUT = /^([ad]i|[ir]|ro|in(put)?|read(only)?)$/;

/**
 * A note for a column that is kept as a property, though it marks outputs whose addresses will be read.
 * Such a word is not acted on: a tag that may be written is not always one that should be.
 */
export function unreadOutputsNote(
  body: readonly TableRow[],
  { index, samples }: { index: number; samples: readonly string[] },
  typeOf: (row: TableRow) => TypeWord | undefined,
): string | undefined {
  if (samples.length === 0 || !samples.map(bare).every((word) => OUTPUT.test(word) || INPUT.test(word)))
    return undefined;
  const output = body.find(
    (row) => !isBlank(row.cells[index]) && OUTPUT.test(bare(textOf(row.cells[index]))) && !typeOf(row)?.direction,
  );
  return (
    output &&
    `${quoted(textOf(output.cells[index]).trim())} in row ${output.line} does not make an output. For that, give the row the type AO or DO, or a Write address.`
  );
}
