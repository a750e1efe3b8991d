import type { GridApi } from 'ag-grid-community';
import { useLayoutEffect, type RefObject } from 'react';
import type { RowNumber } from './column-defs';

const TYPING_PAUSE_MS = 1000;

/**
 * Gives the grid its number of rows. While a filter is being typed, the rows of the first screen that it
 * leaves over are only hidden: the next key may want them back, and AG Grid is slow to make them anew.
 * They go when the typing pauses or the focus leaves the filter, so no key or click can reach one.
 */
export function useRowCount(
  api: GridApi<RowNumber> | undefined,
  frame: RefObject<Element | null>,
  count: number,
): void {
  useLayoutEffect(() => {
    if (!api) return;
    const filter = document.activeElement?.closest('[role=search] input');
    const kept = filter && api.getVerticalPixelRange().top === 0 ? api.getLastDisplayedRowIndex() + 1 : 0;
    for (const row of frame.current?.querySelectorAll('.ag-row') ?? [])
      row.toggleAttribute('inert', Number(row.getAttribute('row-index')) >= count);
    api.setRowCount(Math.max(count, kept), true);
    if (kept <= count) return;
    const dropSpare = (): void => api.setRowCount(count, true);
    const pause = setTimeout(dropSpare, TYPING_PAUSE_MS);
    filter?.addEventListener('blur', dropSpare);
    return () => {
      clearTimeout(pause);
      filter?.removeEventListener('blur', dropSpare);
    };
  }, [api, frame, count]);
}
