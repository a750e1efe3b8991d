import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useRef, type CSSProperties, type RefObject } from 'react';

export const ROW_HEIGHT = 24;
const rowHeight = (): number => ROW_HEIGHT;

export interface VirtualRows {
  readonly scrollRef: RefObject<HTMLDivElement | null>;
  /** The rows to draw: from `start` up to, but not including, `end`. */
  readonly start: number;
  readonly end: number;
  /** Of the scrolling element. */
  readonly height: number | undefined;
  /** For the element that holds the drawn rows. */
  readonly style: CSSProperties;
  scrollTo(index: number): void;
}

/** `headerHeight` is that of a header which sticks inside the same scrolling element. `most` is how many rows may come. */
export function useVirtualRows(count: number, headerHeight = 0, most = count): VirtualRows {
  const scrollRef = useRef<HTMLDivElement>(null);
  // The virtualizer lays out every row again when its count changes, which a filter would cause on each
  // keystroke. Rows have one height, so it is given a count that rarely changes, and the excess is cut off.
  const capacity = useRef(0);
  if (most > capacity.current) capacity.current = Math.ceil(most * 1.25);
  const virtualizer = useVirtualizer({
    count: capacity.current,
    getScrollElement: () => scrollRef.current,
    estimateSize: rowHeight,
    overscan: 2,
    useFlushSync: false,
  });
  const items = virtualizer.getVirtualItems();
  const end = Math.min(count, (items.at(-1)?.index ?? -1) + 1);
  // After the rows have shrunk, the scroll position is past them until the browser corrects it.
  const start = Math.max(0, Math.min(items[0]?.index ?? 0, end - items.length));

  const scrollTo = useCallback(
    (index: number) => {
      const element = scrollRef.current;
      if (!element || index < 0) return;
      const top = index * ROW_HEIGHT;
      element.scrollTop = Math.min(
        top,
        Math.max(element.scrollTop, top + ROW_HEIGHT + headerHeight - element.clientHeight),
      );
    },
    [headerHeight],
  );
  const style = { height: count * ROW_HEIGHT, paddingTop: start * ROW_HEIGHT };
  return { scrollRef, start, end, height: virtualizer.scrollRect?.height, style, scrollTo };
}
