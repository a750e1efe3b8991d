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
import { SortedTags } from '../../shared/browse/sorted-tags';
import type { TagNode } from '../../shared/model/tag-node';
import { useSession, useStudio } from '../state/context';
import { usePreference } from '../state/preferences';

const features = tableFeatures({
  rowSortingFeature,
  columnVisibilityFeature,
  columnSizingFeature,
  columnResizingFeature,
});
const helper = createColumnHelper<typeof features, TagNode>();
const WIDTHS: Record<string, number> = { Name: 200, Description: 200, Type: 140, Area: 90, Address: 82, ID: 200 };
const columns = helper.columns(
  LIST_COLUMNS.map(({ id, label, text }) =>
    helper.accessor(text, { id, header: label, size: WIDTHS[id] ?? 110, minSize: 50 }),
  ),
);
const DEFAULT_COLUMNS = ['Name', 'Description', 'Area', 'Address'];
const columnIds = z.array(z.string());

interface ListTable {
  readonly table: ReactTable<typeof features, TagNode>;
  readonly shown: readonly string[];
  setShown(ids: string[]): void;
}

/** The list's columns, widths and sort state. It is handed only the drawn rows: the core filters and sorts. */
export function useListTable(drawn: TagNode[]): ListTable {
  const { feedback } = useStudio();
  const { browsing, tree } = useSession();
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

  const table = useTable({
    features,
    columns,
    data: drawn,
    manualSorting: true,
    enableMultiSort: false,
    sortDescFirst: false,
    columnResizeMode: 'onChange',
    state: { sorting, columnVisibility },
    onSortingChange(update) {
      const [next] = typeof update === 'function' ? update(sorting) : update;
      const column = LIST_COLUMNS.find(({ id }) => id === next?.id);
      if (!next || !column) return browsing.setOrder(undefined);
      feedback.attempt(() =>
        feedback.busy('Sorting', async ({ run }) =>
          browsing.setOrder(await run(SortedTags.by(tree, column, next.desc))),
        ),
      );
    },
  });
  return { table, shown, setShown };
}
