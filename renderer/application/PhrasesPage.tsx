import {
  CellStyleModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  LocaleModule,
  TextEditorModule,
  TooltipModule,
  type ColDef,
  type GridApi,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { Plus } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import {
  addLanguage,
  languageFiles,
  languageOf,
  phraseUses,
  phrasesIn,
  setPhrase,
  type PhraseUse,
} from '../../shared/application/phrases';
import type { Project } from '../../shared/model/project';
import { compareCodeUnits, counted, fold, grouped } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { CheckBox } from '../controls/Choices';
import { Editing } from '../controls/Editing';
import { askForText } from '../controls/FormDialog';
import { GRID_THEME } from '../controls/grid-theme';
import { tabLeavesGrid, useGridEditing } from '../controls/useGridEditing';
import { SearchBox } from '../controls/SearchBox';
import { useSession, useStudio } from '../state/context';
import { useDerived } from '../state/derived';

const MODULES = [
  ClientSideRowModelModule,
  CellStyleModule,
  ColumnApiModule,
  LocaleModule,
  TextEditorModule,
  TooltipModule,
];
const MAX_USES_SHOWN = 20;

interface Row {
  readonly key: string;
  /** By language, in the order of the files. */
  readonly texts: readonly (string | undefined)[];
  readonly uses: readonly PhraseUse[];
}

function rowsOf(project: Project): Row[] {
  const languages = languageFiles(project).map((file) => phrasesIn(file).texts);
  const uses = phraseUses(project);
  const keys = [...new Set(languages.flatMap((texts) => [...texts.keys()]))].sort(compareCodeUnits);
  return keys.map((key) => ({ key, texts: languages.map((texts) => texts.get(key)), uses: uses.get(key) ?? [] }));
}

export function PhrasesPage(): ReactNode {
  const { dialogs, feedback } = useStudio();
  const session = useSession();
  const all = useDerived(rowsOf);
  const fileIds = useDerived(languageFiles)
    .map(({ id }) => id)
    .join('\n');
  const [search, setSearch] = useState('');
  const [onlyMissing, setOnlyMissing] = useState(false);
  const [focused, setFocused] = useState<string>();
  const [api, setApi] = useState<GridApi<Row>>();
  const editingOptions = useGridEditing(api);
  const rows = useMemo(() => {
    const wanted = fold(search.trim());
    return all.filter(
      ({ key, texts }) =>
        (!onlyMissing || texts.some((text) => !text)) && fold([key, ...texts].join('\n')).includes(wanted),
    );
  }, [all, search, onlyMissing]);
  const columnDefs = useMemo((): ColDef<Row, string>[] => {
    const { project, layout } = session;
    const language = (id: string, at: number): ColDef<Row, string> => ({
      colId: id,
      headerName: languageOf({ id }),
      flex: 2,
      minWidth: 180,
      editable: !layout.isAuditing,
      cellDataType: false,
      valueGetter: ({ data }) => data?.texts[at] ?? '',
      valueFormatter: ({ value }) => value || 'Missing',
      tooltipValueGetter: ({ data }) => data?.texts[at],
      cellClassRules: { missing: ({ value }) => !value },
      suppressKeyboardEvent: ({ event, editing }) => !editing && (event.key === 'Delete' || event.key === 'Backspace'),
      valueSetter({ data, oldValue, newValue }) {
        const file = project.files.get(id);
        // A one-line editor drops the line breaks of a text that was only opened.
        if (file && (newValue ?? '') !== oldValue?.replaceAll('\n', ''))
          feedback.attempt(() => session.commit(setPhrase(project, file, data.key, newValue ?? '')));
        return false;
      },
    });
    return [
      { colId: 'key', headerName: 'Key', width: 150, cellClass: 'mono', valueGetter: ({ data }) => data?.key },
      ...fileIds.split('\n').filter(Boolean).map(language),
      {
        colId: 'uses',
        headerName: 'Used by',
        flex: 2,
        minWidth: 180,
        valueGetter: ({ data }) =>
          data?.uses[0]
            ? data.uses[0].node.fullName + (data.uses.length > 1 ? ` and ${grouped(data.uses.length - 1)} more` : '')
            : 'No tag',
      },
    ];
  }, [session, feedback, fileIds]);
  const add = (): unknown =>
    askForText(dialogs, {
      title: 'Add a language',
      label: 'Language code',
      action: 'Add',
      help: 'Such as FR.',
      accept: (code) => session.commit(addLanguage(session.project, code)),
    });
  const uses = all.find(({ key }) => key === focused)?.uses ?? [];
  if (fileIds === '')
    return (
      <p className="empty">Phrases come from an application’s Languages folder. Open one to translate its texts.</p>
    );
  return (
    <>
      <div className="button-row choices">
        <SearchBox label="Search phrases" value={search} onChange={setSearch} />
        <CheckBox label="Only those with a missing translation" checked={onlyMissing} onChange={setOnlyMissing} />
        <span className="secondary" role="status">
          {counted(rows.length, 'phrase')}
        </span>
        <span className="apart-left" />
        <Editing>
          <Button icon={Plus} onClick={add}>
            Add language…
          </Button>
        </Editing>
      </div>
      <div className="scrolls phrases">
        <AgGridReact<Row>
          modules={MODULES}
          theme={GRID_THEME}
          rowData={rows}
          columnDefs={columnDefs}
          getRowId={({ data }) => data.key}
          {...editingOptions}
          tabToNextCell={tabLeavesGrid}
          defaultColDef={UNSORTED}
          localeText={{ noRowsToShow: 'No phrase matches.' }}
          onGridReady={(event) => setApi(event.api)}
          onCellFocused={({ rowIndex }) => setFocused(rows[rowIndex ?? -1]?.key)}
        />
      </div>
      <div className="button-row phrase-uses">
        <span className="help">
          {uses.length > 0
            ? 'Used by'
            : 'Editing a phrase keeps its key, so all that uses it follows. Pages may use phrases too, and are not read.'}
        </span>
        {uses.slice(0, MAX_USES_SHOWN).map(({ node, parameter }, index) => (
          <button key={index} type="button" className="link" onClick={() => session.openEditor(node, parameter)}>
            {node.fullName}, {parameter}
          </button>
        ))}
      </div>
    </>
  );
}

const UNSORTED = { sortable: false, suppressMovable: true };
