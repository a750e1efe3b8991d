import { useState, type ReactNode } from 'react';
import { addSettingsFile, setFileText } from '../../shared/edits/files';
import { optionsOf } from '../../shared/fields/field';
import { findProperties, findSections, parseSettings, sectionHeader } from '../../shared/formats/settings';
import { valueWarning, withNewProperty } from '../../shared/formats/settings-edits';
import type { TextFile } from '../../shared/model/records';
import { RadioGroup } from '../controls/Choices';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { useSession } from '../state/context';
import type { Close } from '../state/dialogs';

/** Closes with the new property's line. */
export function AddPropertyDialog({
  file,
  initialSection,
  close,
}: {
  file: TextFile;
  initialSection: string;
  close: Close<number>;
}): ReactNode {
  const session = useSession();
  const [settings] = useState(() => parseSettings(file.text));
  const [section, setSection] = useState(initialSection);
  const [name, setName] = useState('');
  const [value, setValue] = useState('');
  const warning = valueWarning(value);
  const submit = (): void => {
    const text = withNewProperty(file.text, section, name.trim(), value.trim());
    session.commit(setFileText(file, text, `Add ${name.trim()}`));
    close(findProperties(parseSettings(text), section, name.trim()).at(-1)?.line);
  };
  return (
    <FormDialog title={`Add a property to ${file.id}`} action="Add" onSubmit={submit} onCancel={() => close()}>
      <TextInput
        label="Section"
        help="Angle brackets make a hidden section, as in <SECURITYMANAGER-PRIVAPP>."
        suggestions={[...new Set(settings.sections.map(sectionHeader))]}
        notes={
          section.trim() !== '' &&
          findSections(settings, section).length === 0 && <Note kind="note">This section will be created.</Note>
        }
        value={section}
        onChange={setSection}
      />
      <TextInput
        label="Name"
        autoFocus
        notes={
          findProperties(settings, section, name.trim()).length > 0 && (
            <Note kind="warning">The section has this name already. VTScada reads a repeated name as a list.</Note>
          )
        }
        value={name}
        onChange={setName}
      />
      <TextInput
        label="Value"
        notes={warning && <Note kind="warning">{warning}</Note>}
        value={value}
        onChange={setValue}
      />
    </FormDialog>
  );
}

/** Closes with the new file's path. */
export function AddFileDialog({ close }: { close: Close<string> }): ReactNode {
  const session = useSession();
  const [kind, setKind] = useState('Dynamic');
  const [computer, setComputer] = useState('');
  const id = computer.trim() === '' ? `Settings.${kind}` : `WorkstationSettings/${computer.trim()}.${kind}`;
  const submit = (): void => {
    session.commit(addSettingsFile(session.project, id));
    close(id);
  };
  return (
    <FormDialog title="Add a settings file" action="Add" onSubmit={submit} onCancel={() => close()}>
      <FieldFrame
        label="Kind"
        help="Dynamic properties apply at once. Startup properties need a restart of the application."
      >
        {(control) => (
          <RadioGroup
            control={control}
            options={optionsOf('Dynamic', 'Startup')}
            value={kind}
            onChange={(chosen) => setKind(String(chosen))}
          />
        )}
      </FieldFrame>
      <TextInput
        label="Computer name"
        help="Leave it empty for the whole application."
        autoFocus
        value={computer}
        onChange={setComputer}
      />
      <Note kind="note">The file will be {id}.</Note>
    </FormDialog>
  );
}
