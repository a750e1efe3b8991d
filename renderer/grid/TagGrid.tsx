import {
  CellStyleModule,
  ColumnApiModule,
  InfiniteRowModelModule,
  LargeTextEditorModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  SelectEditorModule,
  TextEditorModule,
  TooltipModule,
  type Column,
  type GridApi,
  type IDatasource,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { draftingIn } from '../../shared/bulk/cell-edits';
import { gridText, type GridColumn } from '../../shared/bulk/columns';
import type { TagNode } from '../../shared/model/tag-node';
import { GRID_THEME } from '../controls/grid-theme';
import { sortTags } from '../controls/sorting';
import { useGridEditing } from '../controls/useGridEditing';
import { ROW_HEIGHT } from '../controls/useVirtualRows';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { clear, copy, paste, typeInto } from './actions';
import { columnDef, type RowNumber } from './column-defs';
import { gridOf, type Position } from './grid-state';
import type { HeldRows } from './held-rows';
import { rangeAfterKey } from './range-keys';
import { CELL_PADDING } from './text-fit';
import { useRowCount } from './useRowCount';
import { listenToClipboard } from '../controls/clipboard';

const MODULES = [
  InfiniteRowModelModule,
  TextEditorModule,
  LargeTextEditorModule,
  SelectEditorModule,
  CellStyleModule,
  ColumnApiModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  TooltipModule,
];
const THEME = GRID_THEME.withParams({ columnBorder: true, rowHeight: ROW_HEIGHT, cellHorizontalPadding: CELL_PADDING });

const EDITOR_WAIT_FRAMES = 120;

/** On a busy machine the grid takes several frames to draw an editor, which is ready once it holds the first character. */
function restoreText(text: string, framesLeft: number): void {
  const input = document.querySelector<HTMLInputElement>('.tag-grid .ag-cell-inline-editing input');
  if (input?.value === text.charAt(0)) {
    input.value = text;
    input.dispatchEvent(new Event('input', { bubbles: true }));
  } else if (framesLeft > 0) requestAnimationFrame(() => restoreText(text, framesLeft - 1));
}

function reopenEditor(api: GridApi<RowNumber>, rowIndex: number, colKey: string, text: string): void {
  setTimeout(() => {
    api.stopEditing(true);
    api.setFocusedCell(rowIndex, colKey);
    // Begun by a character, the editor is always a text box.
    api.startEditingCell({ rowIndex, colKey, key: text.charAt(0) || 'Backspace' });
    requestAnimationFrame(() => restoreText(text, EDITOR_WAIT_FRAMES));
  });
}

/** AG Grid Community draws and edits the cells. The range and the clipboard are ours. */
export function TagGrid({ nodes, columns }: { nodes: HeldRows; columns: readonly GridColumn[] }): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { feedback } = studio;
  const { browsing, project } = session;
  const grid = gridOf(session);
  const [api, setApi] = useState<GridApi<RowNumber>>();
  const frame = useRef<HTMLDivElement>(null);
  const isDragging = useRef(false);
  /** The grid reports the end of a drag that resizes or moves a column as a click on its heading. */
  const isColumnDragged = useRef(false);
  /** The range of a click that the grid has yet to report. A quick key can come first, and must act on it. */
  const clicked = useRef<[anchor: Position, extent: Position]>(undefined);
  const edits = useObserved(session);
  const moves = useObserved(grid);
  const { order } = browsing;

  /** The key that is ending an edit, if a key is. */
  const closingKey = useRef<KeyboardEvent>(undefined);
  const onType = (row: number, column: GridColumn, text: string): void => {
    const key = closingKey.current;
    typeInto(studio, session, row, column, text, key?.key === 'Enter' && (key.ctrlKey || key.metaKey)).catch(
      (error: unknown) => {
        feedback.report(error);
        // A refused text stays for mending. Left to move on, the grid would put the second try into the next tag.
        if (key && api) reopenEditor(api, row, column.id, text);
      },
    );
  };
  const latestOnType = useRef(onType);
  useEffect(() => void (latestOnType.current = onType));

  const columnDefs = useMemo(() => {
    const drafting = draftingIn(project);
    return grid.arranged(columns).map((column) => ({
      ...columnDef(grid, drafting, column, (row, text) => latestOnType.current(row, column, text)),
      ...(session.layout.isAuditing && { editable: false }),
      headerName: column.label + (order?.column.id !== column.id ? '' : order.descending ? ' ↓' : ' ↑'),
    }));
  }, [session, project, grid, columns, order]);
  const datasource = useMemo(
    (): IDatasource => ({
      getRows: ({ startRow, endRow, successCallback }) =>
        successCallback(Array.from({ length: endRow - startRow }, (_, offset) => ({ row: startRow + offset }))),
    }),
    [],
  );

  const show = ({ row, column }: Position): void => {
    api?.ensureIndexVisible(Math.max(0, Math.min(row, nodes.length)));
    const id = grid.columns[column]?.id;
    if (id !== undefined && column > 1) api?.ensureColumnVisible(id);
  };
  const hasFocus = (): boolean => !!frame.current?.contains(document.activeElement);
  const isOnCell = (): boolean =>
    hasFocus() && api?.getEditingCells().length === 0 && !document.activeElement?.closest('.ag-header');

  // A tag that is selected from outside, as a new one is, gets the cursor.
  useObserved(browsing.selection);
  const { cursor } = browsing.selection;
  const followCursor = useEffectEvent(() => {
    const row = cursor && cursor !== nodes.at(grid.anchor.row) ? nodes.indexOf(cursor) : -1;
    if (row >= 0) grid.moveTo({ ...grid.anchor, row });
    show(grid.anchor);
    const id = grid.columns[grid.anchor.column]?.id;
    if (id !== undefined && hasFocus() && api?.getFocusedCell()?.rowIndex !== grid.anchor.row)
      api?.setFocusedCell(grid.anchor.row, id);
  });

  // From a layout effect, the grid's own rendering joins this frame. From a later one it would show the old cells first.
  useRowCount(api, frame, nodes.length + 1);
  // This measures the page, which costs least before the cells change.
  useLayoutEffect(() => followCursor(), [api, cursor, nodes]);
  useLayoutEffect(() => {
    const rowNodes = api?.getRenderedNodes().filter(({ rowIndex }) => (rowIndex ?? 0) <= nodes.length);
    api?.refreshCells({ rowNodes });
  }, [api, nodes, edits, moves]);

  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    // Several cells that are pasted into one cell's editor are meant for the grid.
    const isBlock = hasFocus() && event.target instanceof HTMLInputElement && /[\t\n]/.test(text.trimEnd());
    if (isBlock) api?.stopEditing(true);
    if (!(isBlock || isOnCell()) || !event.clipboardData || feedback.work) return;
    event.preventDefault();
    if (event.type !== 'paste') copy(studio, session, event.clipboardData);
    if (event.type === 'cut') feedback.attempt(() => clear(studio, session));
    if (event.type === 'paste' && text !== '') feedback.attempt(() => paste(studio, session, text));
  });
  const editingOptions = useGridEditing(api);
  useEffect(() => listenToClipboard(['copy', 'cut', 'paste'], (event) => onClipboard(event)), []);

  const positionOf = (row: number | null, columnId: string | null): Position => ({
    row: row ?? 0,
    column: grid.columns.findIndex(({ id }) => id === columnId),
  });
  /** The grid reports a move of its focus a little later, and a quick key must not act on the cell before. */
  const followFocus = (): void => {
    const focused = api?.getFocusedCell();
    const position = focused && {
      row: focused.rowIndex,
      column: grid.columns.findIndex(({ id }) => id === focused.column.getColId()),
    };
    if (position && (position.row !== grid.anchor.row || position.column !== grid.anchor.column)) grid.select(position);
  };
  const select = (anchor: Position, extent: Position): void => {
    grid.select(anchor, extent);
    api?.setFocusedCell(grid.anchor.row, grid.columns[grid.anchor.column]?.id ?? '');
  };
  const finishClick = (): void => {
    const range = clicked.current;
    clicked.current = undefined;
    if (range) select(...range);
  };
  const onPointerDownCapture = ({ button, pointerType, shiftKey, target }: PointerEvent): void => {
    closingKey.current = undefined;
    isColumnDragged.current = false;
    // A finger may only be scrolling. Its tap moves the focus, which is followed.
    const cell =
      pointerType !== 'touch' && target instanceof Element && target.closest('.ag-cell:not(.ag-cell-inline-editing)');
    isDragging.current = !!cell && button === 0;
    if (!cell) return;
    const position = positionOf(
      Number(cell.closest('.ag-row')?.getAttribute('row-index')),
      cell.getAttribute('col-id'),
    );
    clicked.current = [shiftKey ? (clicked.current?.[0] ?? grid.anchor) : position, position];
  };
  const onKeyDownCapture = (event: KeyboardEvent): void => {
    closingKey.current = event.key === 'Enter' || event.key === 'Tab' ? event : undefined;
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && api?.getEditingCells().length) {
      // The grid keeps this key for a module that Community lacks, and would leave the editor open.
      event.stopPropagation();
      return api.stopEditing();
    }
    // The grid's own key for sorting is off, with its sorting.
    const heading = event.key === 'Enter' && document.activeElement?.closest('.ag-header-cell')?.getAttribute('col-id');
    if (heading) return sortBy(heading);
    if (!isOnCell()) return;
    finishClick();
    followFocus();
    const range = rangeAfterKey(grid, event);
    if (range) {
      select(...range);
      show(event.shiftKey && event.key !== ' ' ? grid.extent : grid.anchor);
    } else if (event.key === 'Delete' || event.key === 'Backspace') feedback.attempt(() => clear(studio, session));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const sortBy = (id: string): void => {
    const column = columns.find((it) => it.id === id);
    if (!column || (order?.column.id === id && order.descending)) return browsing.setOrder(undefined);
    const drafting = draftingIn(project);
    const text = (node: TagNode): string => gridText(drafting, node, column);
    sortTags(feedback, browsing, { ...column, text }, order?.column.id === id);
  };
  /** The cursor's cell looks ready for typing, so the keys must not go on acting on the tree. */
  const takeFocus = (): void => {
    const id = grid.columns[grid.anchor.column]?.id;
    if (id !== undefined && !hasFocus() && !document.activeElement?.closest('input, textarea, .overlay, .popover'))
      api?.setFocusedCell(grid.anchor.row, id);
  };
  const takeColumns = (shown: readonly Column[]): void =>
    grid.setColumns(shown.flatMap((it) => columns.find(({ id }) => id === it.getColId()) ?? []));

  return (
    <div
      ref={frame}
      className="tag-grid"
      data-grid-commands
      onKeyDownCapture={onKeyDownCapture}
      onKeyUp={() => isOnCell() && !clicked.current && followFocus()}
      onPointerDownCapture={onPointerDownCapture}
    >
      <AgGridReact<RowNumber>
        modules={MODULES}
        theme={THEME}
        rowModelType="infinite"
        datasource={datasource}
        cacheBlockSize={500}
        maxBlocksInCache={8}
        rowBuffer={2}
        // A transform on each row is more for the browser to track when the cells change.
        suppressRowTransform
        columnDefs={columnDefs}
        maintainColumnOrder={false}
        suppressDragLeaveHidesColumns
        enterNavigatesVerticallyAfterEdit
        {...editingOptions}
        // The browser's tooltips are attributes, which would restyle a cell each time that its text changes.
        enableBrowserTooltips={false}
        tooltipShowMode="whenTruncated"
        tooltipShowDelay={500}
        onGridReady={(event) => {
          setApi(event.api);
          takeColumns(event.api.getAllDisplayedColumns());
        }}
        onFirstDataRendered={takeFocus}
        onDisplayedColumnsChanged={(event) => takeColumns(event.api.getAllDisplayedColumns())}
        onColumnResized={(event) => event.api.refreshCells({ columns: event.columns ?? undefined })}
        onDragStarted={() => (isColumnDragged.current = true)}
        onColumnHeaderClicked={({ column }) => !isColumnDragged.current && sortBy(column.getId())}
        onCellFocused={() => !clicked.current && hasFocus() && followFocus()}
        onCellMouseDown={finishClick}
        onCellMouseOver={(event) => {
          if ((event.event as MouseEvent).buttons !== 1) isDragging.current = false;
          if (!isDragging.current || api?.getEditingCells().length) return;
          finishClick();
          const position = positionOf(event.rowIndex, event.column.getColId());
          grid.select(grid.anchor, position);
          // Showing the next row as well scrolls the grid when the pointer reaches its edge.
          show({ ...position, row: position.row + Math.sign(position.row - grid.anchor.row) });
        }}
      />
    </div>
  );
}
