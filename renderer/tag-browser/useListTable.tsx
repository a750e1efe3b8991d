import {
  columnResizingFeature,
  columnSizingFeature,
  columnVisibilityFeature,
  createColumnHelper,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ReactTable,
} from '@tanstack/react-table';
import { useMemo } from 'react';
import { z } from 'zod';
import { LIST_COLUMNS } from '../../shared/browse/columns';
import type { TagNode } from '../../shared/model/tag-node';
import { sortTags } from '../controls/sorting';
import { useSession, useStudio } from '../state/context';
import { usePreference } from '../state/preferences';

const features = tableFeatures({
  rowSortingFeature,
  columnVisibilityFeature,
  columnSizingFeature,
  columnResizingFeature,
});
/** By column, for those on show. */
type Texts = Readonly<Record<string, string>>;
const helper = createColumnHelper<typeof features, Texts>();
const WIDTHS: Record<string, number> = { Name: 200, Description: 200, Type: 140, Area: 90, Address: 82, ID: 200 };
const columns = helper.columns(
  LIST_COLUMNS.map(({ id, label }) => helper.accessor(id, { id, header: label, size: WIDTHS[id] ?? 110, minSize: 50 })),
);
const DEFAULT_COLUMNS = ['Name', 'Description', 'Area', 'Address'];
const columnIds = z.array(z.string());

interface ListTable {
  readonly table: ReactTable<typeof features, Texts>;
  readonly shown: readonly string[];
  setShown(ids: string[]): void;
  sortBy(id: string, direction: 'asc' | 'desc' | false): void;
}

/**
 * The list's columns, widths and sort state. The table is handed only the drawn rows, as the core filters and sorts.
 * It gets texts and no callback, because the engine never frees a page's first table, or a project that it leads to.
 */
export function useListTable(drawn: TagNode[]): ListTable {
  const { feedback } = useStudio();
  const { browsing } = useSession();
  const { order } = browsing;
  const [shown, setShown] = usePreference('columns', columnIds, DEFAULT_COLUMNS);
  const sorting = useMemo(
    () => (order && LIST_COLUMNS.includes(order.column) ? [{ id: order.column.id, desc: order.descending }] : []),
    [order],
  );
  const columnVisibility = useMemo(
    () => Object.fromEntries(LIST_COLUMNS.map(({ id }) => [id, id === 'Name' || shown.includes(id)])),
    [shown],
  );

  const visible = LIST_COLUMNS.filter(({ id }) => columnVisibility[id]);
  const table = useTable({
    features,
    columns,
    data: drawn.map((node) => Object.fromEntries(visible.map(({ id, text }) => [id, text(node)]))),
    manualSorting: true,
    enableMultiSort: false,
    sortDescFirst: false,
    columnResizeMode: 'onChange',
    state: { sorting, columnVisibility },
  });
  const sortBy: ListTable['sortBy'] = (id, direction) => {
    const column = LIST_COLUMNS.find((it) => it.id === id);
    if (direction && column) sortTags(feedback, browsing, column, direction === 'desc');
    else browsing.setOrder(undefined);
  };
  return { table, shown, setShown, sortBy };
}
