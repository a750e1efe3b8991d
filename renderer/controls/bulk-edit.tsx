import type { ReactNode } from 'react';
import { CellsRefused, editCells, type CellWrite, type NewRows, type RefusedCell } from '../../shared/bulk/cell-edits';
import type { Change } from '../../shared/model/change';
import { finish } from '../../shared/task';
import { counted } from '../../shared/text';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { DetailList } from './DetailList';
import { FormDialog } from './FormDialog';
import { commitReviewed } from './ReviewDialog';

/** So few are done at once, which keeps typing from cell to cell free of pauses. */
const FEW_CELLS = 2000;

export function RefusedCells({ cells }: { cells: readonly RefusedCell[] }): ReactNode {
  return (
    <DetailList
      label="Refused cells"
      items={cells}
      columns={{ Tag: '2fr', Field: '1fr', Why: '3fr' }}
      whenEmpty=""
      cells={({ tag, field, reason }) => [tag, field, reason]}
    />
  );
}

/** One refused cell is an error like any other. Several get a list. */
export async function listingRefusals<Result>(
  { dialogs }: Studio,
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CellsRefused) || error.cells.length === 1) throw error;
    await dialogs.ask((close) => (
      <FormDialog
        title={`Nothing was changed: ${counted(error.cells.length, 'cell')} refused`}
        large
        onCancel={() => close()}
      >
        <RefusedCells cells={error.cells} />
      </FormDialog>
    ));
    return undefined;
  }
}

/** Edits cells as one undo step, all or nothing. Gives the change if it was made. */
export function commitCells(
  studio: Studio,
  session: Session,
  label: string,
  writes: readonly CellWrite[],
  added?: NewRows,
): Promise<Change | undefined> {
  return listingRefusals(studio, async () => {
    const task = editCells(session.project, label, writes, added);
    const isSmall = writes.length + (added ? added.rows.length * added.columns.length : 0) <= FEW_CELLS;
    const change = isSmall ? finish(task) : await studio.feedback.busy(label, ({ run }) => run(task));
    if (change.edits.length === 0) studio.feedback.say('No cell needed to change.');
    return (await commitReviewed(studio, session, change)) ? change : undefined;
  });
}
