import { CellStyleModule, ClientSideRowModelModule, TooltipModule, type ColDef } from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { ChartLine, Download } from 'lucide-react';
import { memo, useMemo, useState, type ReactNode } from 'react';
import type { Reading } from '../../shared/history/series';
import { readingText } from '../../shared/rehearsal/events';
import { resultTable, type QueryResult } from '../../shared/sql/query';
import { counted } from '../../shared/text';
import { clockText } from '../../shared/time/zones';
import { Button } from '../controls/Buttons';
import { GRID_THEME } from '../controls/grid-theme';
import { Note } from '../controls/Note';
import { saveTable } from '../export';
import { useStudio } from '../state/context';
import { MAX_LINES, Plot, type Line } from './Plot';

const MODULES = [ClientSideRowModelModule, CellStyleModule, TooltipModule];

function linesOf({ columns, rows }: QueryResult): Line[] {
  const time = columns.findIndex(({ kind }) => kind === 'time');
  const timed = rows.filter((row) => typeof row[time] === 'number').sort((a, b) => Number(a[time]) - Number(b[time]));
  const times = timed.map((row) => Number(row[time]));
  return columns.flatMap(({ name, kind }, index) => {
    const values = timed.map((row) => row[index]);
    return kind === 'number' && values.some((value) => typeof value === 'number')
      ? [{ label: name, units: '', times, values }]
      : [];
  });
}

export const SqlResult = memo(function SqlResult({ result }: { result: QueryResult }): ReactNode {
  const studio = useStudio();
  const [wantsPlot, setWantsPlot] = useState(false);
  const lines = useMemo(() => linesOf(result), [result]);
  const columnDefs = useMemo(
    () =>
      result.columns.map(({ name, kind }, index): ColDef<readonly Reading[], string> => {
        const text = (value: Reading): string =>
          typeof value !== 'number' ? (value ?? 'null') : kind === 'time' ? clockText(value) : readingText(value);
        return {
          colId: String(index),
          headerName: kind === 'time' ? `${name} (UTC)` : name,
          wrapHeaderText: true,
          autoHeaderHeight: true,
          sortable: false,
          flex: 1,
          minWidth: kind === 'time' ? 170 : 130,
          valueGetter: ({ data }) => text(data?.[index]),
          tooltipValueGetter: ({ data }) => text(data?.[index]),
          cellClassRules: { secondary: ({ data }) => data?.[index] === undefined },
        };
      }),
    [result],
  );
  const rowData = useMemo(() => [...result.rows], [result]);
  const isPlotted = wantsPlot && lines.length > 0;
  return (
    <>
      {result.warnings.map((warning) => (
        <Note key={warning} kind="warning">
          {warning}
        </Note>
      ))}
      <div className="button-row">
        <span role="status" aria-label="Result">
          {counted(result.rows.length, 'row')}
          {isPlotted && lines.length > MAX_LINES && `. The first ${MAX_LINES} columns of numbers are plotted.`}
        </span>
        <span className="apart-left" />
        <Button
          icon={ChartLine}
          disabled={lines.length === 0}
          hint="Needs a column of times and one of numbers"
          onClick={() => setWantsPlot(!isPlotted)}
        >
          {isPlotted ? 'Hide the plot' : 'Plot'}
        </Button>
        {(['csv', 'xlsx'] as const).map((format) => (
          <Button key={format} icon={Download} onClick={() => saveTable(studio, 'Query', format, resultTable(result))}>
            Export {format.toUpperCase()}
          </Button>
        ))}
      </div>
      {isPlotted && <Plot label="Result" lines={lines.slice(0, MAX_LINES)} />}
      <div className="scrolls sql-result">
        <AgGridReact
          modules={MODULES}
          theme={GRID_THEME}
          columnDefs={columnDefs}
          rowData={rowData}
          enableCellTextSelection
          enableBrowserTooltips
          ensureDomOrder
          suppressNoRowsOverlay
          animateRows={false}
        />
      </div>
    </>
  );
});
