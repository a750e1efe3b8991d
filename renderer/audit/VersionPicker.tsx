import { FileUp, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Source } from '../../shared/formats/source';
import { randomId } from '../../shared/model/records';
import { counted } from '../../shared/text';
import { IconButton } from '../controls/Buttons';
import { Select } from '../controls/Select';
import { readAsProject } from '../import';
import { useSession, useStudio } from '../state/context';
import { deskOf, versionsOf, type Version } from './versions';

/** Each is a whole project in memory. */
const MAX_OPENED = 3;

interface Props {
  readonly label: string;
  /** Under which the choice is remembered. */
  readonly role: string;
  readonly value: Version | undefined;
  /** The label of a choice of none. */
  readonly none?: string;
  offers?(version: Version): boolean;
  onChange(): void;
}

export function VersionPicker({ label, role, value, none, offers = () => true, onChange }: Props): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const desk = deskOf(session);
  const choose = (id: string): void => {
    desk.chosen.set(role, id);
    onChange();
  };
  const open = (kind: Source['kind']): void =>
    studio.feedback.attempt(async () => {
      const source = await studio.host.pickSource(kind);
      const project = source && (await readAsProject(studio, source));
      if (!project) return;
      const errors = [...project.notices.values()].filter(({ severity }) => severity === 'error').length;
      if (errors > 0)
        studio.feedback.warn(
          `${source.name} has ${counted(errors, 'line')} that could not be read. What they held will seem to have been removed.`,
        );
      const version = { id: randomId(), label: `${source.name}, read at ${new Date().toLocaleTimeString()}`, project };
      desk.opened = [...desk.opened.slice(1 - MAX_OPENED), version];
      choose(version.id);
    });
  const options = versionsOf(session)
    .filter(offers)
    .map(({ id, label }) => ({ value: id, label }));
  return (
    <div className="version-picker">
      <Select
        label={label}
        options={none ? [{ value: '', label: none }, ...options] : options}
        value={value?.id ?? (none && '')}
        onChange={choose}
      />
      <IconButton icon={FileUp} label={`${label}: open a file`} onClick={() => open('file')} />
      <IconButton icon={FolderOpen} label={`${label}: open an application folder`} onClick={() => open('folder')} />
    </div>
  );
}
