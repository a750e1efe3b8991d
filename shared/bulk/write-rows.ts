import { Refusal } from '../errors';
import { cellText, namesIn, readCell, tidied } from '../fields/cell-text';
import { columnOf } from '../fields/stored-text';
import type { TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import { isList, rowsOf, type Row } from '../model/values';
import { fromClipboard, toClipboard } from '../tables/delimited';
import { MAX_WRITE_ROWS, WRITE_LIST, targetError, valueFormatFor } from '../tag-types/write-list';
import { counted, quoted } from '../text';
import { CellsRefused, type RefusedCell } from './cell-edits';

/** The list with pasted rows after it: a full name, a tab and a value. All of them or, with each bad cell named, none. */
export function withPastedRows(tree: TagTree, writer: TagNode, pasted: string): Row[] {
  const lines = fromClipboard(pasted)
    .map((cells, index) => ({ cells: cells.map(tidied), place: `Row ${index + 1}` }))
    .filter(({ cells }) => cells.some(Boolean));
  if (/^(tag|name|target)$/i.test(lines[0]?.cells[0] ?? '') && /^value$/i.test(lines[0]?.cells[1] ?? '')) lines.shift();
  if (lines.length === 0) throw new Refusal('Paste a row for each write: the tag’s full name, a tab, and the value.');
  const rows = [...rowsOf(writer.tag.params.WriteList)];
  if (rows.length + lines.length > MAX_WRITE_ROWS)
    throw new Refusal(
      `A Write List holds ${MAX_WRITE_ROWS} rows: there is room for ${MAX_WRITE_ROWS - rows.length} more, not ${counted(lines.length, 'row')}.`,
    );

  const names = namesIn(tree);
  const refused: RefusedCell[] = [];
  for (const { cells, place } of lines) {
    const [name = '', text = '', ...more] = cells;
    const refuse = (field: string, reason: string): number => refused.push({ tag: place, field, reason });
    const target = tree.get(names.idOf(name) ?? '');
    const error = target ? targetError(target, writer) : `${quoted(name)} is not the full name of one tag.`;
    const entry = readCell(
      { kind: 'source', key: 'Value', label: 'Value', constant: target && valueFormatFor(target) },
      text,
      names,
    );
    if (error !== undefined || !target) refuse('Tag', error ?? '');
    else if (!entry.ok) refuse('Value', entry.reason);
    else if (more.some(Boolean)) refuse('', 'It has more than a tag and a value.');
    else
      rows.push({
        Tag: { ref: target.id },
        ...(entry.value !== undefined && !isList(entry.value) && { Value: entry.value }),
      });
  }
  if (refused.length > 0) throw new CellsRefused(refused);
  return rows;
}

export function writeRowsText(tree: TagTree, rows: readonly Row[]): string {
  return toClipboard(
    rows.map((row) => ['Tag', 'Value'].map((key) => cellText(columnOf(WRITE_LIST, key), row[key], namesIn(tree)))),
  );
}
