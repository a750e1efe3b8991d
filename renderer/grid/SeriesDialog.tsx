import { useState, type ReactNode } from 'react';
import { fillSeries, seedsOf, type Block } from '../../shared/bulk/block';
import { draftingIn, type CellWrite } from '../../shared/bulk/cell-edits';
import type { GridColumn } from '../../shared/bulk/columns';
import { messageOf } from '../../shared/errors';
import { counted } from '../../shared/text';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { useSession } from '../state/context';

/** It asks, because the second cell may be the next of a series, or an old value that is to be replaced. */
export function SeriesDialog({ block, close }: { block: Block; close(writes?: CellWrite[]): void }): ReactNode {
  const drafting = draftingIn(useSession().project);
  const column = block.columns[0] as GridColumn;
  const [[first = '', second = ''], setSeeds] = useState(() => seedsOf(drafting, block, column));
  const writes = (): CellWrite[] =>
    fillSeries(drafting, block, () => (second.trim() === '' ? [first.trim()] : [first.trim(), second.trim()]));
  let preview: ReactNode;
  try {
    const texts = writes().map((write) => ('text' in write ? write.text : ''));
    const shown = texts.length > 5 ? [...texts.slice(0, 3), '…', texts.at(-1)] : texts;
    preview = <Note kind="note">{`${counted(texts.length, 'cell')}: ${shown.join(', ')}`}</Note>;
  } catch (error) {
    preview = <Note kind="warning">{messageOf(error)}</Note>;
  }
  return (
    <FormDialog
      title={`Fill a series in ${column.label}`}
      action="Fill"
      onSubmit={() => close(writes())}
      onCancel={() => close()}
    >
      <TextInput label="First value" value={first} autoFocus onChange={(text) => setSeeds([text, second])} />
      <TextInput
        label="Second value"
        help="It sets the step. Left empty, the last number counts up by 1."
        value={second}
        onChange={(text) => setSeeds([first, text])}
      />
      {preview}
    </FormDialog>
  );
}
