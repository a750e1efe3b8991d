import { useEffect, useId, useRef, type KeyboardEvent, type MouseEvent } from 'react';
import type { Rows } from '../../shared/browse/rows';
import type { TagNode } from '../../shared/model/tag-node';
import { useObserved } from '../state/observable';
import type { Selection } from '../state/selection';
import { ROW_HEIGHT, useVirtualRows, type VirtualRows } from './useVirtualRows';

interface Options {
  readonly rows: Rows;
  readonly selection: Selection;
  readonly headerHeight?: number;
  /** How many rows a filter or an opened branch could give. */
  readonly most?: number;
  /** "ticks" is for gathering tags over several searches: a click or Space adds or removes one, and nothing else does. */
  readonly mode?: 'single' | 'ticks';
  /** Called when a click or a key selects one tag alone. */
  onPick?(node: TagNode): void;
}

export interface TagRows extends VirtualRows {
  readonly drawn: TagNode[];
  readonly containerProps: {
    ref: VirtualRows['scrollRef'];
    tabIndex: number;
    'aria-multiselectable': boolean;
    'aria-activedescendant': string | undefined;
    onKeyDown(event: KeyboardEvent): void;
  };
  rowProps(node: TagNode): {
    id: string;
    'aria-selected': boolean;
    'data-cursor': true | undefined;
    onClick(event: MouseEvent): void;
  };
  pick(node: TagNode): void;
}

const PLAIN = { shiftKey: false, ctrlKey: false, metaKey: false };

/** A virtualised list of tags with a file manager's selection. The container keeps the focus, as rows come and go. */
export function useTagRows({ rows, selection, headerHeight, most, mode, onPick }: Options): TagRows {
  const singleOnly = mode === 'single';
  const id = useId();
  useObserved(selection);
  const virtual = useVirtualRows(rows.length, headerHeight, most);
  const { scrollTo, scrollRef } = virtual;
  const drawn = rows.slice(virtual.start, virtual.end);
  const { cursor } = selection;

  const latestRows = useRef(rows);
  useEffect(() => void (latestRows.current = rows));
  useEffect(() => {
    if (cursor) scrollTo(latestRows.current.indexOf(cursor));
  }, [cursor, scrollTo]);

  // A pane that shrinks, as for the drawer, keeps the cursor in view if it was.
  const drawnCursor = useRef<TagNode>(undefined);
  useEffect(() => {
    if (drawnCursor.current) scrollTo(latestRows.current.indexOf(drawnCursor.current));
  }, [virtual.height, scrollTo]);
  useEffect(() => void (drawnCursor.current = drawn.find((node) => node === cursor)));

  const pick = (node: TagNode, modifiers = PLAIN): void => {
    selection.pick(
      node,
      rows,
      singleOnly ? PLAIN : mode === 'ticks' ? { ...PLAIN, shiftKey: modifiers.shiftKey, ctrlKey: true } : modifiers,
    );
    if (singleOnly || !(modifiers.shiftKey || modifiers.ctrlKey || modifiers.metaKey)) onPick?.(node);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.altKey || event.target !== event.currentTarget) return;
    const withMod = (event.ctrlKey || event.metaKey) && !singleOnly;
    const at = cursor ? rows.indexOf(cursor) : -1;
    const page = Math.max(1, Math.floor((scrollRef.current?.clientHeight ?? 0) / ROW_HEIGHT) - 2);
    const target = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + page,
      PageUp: at - page,
      Home: 0,
      End: rows.length - 1,
    }[event.key];
    if (target !== undefined) {
      const index = Math.max(0, Math.min(target, rows.length - 1));
      const [node] = rows.slice(index, index + 1);
      if (node && (withMod || mode === 'ticks') && !event.shiftKey) selection.moveCursor(node);
      else if (node) pick(node, event);
    } else if (event.key === ' ' && cursor && at >= 0) pick(cursor, { ...PLAIN, ctrlKey: true });
    else if (event.key.toLowerCase() === 'a' && withMod)
      selection.set([...(mode === 'ticks' ? selection.nodes : []), ...rows.slice(0, rows.length)], cursor);
    else return;
    event.preventDefault();
  };

  const rowId = (node: TagNode): string => `${id}-${node.slot}`;
  return {
    ...virtual,
    drawn,
    pick,
    containerProps: {
      ref: scrollRef,
      tabIndex: 0,
      'aria-multiselectable': !singleOnly,
      'aria-activedescendant': cursor && drawn.includes(cursor) ? rowId(cursor) : undefined,
      onKeyDown,
    },
    rowProps: (node) => ({
      id: rowId(node),
      'aria-selected': selection.nodes.has(node),
      'data-cursor': node === cursor || undefined,
      onClick: (event) => pick(node, event),
    }),
  };
}
