import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  areaEntryError,
  areaFilterOf,
  loads,
  setAreaFlag,
  setAreaLoading,
  workstationViewpoint,
} from '../../shared/application/filters';
import { fileIdOf, workstationsOf } from '../../shared/application/properties';
import { addSettingsFile } from '../../shared/edits/files';
import { Refusal } from '../../shared/errors';
import { counted, fold, grouped } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { ChoiceList } from '../controls/ChoiceList';
import { CheckBox } from '../controls/Choices';
import { Editing, ProjectFields } from '../controls/Editing';
import { askForText } from '../controls/FormDialog';
import { Headings } from '../controls/Headings';
import { Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { useSession, useStudio } from '../state/context';
import { useDerived } from '../state/derived';
import { useObserved } from '../state/observable';
import { ViewAsButton } from './ViewAs';

const LISTINGS = [
  { value: 'unlisted', label: 'Not listed' },
  { value: 'true', label: 'Load' },
  { value: 'false', label: 'Do not load' },
];

export function AddWorkstation({ onAdd }: { onAdd(name: string): void }): ReactNode {
  const { dialogs } = useStudio();
  const session = useSession();
  const accept = (typed: string): void => {
    if (typed.trim() === '') throw new Refusal('Give the computer’s name.');
    session.commit(addSettingsFile(session.project, fileIdOf(typed.trim(), 'Startup')));
    onAdd(typed.trim());
  };
  return (
    <Button
      icon={Plus}
      onClick={() =>
        askForText(dialogs, {
          title: 'Add a workstation',
          label: 'Computer name',
          action: 'Add',
          help: 'As Windows has it.',
          accept,
        })
      }
    >
      Add workstation…
    </Button>
  );
}

export function AreaFiltersPage(): ReactNode {
  const workstations = useDerived(workstationsOf);
  const { isAuditing } = useSession().layout;
  const [chosen, setChosen] = useState('');
  const workstation = workstations.find((it) => it === chosen) ?? workstations[0];
  return (
    <div className="side-by-side">
      <div className="side-form">
        <Editing>
          <AddWorkstation onAdd={setChosen} />
        </Editing>
        <ChoiceList label="Workstations" items={workstations} chosen={workstation} text={String} onChoose={setChosen} />
      </div>
      {workstation === undefined ? (
        <p className="empty">
          {isAuditing
            ? 'No workstation has settings of its own, so none has an area filter.'
            : 'An area filter keeps some areas from loading on one workstation. Add the workstation first.'}
        </p>
      ) : (
        <AreaTable workstation={workstation} />
      )}
    </div>
  );
}

function AreaTable({ workstation }: { workstation: string }): ReactNode {
  const { feedback } = useStudio();
  const session = useSession();
  const { project, tree, checks, layout } = session;
  useObserved(checks);
  const filter = areaFilterOf(project, workstation);
  const areas = [
    ...tree.areas.list(),
    ...filter.names
      .filter((name) => tree.areas.count(name) === 0)
      .map((label) => ({ key: fold(label), label, count: 0 })),
  ];
  const stranded = checks.findings.open.filter((problem) => problem.workstation === workstation).length;
  const list = (area: string, value: string): void =>
    feedback.attempt(() =>
      session.commit(setAreaLoading(project, workstation, area, value === 'unlisted' ? undefined : value === 'true')),
    );
  return (
    <div className="page">
      <div className="button-row choices">
        <ProjectFields>
          <CheckBox
            label="Filter by area"
            checked={filter.isOn}
            onChange={(isOn) => session.commit(setAreaFlag(project, workstation, 'AreaFilter', isOn))}
          />
          <CheckBox
            label="Leave out the areas that are not listed"
            checked={filter.excludesUnlisted}
            onChange={(isOn) => session.commit(setAreaFlag(project, workstation, 'AreaExclude', isOn))}
          />
        </ProjectFields>
        <ViewAsButton viewpoint={workstationViewpoint(filter)} />
      </div>
      <p className="help">It is written to {fileIdOf(workstation, 'Startup')}, and needs a restart.</p>
      {stranded > 0 && (
        <Note kind="warning">
          {counted(stranded, 'field of a loaded tag depends', 'fields of loaded tags depend')} on a tag that is left
          out.{' '}
          <button type="button" className="link" onClick={() => layout.show({ drawer: 'problems' })}>
            Show the problems
          </button>
        </Note>
      )}
      <div className="scrolls" tabIndex={0} role="group" aria-label="Areas">
        <table className="plain-table">
          <Headings of={['Area', 'Tags', 'In [AREAS]', 'On this workstation']} />
          <tbody>
            {areas.map(({ key, label, count }) => {
              const value = String(filter.listed.get(key) ?? 'unlisted');
              return (
                <tr key={key}>
                  <th scope="row">{label || '(no area)'}</th>
                  <td>{grouped(count)}</td>
                  <td>
                    {areaEntryError(label) && value === 'unlisted' ? (
                      <span className="secondary">Only an area of one word can be listed</span>
                    ) : layout.isAuditing ? (
                      LISTINGS.find((it) => it.value === value)?.label
                    ) : (
                      <Select
                        label={`Area ${label}`}
                        hideLabel
                        options={LISTINGS}
                        value={value}
                        onChange={(chosen) => list(label, chosen)}
                      />
                    )}
                  </td>
                  <td>{loads(filter, key) ? 'Loaded' : <strong>Left out</strong>}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </div>
  );
}
