import { useState, type ReactNode } from 'react';
import { knownProperty, propertyValueError, type FileKind } from '../../shared/application/known-properties';
import { editSettings, fileIdOf } from '../../shared/application/properties';
import { propertiesIn, sectionLines, withSectionLines } from '../../shared/application/sections';
import { Refusal } from '../../shared/errors';
import { optionsOf } from '../../shared/fields/field';
import { findFile } from '../../shared/formats/application-files';
import { parseSettings, sectionHeader } from '../../shared/formats/settings';
import { withNewProperty } from '../../shared/formats/settings-edits';
import { fold } from '../../shared/text';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { Select } from '../controls/Select';
import { useSession } from '../state/context';

interface Place {
  readonly kind: FileKind;
  readonly section: string;
}

const FIRST_PLACE: Place = { kind: 'Dynamic', section: '[System]' };

function useFileText(workstation: string): (kind: FileKind) => string {
  const { project } = useSession();
  return (kind) => findFile(project, fileIdOf(workstation, kind))?.text ?? '';
}

function PlaceFields({
  workstation,
  place,
  onChange,
}: {
  workstation: string;
  place: Place;
  onChange(place: Place): void;
}): ReactNode {
  const sections = parseSettings(useFileText(workstation)(place.kind)).sections.map(sectionHeader);
  return (
    <>
      <Select
        label="File"
        options={optionsOf('Dynamic', 'Startup').map(({ value }) => ({
          value: value as FileKind,
          label: fileIdOf(workstation, value as FileKind),
        }))}
        value={place.kind}
        onChange={(kind) => onChange({ ...place, kind })}
      />
      <TextInput
        label="Section"
        help="Write <Name> for a hidden one."
        value={place.section}
        suggestions={[...new Set(sections)]}
        onChange={(section) => onChange({ ...place, section })}
      />
    </>
  );
}

export function NewPropertyDialog({
  workstation,
  close,
}: {
  workstation: string;
  close(name?: string): void;
}): ReactNode {
  const session = useSession();
  const [place, setPlace] = useState(FIRST_PLACE);
  const [name, setName] = useState('');
  const [value, setValue] = useState('');
  const submit = (): void => {
    const [key, known] = [name.trim(), knownProperty(name.trim())];
    const error = known && propertyValueError(known, value.trim());
    if (error) throw new Refusal(error);
    session.commit(
      editSettings(session.project, fileIdOf(workstation, place.kind), `Add ${key}`, (text) => {
        if (propertiesIn(text, place.section).some((it) => fold(it.name) === fold(key)))
          throw new Refusal(`That section has ${key} already.`);
        return withNewProperty(text, place.section, key, value.trim());
      }),
    );
    close(key);
  };
  const rename = (typed: string): void => {
    const known = knownProperty(typed.trim());
    setName(typed);
    if (known) setPlace({ kind: known.file, section: known.section });
  };
  return (
    <FormDialog title="Add a property" action="Add" onSubmit={submit} onCancel={() => close()}>
      <TextInput label="Name" value={name} autoFocus onChange={rename} />
      <TextInput label="Value" value={value} onChange={setValue} />
      <PlaceFields workstation={workstation} place={place} onChange={setPlace} />
    </FormDialog>
  );
}

export function ReplaceSectionDialog({ workstation, close }: { workstation: string; close(): void }): ReactNode {
  const session = useSession();
  const textOf = useFileText(workstation);
  const [place, setPlace] = useState(FIRST_PLACE);
  const [typed, setTyped] = useState<string>();
  const lines = typed ?? sectionLines(textOf(place.kind), place.section);
  const submit = (): void => {
    session.commit(
      editSettings(session.project, fileIdOf(workstation, place.kind), `Replace ${place.section}`, (text) =>
        withSectionLines(text, place.section, lines),
      ),
    );
    close();
  };
  return (
    <FormDialog wide title="Replace a section" action="Replace" destructive onSubmit={submit} onCancel={close}>
      <PlaceFields workstation={workstation} place={place} onChange={setPlace} />
      <FieldFrame
        label="Its properties"
        help="A line for each, as Name = value. Any that is not here is removed. Those that stay keep their comments."
      >
        {(control) => (
          <div className="box">
            <textarea
              {...control}
              className="mono section-lines"
              spellCheck={false}
              value={lines}
              onChange={({ target }) => setTyped(target.value)}
            />
          </div>
        )}
      </FieldFrame>
    </FormDialog>
  );
}
