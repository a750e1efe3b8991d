import type { KeyboardEvent } from 'react';
import type { GridState, Position } from './grid-state';

const PAGE = 20;
const STEPS: Record<string, Position> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
  PageUp: { row: -PAGE, column: 0 },
  PageDown: { row: PAGE, column: 0 },
};

/** The two corners that a spreadsheet's selecting keys give. Undefined for any other key. */
export function rangeAfterKey(
  { anchor, extent, nodes, columns }: GridState,
  event: KeyboardEvent,
): [Position, Position] | undefined {
  const { key, shiftKey } = event;
  const toEdge = event.ctrlKey || event.metaKey;
  const last = { row: Math.max(0, nodes.length - 1), column: columns.length - 1 };
  const step = STEPS[key];
  if (step && shiftKey) {
    const far = toEdge ? Number.MAX_SAFE_INTEGER : 1;
    return [
      anchor,
      {
        row: Math.min(Math.max(last.row, anchor.row), extent.row + step.row * far),
        column: extent.column + step.column * far,
      },
    ];
  }
  if (toEdge && key.toLowerCase() === 'a') return [{ row: 0, column: 0 }, last];
  if (key === ' ' && toEdge)
    return [
      { ...anchor, row: 0 },
      { ...extent, row: last.row },
    ];
  if (key === ' ' && shiftKey)
    return [
      { ...anchor, column: 0 },
      { ...extent, column: last.column },
    ];
  return key === 'Escape' ? [anchor, anchor] : undefined;
}
