import type { GridApi } from 'ag-grid-community';
import { useLayoutEffect, type RefObject } from 'react';
import { ROW_HEIGHT } from '../controls/useVirtualRows';
import type { RowNumber } from './column-defs';

/** How many rows are drawn and fit without scrolling, or none if the grid is scrolled. */
function rowsOnFirstScreen(api: GridApi<RowNumber>): number {
  const { top, bottom } = api.getVerticalPixelRange();
  return top > 0 ? 0 : Math.min(api.getLastDisplayedRowIndex() + 1, Math.floor(bottom / ROW_HEIGHT));
}

/**
 * Gives the grid its number of rows. While a filter is being typed, the rows of the first screen that it
 * leaves over are only hidden: the next key may want them back, and AG Grid is slow to make them anew.
 * They go when the focus leaves the filter, so no key or click can reach one.
 */
export function useRowCount(
  api: GridApi<RowNumber> | undefined,
  frame: RefObject<Element | null>,
  count: number,
): void {
  useLayoutEffect(() => {
    if (!api) return;
    const filter = document.activeElement?.closest('[role=search] input');
    const kept = filter ? rowsOnFirstScreen(api) : 0;
    for (const row of frame.current?.querySelectorAll('.ag-row') ?? [])
      row.toggleAttribute('inert', Number(row.getAttribute('row-index')) >= count);
    api.setRowCount(Math.max(count, kept), true);
    const dropSpare = (): void => api.setRowCount(count, true);
    if (kept > count) filter?.addEventListener('blur', dropSpare);
    return () => filter?.removeEventListener('blur', dropSpare);
  }, [api, frame, count]);
}
