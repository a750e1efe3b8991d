import {
  CellStyleModule,
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  LocaleModule,
  QuickFilterModule,
  RowSelectionModule,
  RowStyleModule,
  ScrollApiModule,
  TextEditorModule,
  TooltipModule,
  type ValueSetterParams,
  type ColDef,
  type GridApi,
  type RowSelectionOptions,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { unlessSecretLine } from '../../shared/application/secret-lines';
import { setFileText } from '../../shared/edits/files';
import { messageOf } from '../../shared/errors';
import { parseSettings, sectionHeader, type Property } from '../../shared/formats/settings';
import {
  commentOf,
  valueWarning,
  withComment,
  withLine,
  withName,
  withValue,
} from '../../shared/formats/settings-edits';
import type { TextFile } from '../../shared/model/records';
import { useSession, useStudio } from '../state/context';
import { unlessSecret } from '../../shared/secrets';
import { GRID_THEME } from '../controls/grid-theme';
import { tabLeavesGrid, useGridEditing } from '../controls/useGridEditing';

export interface SettingsRow {
  readonly line: number;
  readonly section: string;
  readonly name: string;
  /** For a damaged line, its whole text. */
  readonly value: string;
  readonly comment: string;
  /** Undefined for a damaged line. */
  readonly property?: Property;
}

const MODULES = [
  ClientSideRowModelModule,
  ClientSideRowModelApiModule,
  TextEditorModule,
  LocaleModule,
  QuickFilterModule,
  RowSelectionModule,
  RowStyleModule,
  CellStyleModule,
  ScrollApiModule,
  TooltipModule,
];
const isProperty = ({ data }: { data?: SettingsRow }): boolean => data?.property !== undefined;
const shownValue = ({ data }: { data?: SettingsRow }): string =>
  data?.property
    ? unlessSecret(data.name, data.value, data.section)
    : unlessSecretLine(data?.value ?? '', data?.section);
/** A property that is commented out still holds its value. */
const shownComment = ({ data }: { data?: SettingsRow }): string =>
  data?.property && data.comment.includes('=') ? unlessSecretLine(data.comment) : (data?.comment ?? '');
const COLUMNS: ColDef<SettingsRow>[] = [
  { field: 'line', headerName: 'Line', width: 60, cellClass: 'secondary', getQuickFilterText: () => '' },
  { field: 'section', headerName: 'Section', width: 230 },
  { field: 'name', headerName: 'Name', width: 290, editable: isProperty },
  {
    field: 'value',
    headerName: 'Value',
    width: 200,
    editable: true,
    cellClass: 'mono',
    valueFormatter: shownValue,
    tooltipValueGetter: shownValue,
    getQuickFilterText: shownValue,
  },
  {
    field: 'comment',
    headerName: 'Comment',
    flex: 1,
    minWidth: 200,
    editable: isProperty,
    valueFormatter: shownComment,
    tooltipValueGetter: shownComment,
    getQuickFilterText: shownComment,
  },
];
const FIXED_COLUMNS = COLUMNS.map((column) => ({ ...column, editable: false }));
const EVERY_COLUMN: ColDef<SettingsRow> = {
  sortable: false,
  suppressMovable: true,
  // Inferring a type would turn a value such as 010 into a number.
  cellDataType: false,
  tooltipValueGetter: ({ value }) => String(value),
  // The grid would empty a cell on these keys without opening it, which is too easy to do unnoticed.
  suppressKeyboardEvent: ({ event, editing }) => !editing && (event.key === 'Delete' || event.key === 'Backspace'),
};
const SELECTION: RowSelectionOptions<SettingsRow> = {
  mode: 'singleRow',
  checkboxes: false,
  enableClickSelection: true,
};
const ROW_CLASSES = { 'damaged-line': (row: { data?: SettingsRow }) => !isProperty(row) };

function rowsOf(text: string): SettingsRow[] {
  const { properties, damaged } = parseSettings(text);
  const sectionOf = ({ section }: Pick<Property, 'section'>): string =>
    section ? sectionHeader(section) : '(no section)';
  return [
    ...properties.map((property) => ({
      ...property,
      section: sectionOf(property),
      comment: commentOf(property),
      property,
    })),
    ...damaged.map((row) => ({
      line: row.line,
      section: sectionOf(row),
      name: 'Damaged line',
      value: row.text,
      comment: row.cause,
    })),
  ].sort((a, b) => a.line - b.line);
}

interface Props {
  readonly file: TextFile;
  readonly search: string;
  /** A line to bring into view. */
  readonly shownLine: number | undefined;
  onSelect(line: number | undefined): void;
}

export function SettingsGrid({ file, search, shownLine, onSelect }: Props): ReactNode {
  const session = useSession();
  const { feedback } = useStudio();
  const rows = useMemo(() => rowsOf(file.text), [file.text]);
  const [api, setApi] = useState<GridApi<SettingsRow>>();
  const editingOptions = useGridEditing(api);

  const broughtIntoView = useRef<number>(undefined);
  const bringIntoView = (grid: GridApi<SettingsRow>): void => {
    if (shownLine === broughtIntoView.current) return;
    grid.forEachNodeAfterFilter((row) => {
      if (row.data?.line !== shownLine) return;
      broughtIntoView.current = shownLine;
      grid.ensureNodeVisible(row, 'middle');
      row.setSelected(true);
    });
  };

  const edit = ({ data: { property, line, name }, colDef, newValue }: ValueSetterParams<SettingsRow, string>): void => {
    const typed = (newValue ?? '').trim();
    const current = session.project.files.get(file.id) ?? file;
    const write = colDef.field === 'name' ? withName : colDef.field === 'comment' ? withComment : withValue;
    try {
      if (property)
        session.commit(
          setFileText(current, write(current.text, property, typed), `Set the ${colDef.field} of ${name}`),
        );
      else session.commit(setFileText(current, withLine(current.text, line, newValue ?? ''), `Edit line ${line}`));
      const warning = colDef.field === 'value' ? valueWarning(typed) : undefined;
      if (warning) feedback.warn(warning);
    } catch (error) {
      feedback.warn(`${file.id}, line ${line} was not changed. ${messageOf(error)}`, 'error');
    }
  };

  // The grid's edit events arrive later, which would be too late for a save or a close. A setter is called at once.
  const latestEdit = useRef(edit);
  useEffect(() => void (latestEdit.current = edit));
  const [everyColumn] = useState((): ColDef<SettingsRow> => ({
    ...EVERY_COLUMN,
    valueSetter(params: ValueSetterParams<SettingsRow, string>) {
      if (params.newValue !== params.oldValue) latestEdit.current(params);
      return false;
    },
  }));

  return (
    <AgGridReact<SettingsRow>
      modules={MODULES}
      theme={GRID_THEME}
      rowData={rows}
      columnDefs={session.layout.isAuditing ? FIXED_COLUMNS : COLUMNS}
      defaultColDef={everyColumn}
      getRowId={({ data }) => String(data.line)}
      rowSelection={SELECTION}
      rowClassRules={ROW_CLASSES}
      quickFilterText={search}

      {...editingOptions}
      tabToNextCell={tabLeavesGrid}
      localeText={{
        noRowsToShow: 'This file has no properties yet. Choose “Add property”.',
        noMatchingRows: 'No property matches the search.',
      }}
      onGridReady={(event) => setApi(event.api)}
      onModelUpdated={(event) => bringIntoView(event.api)}

      onCellFocused={(event) =>
        event.api.forEachNodeAfterFilter((row) => row.rowIndex === event.rowIndex && row.setSelected(true))
      }
      onSelectionChanged={(event) => onSelect(event.api.getSelectedRows()[0]?.line)}
    />
  );
}
