import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  effectiveValue,
  fileIdOf,
  propertyRows,
  setProperty,
  workstationsOf,
  type PropertyRow,
} from '../../shared/application/properties';
import { DECIMAL } from '../../shared/fields/edit';
import type { ScalarField } from '../../shared/fields/field';
import { valueWarning } from '../../shared/formats/settings-edits';
import { plainText } from '../../shared/model/values';
import { isSecret, unlessSecret } from '../../shared/secrets';
import { text } from '../../shared/tag-types/common';
import { fold } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { CheckBox } from '../controls/Choices';
import { DetailList } from '../controls/DetailList';
import { Editing, ProjectFields } from '../controls/Editing';
import { FieldControl } from '../controls/FieldControl';
import { Headings } from '../controls/Headings';
import { Note } from '../controls/Note';
import { SearchBox } from '../controls/SearchBox';
import { Select } from '../controls/Select';
import { useSession, useStudio } from '../state/context';
import { useDerived } from '../state/derived';
import { NewPropertyDialog, ReplaceSectionDialog } from './PropertyDialogs';
import { AddWorkstation } from './AreaFiltersPage';
import { isMisplaced } from '../../shared/application/known-properties';

const shownValue = (row: PropertyRow, workstation: string): string =>
  unlessSecret(row.name, effectiveValue(row, workstation).value ?? '', row.section);

export function PropertiesPage(): ReactNode {
  const { dialogs } = useStudio();
  const { isAuditing } = useSession().layout;
  const [all, workstations] = [useDerived(propertyRows), useDerived(workstationsOf)];
  const [chosen, setChosen] = useState('');
  const [search, setSearch] = useState('');
  const [onlySet, setOnlySet] = useState(false);
  const workstation = workstations.includes(chosen) ? chosen : '';
  const wanted = fold(search.trim());
  const rows = all.filter(
    (row) =>
      (!onlySet || row.stated.size > 0) &&
      fold(`${row.name} ${row.section} ${row.known?.field.help ?? ''} ${shownValue(row, workstation)}`).includes(
        wanted,
      ),
  );
  const add = async (): Promise<void> =>
    setSearch(
      (await dialogs.ask<string>((close) => <NewPropertyDialog workstation={workstation} close={close} />)) ?? search,
    );
  return (
    <>
      <div className="button-row">
        <SearchBox label="Search properties" value={search} onChange={setSearch} />
        <Select
          label="On"
          options={[
            { value: '', label: 'The whole application' },
            ...workstations.map((value) => ({ value, label: `Workstation ${value}` })),
          ]}
          value={workstation}
          onChange={setChosen}
        />
        <CheckBox label="Only those that are set" checked={onlySet} onChange={setOnlySet} />
        <span className="apart-left" />
        <Editing>
          <Button icon={Plus} onClick={add}>
            Add property…
          </Button>
          <AddWorkstation onAdd={setChosen} />
          <Button
            onClick={() =>
              dialogs.ask((close) => <ReplaceSectionDialog workstation={workstation} close={() => close()} />)
            }
          >
            Replace a section…
          </Button>
        </Editing>
      </div>
      <div className="page detail-beside properties-page">
        <DetailList
          label="Properties"
          items={rows}
          idOf={({ id }) => id}
          columns={{ Property: '2fr', Section: '222px', 'In effect': '1fr', From: '130px', Restart: '58px' }}
          whenEmpty={`No property matches.${isAuditing ? '' : ' Add it, if VTScada’s help names it.'}`}
          cells={(row) => [
            row.name,
            row.section,
            shownValue(row, workstation),
            effectiveValue(row, workstation).from.replace(/^.*\//, ''),
            row.kind === 'Startup' && !isMisplaced(row) ? 'Yes' : '',
          ]}
          detail={(row) => (
            <PropertyForm
              key={`${row.id} ${workstation}`}
              row={row}
              workstation={workstation}
              workstations={workstations}
            />
          )}
        />
      </div>
    </>
  );
}

function PropertyForm({
  row,
  workstation,
  workstations,
}: {
  row: PropertyRow;
  workstation: string;
  workstations: readonly string[];
}): ReactNode {
  const session = useSession();
  const { name, section, known, kind } = row;
  const stored = row.stated.get(fold(workstation))?.value;
  const field: ScalarField = isSecret(name, stored, section)
    ? { ...text(name, name), masked: true }
    : (known?.field ?? text(name, name));
  const isNumber = (field.kind !== 'edit' || field.type !== 'text') && DECIMAL.test(stored ?? '');
  const warning = valueWarning(stored ?? '');
  return (
    <div className="item-form">
      <ProjectFields>
        <FieldControl
          field={field}
          value={isNumber ? Number(stored) : stored || undefined}
          framing={{ notes: warning && <Note kind="warning">{warning}</Note> }}
          onChange={(value) =>
            session.commit(
              setProperty(session.project, row, workstation, value === undefined ? undefined : plainText(value).trim()),
            )
          }
        />
      </ProjectFields>
      <p className="help">
        {known
          ? `The default is ${known.default ?? 'not known'}. `
          : 'Tagwright does not know this property, and keeps it as text. '}
        {!isMisplaced(row) &&
          `It goes in ${section} of ${fileIdOf(workstation, kind)}, and ${kind === 'Startup' ? 'needs a restart of the application' : 'applies without a restart'}. `}
        <Editing>Clear it to remove its line.</Editing>
      </p>
      {isMisplaced(row) && (
        <Note kind="warning">
          VTScada looks for it in {known?.section} of a {known?.file} file, and ignores it in {section} of{' '}
          {[...row.stated.values()].map(({ file }) => file.id).join(' and ')}.
        </Note>
      )}
      <table className="plain-table">
        <Headings of={['On', 'In effect', 'From']} />
        <tbody>
          {['', ...workstations].map((each) => (
            <tr key={each}>
              <th scope="row">{each || (workstations.length > 0 ? 'Any other workstation' : 'Every workstation')}</th>
              <td>{shownValue(row, each)}</td>
              <td>{effectiveValue(row, each).from.replace(/^.*\//, '')}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
