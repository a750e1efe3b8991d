import type { CellClassParams, ColDef, ICellEditorParams } from 'ag-grid-community';
import { ENABLED, NAME, PARENT, TYPE, appliesTo, gridText, type GridColumn } from '../../shared/bulk/columns';
import { own } from '../../shared/collections';
import type { Drafting } from '../../shared/edits/tag-draft';
import { cellText } from '../../shared/fields/cell-text';
import { isNumeric } from '../../shared/fields/edit';
import type { TagNode } from '../../shared/model/tag-node';
import { isExpression, type Value } from '../../shared/model/values';
import { shortened } from '../../shared/text';
import type { GridState } from './grid-state';
import { fitsCell } from './text-fit';

/** AG Grid is given only row numbers. Cells are read from the project when they are drawn, so none can be stale. */
export interface RowNumber {
  readonly row: number;
}

const LONGEST_TOOLTIP = 1000;
const WIDTHS: Record<string, number> = {
  [PARENT.id]: 160,
  [NAME.id]: 140,
  [TYPE.id]: 136,
  [ENABLED.id]: 80,
  'field:Description': 220,
  'field:Calculation': 240,
};

export function columnDef(
  grid: GridState,
  drafting: Drafting,
  column: GridColumn,
  onType: (row: number, text: string) => void,
): ColDef<RowNumber, string> {
  const { key = '' } = column;
  const nodeAt = ({ data }: { data?: RowNumber }): TagNode | undefined => data && grid.nodes.at(data.row);
  const valueAt = (cell: { data?: RowNumber }): Value | undefined => own(nodeAt(cell)?.tag.params, key);
  const applies = (cell: { data?: RowNumber }): boolean => {
    const node = nodeAt(cell);
    return node ? appliesTo(drafting, node.tag, column) : column === NAME;
  };
  /** What is in effect while the cell is empty. */
  const implied = (cell: { data?: RowNumber }): string => {
    const node = nodeAt(cell);
    if (!node) return column === NAME ? 'New tag' : '';
    if (key === 'Area') return valueAt(cell) === '' ? '(blank)' : node.area;
    const field = drafting.fieldsOf(node.tag.type).get(key);
    return applies(cell) ? cellText(field, field?.default, drafting.names) : '';
  };
  return {
    colId: column.id,
    headerName: column.label,
    headerTooltip: column.label,
    initialWidth: WIDTHS[column.id] ?? Math.max(96, Math.min(190, 30 + column.label.length * 7)),
    pinned: column === PARENT || column === NAME ? 'left' : undefined,
    lockPinned: true,
    lockPosition: column === PARENT || column === NAME,
    sortable: false,
    cellDataType: false,
    editable: (cell) => column !== PARENT && column !== TYPE && applies(cell),
    valueGetter(cell) {
      const node = nodeAt(cell);
      return node ? gridText(drafting, node, column) : '';
    },
    valueFormatter: (cell) => cell.value || implied(cell),
    tooltipValueGetter: ({ value }) => (value ? shortened(value, LONGEST_TOOLTIP) : undefined),
    // The grid's edit events arrive later, which would be too late for a save or a close. A setter is called at once.
    valueSetter({ data, newValue, oldValue }) {
      if ((newValue ?? '') !== oldValue) onType(data.row, newValue ?? '');
      return false;
    },
    cellEditorSelector(cell: ICellEditorParams<RowNumber, string>) {
      const field = drafting.fieldsOf(nodeAt(cell)?.tag.type ?? '').get(key);
      const isTyped = cell.eventKey?.length === 1;
      if (field?.kind === 'choice' && !isTyped && !isExpression(valueAt(cell))) {
        const values = ['', ...field.options.map(({ value }) => cellText(field, value, drafting.names))];
        return { component: 'agSelectCellEditor', params: { values: [...new Set([...values, cell.value ?? ''])] } };
      }
      // A one-line input would drop the line breaks.
      return /[\r\n]/.test(cell.value ?? '') && !isTyped
        ? { component: 'agLargeTextCellEditor', popup: true, params: { maxLength: 65_535, rows: 6 } }
        : { component: 'agTextCellEditor' };
    },
    // A class that comes or goes restyles its cell. So a blank cell is not marked as implied, and there is no plain
    // `cellClass`, which a refresh takes off and puts back.
    cellClassRules: {
      fits: (cell) => fitsCell(cell.value || implied(cell), cell.column.getActualWidth()),
      'keeps-end': () => column === PARENT,
      quantity: () => isNumeric(column.field),
      'in-range': ({ data }: CellClassParams<RowNumber>) =>
        !!data && grid.contains(data.row, grid.columns.indexOf(column)),
      unused: (cell) => column.key !== undefined && !applies(cell),
      implied: (cell) => column === PARENT || column === TYPE || (cell.value === '' && implied(cell) !== ''),
      'holds-expression': (cell) => isExpression(valueAt(cell)),
    },
  };
}
