import { Plus, Trash2 } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import {
  describeRealm,
  newRealmFilter,
  realmFiltersOf,
  realmViewpoint,
  removeRealmFilter,
  setRealmFilter,
  type RealmFilter,
} from '../../shared/application/filters';
import { workstationsOf } from '../../shared/application/properties';
import { MatchFinder } from '../../shared/browse/match-finder';
import { Refusal } from '../../shared/errors';
import type { Project } from '../../shared/model/project';
import { plainText } from '../../shared/model/values';
import { labelsOf, text } from '../../shared/tag-types/common';
import { counted } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { ChoiceList } from '../controls/ChoiceList';
import { Editing, ProjectFields } from '../controls/Editing';
import { FieldControl } from '../controls/FieldControl';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { Select } from '../controls/Select';
import { TagPicker } from '../controls/TagPicker';
import { useSession, useStudio } from '../state/context';
import { useDerived } from '../state/derived';
import { ViewAsButton } from './ViewAs';

const USERS = [
  { value: 'realm', label: 'The users of a realm' },
  { value: '*', label: 'Users in no realm, such as managers' },
  { value: '', label: 'Users who are signed out' },
];

export function RealmFiltersPage(): ReactNode {
  const { dialogs } = useStudio();
  const session = useSession();
  const filters = useDerived(realmFiltersOf);
  const [chosen, setChosen] = useState<string>();
  const filter = filters.find(({ id }) => id === chosen) ?? filters[0];
  return (
    <div className="side-by-side">
      <div className="side-form">
        <Editing>
          <div className="button-row">
            <Button
              icon={Plus}
              onClick={async () =>
                setChosen((await dialogs.ask<string>((close) => <NewFilter close={close} />)) ?? chosen)
              }
            >
              Add filter…
            </Button>
            <Button
              icon={Trash2}
              disabled={!filter}
              onClick={() => filter && session.commit(removeRealmFilter(session.project, filter))}
            >
              Delete
            </Button>
          </div>
        </Editing>
        <ChoiceList<RealmFilter>
          label="Realm filters"
          items={filters}
          chosen={filter}
          text={describeRealm}
          onChoose={({ id }) => setChosen(id)}
        />
      </div>
      {filter ? (
        <FilterForm key={filter.id} filter={filter} />
      ) : (
        <p className="empty">
          There is no realm filter. One limits the tags and alarms that a realm’s users see and control.
          <Editing> Keep one manager outside every realm.</Editing>
        </p>
      )}
    </div>
  );
}

function NewFilter({ close }: { close(id?: string): void }): ReactNode {
  const session = useSession();
  const { project } = session;
  const [users, setUsers] = useState('realm');
  const [realm, setRealm] = useState('');
  const [workstation, setWorkstation] = useState('');
  const submit = (): void => {
    if (users === 'realm' && realm.trim() === '') throw new Refusal('Give the realm’s name.');
    const filter = newRealmFilter(project, users === 'realm' ? realm.trim() : users, workstation);
    session.commit(setRealmFilter(project, filter));
    close(filter.id);
  };
  return (
    <FormDialog title="Add a realm filter" action="Add" onSubmit={submit} onCancel={() => close()}>
      <Select label="For" options={USERS} value={users} onChange={setUsers} />
      {users === 'realm' && <TextInput label="Realm" value={realm} autoFocus onChange={setRealm} />}
      <Select
        label="On"
        options={[
          { value: '', label: 'Every workstation' },
          ...workstationsOf(project).map((value) => ({ value, label: `${value}, in place of the application’s` })),
        ]}
        value={workstation}
        onChange={setWorkstation}
      />
    </FormDialog>
  );
}

function countSeen(project: Project, filterId: string): number {
  const filter = realmFiltersOf(project).find(({ id }) => id === filterId);
  const viewpoint = filter && realmViewpoint(project, filter);
  return viewpoint ? new MatchFinder(project.tree).find({ viewpoint }).length : 0;
}

function FilterForm({ filter }: { filter: RealmFilter }): ReactNode {
  const { dialogs } = useStudio();
  const session = useSession();
  const { project, tree } = session;
  // An arrow key changes a closed list at once, so choosing an area must not yet give it to the realm.
  const [area, setArea] = useState<string>();
  const viewpoint = realmViewpoint(project, filter);
  const seen = useDerived(useCallback((it: Project) => countSeen(it, filter.id), [filter.id]));
  const store = (key: 'areas' | 'names', entries: (old: readonly string[]) => readonly string[]): void => {
    const latest = realmFiltersOf(project).find(({ id }) => id === filter.id) ?? filter;
    session.commit(setRealmFilter(project, { ...latest, [key]: [...new Set(entries(latest[key]))] }));
  };
  const list = (key: 'areas' | 'names', label: string, help: string): ReactNode => (
    <FieldControl
      field={{ ...text(key, label), multiline: true, help }}
      value={filter[key].join('\n') || undefined}
      onChange={(value) =>
        store(key, () =>
          plainText(value)
            .split('\n')
            .map((line) => line.trim())
            .filter(Boolean),
        )
      }
    />
  );
  const addBranches = (): unknown =>
    dialogs.ask((close) => (
      <TagPicker
        many
        title="Add branches"
        action="Add"
        accepts={({ children }) => children.length > 0}
        onPick={(nodes) => store('names', (old) => [...old, ...nodes.map(({ fullName }) => `${fullName}\\*`)])}
        close={() => close()}
      />
    ));
  return (
    <div className="item-form realm-filter">
      <p>
        [{filter.section}] in {filter.file} lets these users see <strong>{counted(seen, 'tag')}</strong>: those that
        match any entry.
      </p>
      <ProjectFields>
        <div className="fields" data-paired>
          {list('areas', 'Areas', 'One on each line. * and ? are wildcards.')}
          {list('names', 'Names', 'One on each line. End each with \\* for all beneath it.')}
        </div>
      </ProjectFields>
      <div className="button-row">
        <Editing>
          <Select
            label="Area"
            options={labelsOf(tree.areas).map((value) => ({ value, label: value }))}
            value={area}
            onChange={setArea}
          />
          <Button disabled={area === undefined} onClick={() => area && store('areas', (old) => [...old, area])}>
            Add the area
          </Button>
          <Button onClick={addBranches}>Add branches…</Button>
        </Editing>
        <ViewAsButton viewpoint={viewpoint} />
      </div>
    </div>
  );
}
