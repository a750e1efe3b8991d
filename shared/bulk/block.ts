import type { Drafting } from '../edits/tag-draft';
import { Refusal } from '../errors';
import { isNumeric } from '../fields/edit';
import type { TagNode } from '../model/tag-node';
import { counted } from '../text';
import type { CellWrite } from './cell-edits';
import { ENABLED, NAME, appliesTo, gridText, type GridColumn } from './columns';
import { seriesFrom } from './series';

/** A rectangle of the grid. */
export interface Block {
  readonly nodes: readonly TagNode[];
  readonly columns: readonly GridColumn[];
}

export function blockText(drafting: Drafting, { nodes, columns }: Block): string[][] {
  return nodes.map((node) => columns.map((column) => gridText(drafting, node, column)));
}

function requireRows({ nodes }: Block): void {
  if (nodes.length < 2) throw new Refusal('Select the first cell together with those beneath it.');
}

export function fillDown(drafting: Drafting, block: Block): CellWrite[] {
  requireRows(block);
  const [top, ...rest] = block.nodes as [TagNode, ...TagNode[]];
  return block.columns.flatMap((column) => {
    const text = gridText(drafting, top, column);
    return appliesTo(drafting, top.tag, column) ? rest.map((node) => ({ node, column, text, isOptional: true })) : [];
  });
}

/** The first two cells of a column. The second is missing where it could not be the next of a series. */
export function seedsOf(drafting: Drafting, { nodes }: Block, column: GridColumn): string[] {
  const seeds: string[] = [];
  for (const node of nodes)
    if (appliesTo(drafting, node.tag, column) && seeds.push(gridText(drafting, node, column)) === 2) break;
  const [first = '', second = ''] = seeds;
  const shape = (text: string): string => text.replace(/-?[\d.]+/g, '0');
  return second !== first && shape(second) === shape(first) ? [first, second] : [first];
}

/** A cell that does not apply takes no number, so a Context between two pumps leaves no gap in their addresses. */
export function fillSeries(
  drafting: Drafting,
  block: Block,
  seeds: (column: GridColumn) => readonly string[],
): CellWrite[] {
  requireRows(block);
  return block.columns.flatMap((column) => {
    const next = seriesFrom(seeds(column), isNumeric(column.field));
    const nodes = block.nodes.filter(({ tag }) => appliesTo(drafting, tag, column));
    return nodes.map((node, index) => ({ node, column, text: next(index) }));
  });
}

export function clearBlock({ nodes, columns }: Block): CellWrite[] {
  const clearable = columns.filter((column) => column.key !== undefined || column === NAME || column === ENABLED);
  return nodes.flatMap((node) => clearable.map((column) => ({ node, column, text: '', isOptional: true })));
}

/**
 * Puts copied cells at the top left of `selected`. One copied row repeats down the selection, as in a spreadsheet.
 * `onward` is all that lies right of and below that corner; rows past its end are new tags.
 */
export function pasteBlock(
  copied: readonly (readonly string[])[],
  selected: Block,
  onward: Block,
): { writes: CellWrite[]; columns: GridColumn[]; newRows: (readonly string[])[] } {
  const width = copied.reduce((most, { length }) => Math.max(most, length), 0);
  if (width > onward.columns.length)
    throw new Refusal(
      `Nothing was pasted: it has ${counted(width, 'column')}, and there is room for ${onward.columns.length} from here.`,
    );
  const isRepeated = copied.length === 1 && selected.nodes.length > 0;
  const isOneCell = isRepeated && width === 1;
  const columns = onward.columns.slice(0, isOneCell ? selected.columns.length : width);
  const nodes = isRepeated ? selected.nodes : onward.nodes.slice(0, copied.length);
  const isOptional = isRepeated && nodes.length > 1;
  const writes = nodes.flatMap((node, row) =>
    columns.flatMap((column, at) => {
      const text = copied[isRepeated ? 0 : row]?.[isOneCell ? 0 : at];
      return text === undefined ? [] : [{ node, column, text, isOptional }];
    }),
  );
  return { writes, columns, newRows: isRepeated ? [] : copied.slice(nodes.length) };
}
