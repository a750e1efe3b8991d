import type { GridApi, GridOptions } from 'ag-grid-community';
import { useEffect, useMemo } from 'react';
import { drafts } from '../state/drafts';

/** The options of a grid with editable cells. An open cell is a draft, so that a save or a close takes its text. */
export function useGridEditing<Row>(api: GridApi<Row> | undefined): GridOptions<Row> {
  const commitCell = useMemo(() => () => api?.stopEditing(), [api]);
  useEffect(() => () => void drafts.delete(commitCell), [commitCell]);
  return useMemo(
    () => ({
      stopEditingWhenCellsLoseFocus: true,
      enableBrowserTooltips: true,
      ensureDomOrder: true,
      animateRows: false,
      onCellEditingStarted: () => drafts.add(commitCell),
      onCellEditingStopped: () => drafts.delete(commitCell),
    }),
    [commitCell],
  );
}

/** For `tabToNextCell`, where what follows the grid acts on the chosen row, which must not change on the way there. */
export const tabLeavesGrid: NonNullable<GridOptions['tabToNextCell']> = ({ editing, nextCellPosition }) =>
  (editing && nextCellPosition) || false;
