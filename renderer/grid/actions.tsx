import { blockText, clearBlock, fillDown as fillDownWrites, pasteBlock } from '../../shared/bulk/block';
import { draftingIn, type CellWrite } from '../../shared/bulk/cell-edits';
import { NAME, columnsInUse, type GridColumn } from '../../shared/bulk/columns';
import { Refusal } from '../../shared/errors';
import { utf8 } from '../../shared/formats/encoding';
import { usualTarget } from '../../shared/import/headings';
import { editedId } from '../../shared/model/change';
import { fromClipboard, toClipboard, toClipboardHtml } from '../../shared/tables/delimited';
import { counted, fold, quoted } from '../../shared/text';
import { commitCells } from '../controls/bulk-edit';
import { importSource } from '../import';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { gridOf } from './grid-state';
import { ReplaceDialog } from './ReplaceDialog';
import { SeriesDialog } from './SeriesDialog';

const cells = (writes: readonly CellWrite[]): string => counted(writes.length, 'cell');

/** Past this many cells only plain text is copied, which is a tenth of the size. */
const MAX_HTML_CELLS = 200_000;

export function copy({ feedback }: Studio, session: Session, clipboard: DataTransfer): void {
  const block = gridOf(session).selected;
  const count = block.nodes.length * block.columns.length;
  const rows = blockText(draftingIn(session.project), block);
  clipboard.setData('text/plain', toClipboard(rows));
  if (count <= MAX_HTML_CELLS) clipboard.setData('text/html', toClipboardHtml(rows));
  feedback.say(`Copied ${counted(count, 'cell')}.`);
}

async function commitWithNewRows(
  studio: Studio,
  session: Session,
  label: string,
  writes: readonly CellWrite[],
  columns: readonly GridColumn[],
  rows: readonly (readonly string[])[],
): Promise<void> {
  const { browsing } = session;
  const change = await commitCells(studio, session, label, writes, { parent: browsing.scope, columns, rows });
  const added = change?.edits.filter(({ before }) => !before).map(editedId) ?? [];
  if (added.length > 0) browsing.reveal(added);
}

/** The first letters of a choice will do, where they fit only one. */
function completed({ field }: GridColumn, text: string): string {
  const fitting =
    field?.kind === 'choice' && text !== ''
      ? field.options.filter(({ label }) => fold(label).startsWith(fold(text)))
      : [];
  return fitting.length === 1 ? (fitting[0]?.label ?? text) : text;
}

/** With `fillsRange`, every selected cell gets the text. */
export async function typeInto(
  studio: Studio,
  session: Session,
  row: number,
  column: GridColumn,
  typed: string,
  fillsRange: boolean,
): Promise<void> {
  const grid = gridOf(session);
  const node = grid.nodes.at(row);
  const text = completed(column, typed);
  if (!node) {
    await commitWithNewRows(studio, session, `Add ${quoted(text)}`, [], [column], [[text]]);
    // The next name that is typed is another new tag. On the new tag's own row it would be a rename.
    return grid.select({ ...grid.anchor, row: grid.followBrowsing().length });
  }
  const writes = fillsRange ? pasteBlock([[text]], grid.selected, grid.onward).writes : [{ node, column, text }];
  const name = quoted(node.fullName);
  const label = fillsRange
    ? `Fill ${cells(writes)}`
    : column === NAME
      ? `Rename ${name} to ${quoted(text)}`
      : `Set ${column.label} of ${name}`;
  await commitCells(studio, session, label, writes);
}

export async function paste(studio: Studio, session: Session, text: string): Promise<void> {
  const copied = fromClipboard(text);
  const grid = gridOf(session);
  // Rows that come with their headings say for themselves where each cell belongs.
  const headings = new Set(copied[0]?.flatMap((cell) => usualTarget(cell) ?? []));
  if (copied.length > 1 && headings.has('@name') && (headings.size > 1 || copied[0]?.includes('Name')))
    return importSource(studio, session, { kind: 'file', name: 'the pasted rows', bytes: utf8(text) });
  const isHeading = copied.length > 1 && copied[0]?.every((cell, index) => cell === grid.onward.columns[index]?.label);
  const { writes, columns, newRows } = pasteBlock(isHeading ? copied.slice(1) : copied, grid.selected, grid.onward);
  if (newRows.length > 0 && !columns.includes(NAME))
    throw new Refusal(
      `Nothing was pasted: ${counted(newRows.length, 'row')} would go past the last tag. To add tags, paste their names too.`,
    );
  const parts = [writes.length > 0 && cells(writes), newRows.length > 0 && counted(newRows.length, 'new row')];
  await commitWithNewRows(studio, session, `Paste ${parts.filter(Boolean).join(' and ')}`, writes, columns, newRows);
}

export function clear(studio: Studio, session: Session): Promise<unknown> {
  const writes = clearBlock(gridOf(session).selected);
  return commitCells(studio, session, `Clear ${cells(writes)}`, writes);
}

export function fillDown(studio: Studio, session: Session): Promise<unknown> {
  const block = gridOf(session).selected;
  const writes = fillDownWrites(draftingIn(session.project), block);
  return commitCells(studio, session, `Fill down over ${counted(block.nodes.length, 'row')}`, writes);
}

export async function fillSeries(studio: Studio, session: Session): Promise<void> {
  const block = gridOf(session).selected;
  if (block.columns.length > 1) throw new Refusal('A series goes down one column. Select the cells of one.');
  const writes = await studio.dialogs.ask<CellWrite[]>((close) => <SeriesDialog block={block} close={close} />);
  if (writes)
    await commitCells(studio, session, `Fill a series in ${cells(writes)} of ${block.columns[0]?.label}`, writes);
}

export async function replace({ dialogs, feedback }: Studio, { project, browsing }: Session): Promise<void> {
  const listed = browsing.listedNodes();
  const selected = [...browsing.selection.nodes];
  const columns = await feedback.busy('Finding the fields in use', ({ run }) =>
    run(columnsInUse(draftingIn(project), listed.concat(selected))),
  );
  await dialogs.ask((close) => (
    <ReplaceDialog listed={listed} selected={selected} columns={[NAME, ...columns]} close={() => close()} />
  ));
}

export function hasRowsToFill(session: Session): boolean {
  const { top, bottom } = gridOf(session).bounds;
  return session.layout.view === 'grid' && bottom > top;
}
