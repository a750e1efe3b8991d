import { ArrowDown, ArrowUp, ChevronRight } from 'lucide-react';
import { Fragment, useEffect, type ReactNode } from 'react';
import { LIST_COLUMNS } from '../../shared/browse/columns';
import { isSearch } from '../../shared/browse/filter';
import type { TagNode } from '../../shared/model/tag-node';
import { counted, grouped } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
import { ColumnChooser } from '../controls/ColumnChooser';
import { RowSheet } from '../controls/RowSheet';
import { TagLabel } from '../controls/TagLabel';
import { useTagRows } from '../controls/useTagRows';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { useListTable } from './useListTable';
import { useRowGestures } from './useRowGestures';

const HEADER_HEIGHT = 26;
const INDENT = 10;
const FIXED_COLUMNS = ['Name'];
const SORT_WORDS = { asc: 'ascending', desc: 'descending' } as const;

export function TagList(): ReactNode {
  const { browsing, tree } = useSession();
  useObserved(browsing);
  const { selection, scope, filter, order } = browsing;
  const all = browsing.listRows();
  const rows = useTagRows({ rows: all, selection, headerHeight: HEADER_HEIGHT });
  const gestures = useRowGestures();
  const { table, shown, setShown, sortBy } = useListTable(rows.drawn);
  const { scrollRef, scrollTo } = rows;

  useEffect(() => {
    scrollRef.current?.scrollTo({ top: 0 });
    if (selection.cursor) scrollTo(browsing.listRows().indexOf(selection.cursor));
  }, [browsing, selection, scrollRef, scrollTo, scope, filter, order]);

  const gridTemplateColumns = table
    .getVisibleLeafColumns()
    .map((column) =>
      column.id === 'Name' || column.id === 'Description'
        ? `minmax(${column.getSize()}px, ${column.getSize()}fr)`
        : `${column.getSize()}px`,
    )
    .join(' ');
  // While every parent has a row above its children, an indent says more than a repeated path.
  const isOutline = !order && !isSearch(filter);
  const elsewhere = browsing.isFiltered && browsing.view.matchCount > all.length;

  return (
    <section className="pane" aria-label="Tags in the chosen branch" data-pane data-tag-commands>
      <header className="pane-head">
        <nav aria-label="Branch" className="crumbs">
          {[tree.root, ...scope.path].map((step) => (
            <Fragment key={step.slot}>
              {!step.isRoot && <ChevronRight aria-hidden />}
              <button
                type="button"
                className="crumb"
                aria-current={step === scope || undefined}
                onClick={() => browsing.setScope(step)}
              >
                {step.isRoot ? 'Top level' : step.tag.name}
              </button>
            </Fragment>
          ))}
        </nav>
        <span className="secondary list-count">
          {elsewhere
            ? `${grouped(all.length)} of ${counted(browsing.view.matchCount, 'match', 'matches')}`
            : counted(all.length, 'row')}
        </span>
        <ColumnChooser offered={LIST_COLUMNS} shown={shown} fixed={FIXED_COLUMNS} onChange={setShown} />
      </header>
      <div
        {...rows.containerProps}
        role="grid"
        aria-label="Tag list"
        aria-rowcount={all.length + 1}
        className="rows tag-list"
        onContextMenu={gestures.onContextMenu}
      >
        <div
          role="row"
          aria-rowindex={1}
          className="list-head"
          style={{ gridTemplateColumns, minWidth: table.getTotalSize(), height: HEADER_HEIGHT }}
        >
          {table.getHeaderGroups()[0]?.headers.map((header) => {
            const sorted = header.column.getIsSorted();
            const Arrow = sorted === 'asc' ? ArrowUp : ArrowDown;
            return (
              <div key={header.id} role="columnheader" aria-sort={sorted ? SORT_WORDS[sorted] : undefined}>
                <button type="button" onClick={() => sortBy(header.column.id, header.column.getNextSortingOrder())}>
                  <table.FlexRender header={header} />
                  {sorted && <Arrow aria-hidden />}
                </button>
                <span
                  className="resizer"
                  onMouseDown={header.getResizeHandler()}
                  onTouchStart={header.getResizeHandler()}
                />
              </div>
            );
          })}
        </div>
        <RowSheet role="rowgroup" style={{ ...rows.style, minWidth: table.getTotalSize() }}>
          {table.getRowModel().rows.map((row) => {
            const node = rows.drawn[row.index] as TagNode;
            return (
              <div
                key={rows.start + row.index}
                {...rows.rowProps(node)}
                {...gestures.rowProps(node)}
                role="row"
                aria-rowindex={rows.start + row.index + 2}
                style={{ gridTemplateColumns }}
                onDoubleClick={() => browsing.listAround(node)}
              >
                {row.getVisibleCells().map((cell) =>
                  cell.column.id === 'Name' ? (
                    <div
                      key={cell.column.id}
                      role="gridcell"
                      style={isOutline ? { paddingLeft: 8 + (node.depth - scope.depth - 1) * INDENT } : undefined}
                    >
                      <TagLabel node={node} below={isOutline ? node.parent : scope} />
                    </div>
                  ) : (
                    <div key={cell.column.id} role="gridcell" title={cell.getValue<string>()}>
                      {cell.getValue<string>()}
                    </div>
                  ),
                )}
              </div>
            );
          })}
        </RowSheet>
      </div>
      {all.length === 0 && (
        <div className="empty">
          <p>
            {elsewhere
              ? 'The matches are elsewhere or further down. Turn on “Show children”, or go up a level.'
              : browsing.isFiltered
                ? 'No tag matches the filters.'
                : 'There are no tags here yet.'}
          </p>
          <CommandButton id={browsing.isFiltered ? 'clearFilters' : 'addTag'} />
        </div>
      )}
      {gestures.menu}
    </section>
  );
}
