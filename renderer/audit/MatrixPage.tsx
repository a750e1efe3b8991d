import { Play, Plus, Trash2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { putItem, removeItem } from '../../shared/items';
import { MATRIX_COLUMNS, cause } from '../../shared/items/specification';
import type { Project } from '../../shared/model/project';
import { randomId } from '../../shared/model/records';
import type { TagNode } from '../../shared/model/tag-node';
import { alarmName } from '../../shared/rehearsal/alarms/definitions';
import { findScenario, runScenario, saveScenario } from '../../shared/rehearsal/run-scenario';
import {
  givenCells,
  itemOfRow,
  matrixRows,
  rowTexts,
  scenarioOfRow,
  untestedCells,
  type MatrixRow,
} from '../../shared/specification/matrix';
import { finish } from '../../shared/task';
import { fold, freeName } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { DetailList } from '../controls/DetailList';
import { Editing } from '../controls/Editing';
import { FormDialog } from '../controls/FormDialog';
import { ItemForm } from '../controls/ItemForm';
import { Note } from '../controls/Note';
import { SearchBox } from '../controls/SearchBox';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { ExportSpecification } from './DictionaryPage';

const SHOWN = { 'Cause ID': '5fr', 'Initiating condition': '4fr', Threshold: '150px', Delay: '54px', Action: '3fr' };

/** A long name would lose its end, which tells the rows apart. A tag's label loses its start, and the level goes by the threshold. */
function shownCells(project: Project, row: MatrixRow): (string | TagNode)[] {
  const { node, alarm } = row;
  const texts = rowTexts(project, row);
  const isOwnName = node && texts[0] === (alarm ? alarmName(alarm) : node.fullName);
  const level = isOwnName && texts[0] !== node.fullName ? `${alarm?.level} ` : '';
  return MATRIX_COLUMNS.flatMap(({ label }, at) => {
    if (!(label in SHOWN)) return [];
    return at === 0 && isOwnName
      ? node
      : (label === 'Threshold' ? level : '') + (texts[at] ?? '').replaceAll('\n', '; ');
  });
}

export function MatrixPage(): ReactNode {
  const session = useSession();
  const { project } = session;
  const version = useObserved(session);
  const [search, setSearch] = useState('');
  const [added, setAdded] = useState(session.layout.item);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the version stands for the project's content
  const all = useMemo(() => finish(matrixRows(project)), [project, version]);
  const wanted = fold(search.trim());
  const matches = (row: MatrixRow): boolean =>
    !!row.node?.columns.fullName[row.node.slot]?.includes(wanted) ||
    !!row.node?.searchText.includes(wanted) ||
    (project.items.has(row.id) && fold(rowTexts(project, row).join()).includes(wanted));
  const rows = wanted === '' ? all : all.filter(matches);
  const add = (): void => {
    const Cause = freeName('New cause', (name) =>
      [...project.items.values()].some(({ params }) => params.Cause === name),
    );
    const id = randomId();
    session.commit(putItem(project, { id, type: cause.name, params: { Cause } }, 'Add'));
    setSearch('');
    setAdded(id);
  };
  return (
    <>
      <div className="button-row">
        <SearchBox label="Search the matrix" value={search} onChange={setSearch} />
        <Editing>
          <Button icon={Plus} onClick={add}>
            Add row
          </Button>
        </Editing>
        <ExportSpecification />
      </div>
      <div className="page detail-beside">
        <DetailList
          key={added}
          label="Cause-and-effect matrix"
          items={rows}
          idOf={({ id }) => id}
          first={added}
          columns={SHOWN}
          whenEmpty={
            wanted
              ? 'No row matches.'
              : `Each alarm, Trigger and MultiWrite gives a row.${session.layout.isAuditing ? ' The project has none.' : ' Add others by hand.'}`
          }
          cells={(row) => shownCells(project, row)}
          detail={(row) => <RowForm key={row.id} row={row} />}
        />
      </div>
    </>
  );
}

function RowForm({ row }: { row: MatrixRow }): ReactNode {
  const { feedback, dialogs } = useStudio();
  const session = useSession();
  const { project, layout } = session;
  const item = itemOfRow(project, row);
  const verify = async (): Promise<void> => {
    const scenario = scenarioOfRow(project, row);
    const { passed, steps } = await feedback.busy('Rehearsing', ({ run }) => run(runScenario(project, scenario)));
    const untested = untestedCells(project, row);
    const isKept = await dialogs.ask((close) => (
      <FormDialog
        wide
        title={
          !passed
            ? 'The rehearsal contradicts the row'
            : untested.length > 0
              ? 'These steps pass, but the row’s own words were not tested'
              : 'The rehearsal bears the row out'
        }
        action={layout.isAuditing ? undefined : 'Save as scenario'}
        cancelLabel="Close"
        onSubmit={() => close(true)}
        onCancel={() => close()}
      >
        {untested.length > 0 && (
          <Note kind="warning">
            A rehearsal cannot read what was typed in: {untested.join(', ')}. Check that the steps below say the same.
            They come from the fields at the foot of the form.
          </Note>
        )}
        <table className="plain-table verified">
          <thead>
            <tr>
              <th>Step</th>
              <th>Expected</th>
              <th>Observed</th>
            </tr>
          </thead>
          <tbody>
            {steps.map((step, index) => (
              <tr key={index} data-outcome={step.passed ? undefined : 'bad'}>
                <td>{step.text}</td>
                <td>{step.expected}</td>
                <td>{step.passed ? step.observed : `Failed: ${step.observed}`}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <Note kind="note">
          This is a model of VTScada’s documented behaviour. A saved scenario is run for each report.
        </Note>
      </FormDialog>
    ));
    if (isKept) session.commit(saveScenario(project, scenario, findScenario(project, scenario.id)));
  };
  return (
    <div className="item-form">
      <div className="button-row">
        <Button primary icon={Play} onClick={verify}>
          Verify by rehearsal
        </Button>
        {row.node ? (
          <Button onClick={() => row.node && session.openEditor(row.node, row.alarm?.keys.setpoint)}>Show tag</Button>
        ) : (
          <Editing>
            <Button icon={Trash2} onClick={() => session.commit(removeItem(project, item))}>
              Delete row
            </Button>
          </Editing>
        )}
      </div>
      {row.node && (
        <p className="help">Each cell follows the tag until you type over it. Typing here never changes the tag.</p>
      )}
      <ItemForm item={item} given={givenCells(project, row)} />
    </div>
  );
}
