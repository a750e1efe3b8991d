import { useEffect, useState, type ReactNode } from 'react';
import { CellsRefused, draftingIn, editCells } from '../../shared/bulk/cell-edits';
import type { GridColumn } from '../../shared/bulk/columns';
import { replacements, type Replacement } from '../../shared/bulk/replace';
import { Comparison } from '../../shared/compare/comparison';
import { messageOf } from '../../shared/errors';
import type { Change } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import type { TagNode } from '../../shared/model/tag-node';
import type { Task } from '../../shared/task';
import { counted, quoted } from '../../shared/text';
import { RefusedCells } from '../controls/bulk-edit';
import { ChangeView } from '../controls/ChangeView';
import { CheckBox } from '../controls/Choices';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { commitReviewed } from '../controls/ReviewDialog';
import { Select } from '../controls/Select';
import { useSession, useStudio } from '../state/context';
import { runInSlices } from '../state/slices';

interface Props {
  readonly listed: readonly TagNode[];
  readonly selected: readonly TagNode[];
  readonly columns: readonly GridColumn[];
  close(): void;
}

interface Request extends Replacement {
  readonly nodes: readonly TagNode[];
  readonly columns: readonly GridColumn[];
}

type Outcome = { readonly change: Change; readonly comparison: Comparison } | { readonly error: unknown };

function* preview(project: Project, request: Request): Task<Outcome> {
  const writes = yield* replacements(draftingIn(project), request.nodes, request.columns, request);
  const label = `Replace ${quoted(request.find)} with ${quoted(request.replacement)} in ${counted(writes.length, 'cell')}`;
  const change = yield* editCells(project, label, writes);
  return { change, comparison: yield* Comparison.of(project, change) };
}

export function ReplaceDialog({ listed, selected, columns, close }: Props): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const [request, setRequest] = useState<Request>({
    find: '',
    replacement: '',
    wildcards: true,
    nodes: selected.length > 1 ? selected : listed,
    columns: columns.filter(({ key }) => key === 'Description'),
  });
  const set = (parts: Partial<Request>): void => setRequest({ ...request, ...parts });
  const [result, setResult] = useState<{ request: Request; outcome: Outcome }>();
  useEffect(() => {
    if (request.find === '') return undefined;
    const controller = new AbortController();
    const show = (outcome: Outcome): unknown => controller.signal.aborted || setResult({ request, outcome });
    runInSlices(preview(session.project, request), controller.signal).then(show, (error: unknown) => show({ error }));
    return () => controller.abort();
  }, [session, request]);

  const outcome = request.find === '' ? undefined : result?.outcome;
  // Only what is on show can be applied.
  const change = result?.request === request && outcome && 'change' in outcome ? outcome.change : undefined;
  const scopes = [
    { value: 'listed', label: `The ${counted(listed.length, 'listed tag')}` },
    ...(selected.length > 0 ? [{ value: 'selected', label: `The ${counted(selected.length, 'selected tag')}` }] : []),
  ];
  const toggle = (column: GridColumn, isOn: boolean): void =>
    set({ columns: columns.filter((it) => (it === column ? isOn : request.columns.includes(it))) });
  return (
    <FormDialog
      title="Find and replace"
      action="Replace all"
      large
      disabled={!change?.edits.length}
      onSubmit={async () => change && (await commitReviewed(studio, session, change)) && close()}
      onCancel={close}
    >
      <div className="side-by-side">
        <div className="side-form">
          <TextInput label="Find" value={request.find} autoFocus onChange={(find) => set({ find })} />
          <TextInput
            label="Replace with"
            help={request.wildcards ? 'A * or ? here gives back what it matched.' : undefined}
            value={request.replacement}
            onChange={(replacement) => set({ replacement })}
          />
          <CheckBox
            label="Wildcards * and ?"
            checked={!!request.wildcards}
            onChange={(wildcards) => set({ wildcards })}
          />
          <CheckBox label="Match case" checked={!!request.matchCase} onChange={(matchCase) => set({ matchCase })} />
          <CheckBox
            label="Whole cell only"
            checked={!!request.wholeCell}
            onChange={(wholeCell) => set({ wholeCell })}
          />
          <Select
            label="In"
            options={scopes}
            value={request.nodes === listed ? 'listed' : 'selected'}
            onChange={(scope) => set({ nodes: scope === 'listed' ? listed : selected })}
          />
          <div className="check-list" role="group" aria-label="Fields to search">
            {columns.map((column) => (
              <CheckBox
                key={column.id}
                label={column.label}
                checked={request.columns.includes(column)}
                onChange={(isOn) => toggle(column, isOn)}
              />
            ))}
          </div>
        </div>
        <div className="page">
          {!outcome ? (
            <p className="empty">Type what to find, and tick the fields to search. Each change shows here first.</p>
          ) : 'comparison' in outcome ? (
            <ChangeView comparison={outcome.comparison} whenEmpty="Nothing matches in the ticked fields." />
          ) : outcome.error instanceof CellsRefused ? (
            <>
              <Note kind="error">
                Nothing can be replaced while {counted(outcome.error.cells.length, 'cell')} would be refused.
              </Note>
              <RefusedCells cells={outcome.error.cells} />
            </>
          ) : (
            <Note kind="error">{messageOf(outcome.error)}</Note>
          )}
        </div>
      </div>
    </FormDialog>
  );
}
