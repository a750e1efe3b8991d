import { useState, type ReactNode } from 'react';
import { messageOf } from '../../shared/errors';
import { ADDRESS_KEYS, type UserType } from '../../shared/model/records';
import { counted } from '../../shared/text';
import { removeType } from '../../shared/user-types/define';
import {
  createInstances,
  memberPaths,
  requireNames,
  specsFromPattern,
  specsFromTable,
  type InstanceSpec,
} from '../../shared/user-types/instantiate';
import { RadioGroup } from '../controls/Choices';
import { DropList } from '../controls/DropList';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { parentForNewTags, type NewTags } from '../controls/new-tags';
import { Note } from '../controls/Note';
import { ParentField } from '../controls/ParentField';
import { useSession, useStudio } from '../state/context';
import type { Close } from '../state/dialogs';

const SOURCES = [
  { value: 'pattern', label: 'A name pattern' },
  { value: 'table', label: 'A pasted table' },
];

function exampleHeadings(type: UserType): string {
  const paths = memberPaths(type);
  const addresses = type.members.flatMap(({ id, params }) =>
    ADDRESS_KEYS.filter((key) => key in params).map((key) => `${paths.get(id)}\\${key}`),
  );
  return ['Name', 'Description', ...addresses.slice(0, 1)].join(', ');
}

export function InstancesDialog({ close }: { close: Close<NewTags> }): ReactNode {
  const session = useSession();
  const { feedback } = useStudio();
  const { project, tree } = session;
  const types = [...project.userTypes.values()];
  const selected = session.browsing.selection.single;
  const selectedType = project.userTypes.get(selected?.tag.type ?? '');
  const [type, setType] = useState(selectedType ?? (types[0] as UserType));
  // More of a type belong beside the selected one.
  const [parent, setParent] = useState((selectedType && selected?.parent) ?? parentForNewTags(session));
  const [source, setSource] = useState<string | number>('pattern');
  const [pattern, setPattern] = useState('');
  const [table, setTable] = useState('');

  const specs = (): InstanceSpec[] =>
    source === 'pattern' ? specsFromPattern(pattern) : specsFromTable(project, type, table);
  const outlook = (): ReactNode => {
    if ((source === 'pattern' ? pattern : table).trim() === '') return null;
    try {
      const planned = specs();
      requireNames(project, type, parent, planned);
      const names = planned.map(({ name }) => name);
      const range = names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(', ');
      return (
        <Note kind="note">
          {counted(names.length, 'instance')}, {counted(names.length * type.members.length, 'tag')} in all: {range}
        </Note>
      );
    } catch (error) {
      return <Note kind="warning">{messageOf(error)}</Note>;
    }
  };
  const remove = (): void => {
    close();
    feedback.attempt(() => session.commit(removeType(project, type)));
  };

  return (
    <FormDialog
      wide
      title="Types and instances"
      action="Create instances"
      onSubmit={() => close(createInstances(project, type, parent, specs()))}
      onCancel={() => close()}
      extraButtons={
        <button
          type="button"
          className="button apart"
          disabled={tree.types.count(type.id) > 0}
          title="Only a type without instances can be removed"
          onClick={remove}
        >
          Remove type
        </button>
      }
    >
      <div className="fields" data-paired>
        <FieldFrame
          label="Type"
          help={`${counted(type.members.length, 'tag')} in each; ${counted(tree.types.count(type.id), 'instance')} so far.`}
        >
          {(control) => (
            <DropList
              control={control}
              sorted
              options={types.map(({ id }) => ({ value: id, label: id }))}
              value={type.id}
              onChange={(id) => setType(project.userTypes.get(String(id)) ?? type)}
            />
          )}
        </FieldFrame>
        <ParentField parent={parent} onChange={setParent} />
      </div>
      <FieldFrame label="Names from">
        {(control) => <RadioGroup control={control} options={SOURCES} value={source} onChange={setSource} />}
      </FieldFrame>
      {source === 'pattern' ? (
        <TextInput
          label="Name pattern"
          autoFocus
          help="One name, or a range as in Pump {1..200} or P{001..020}."
          value={pattern}
          notes={outlook()}
          onChange={setPattern}
        />
      ) : (
        <FieldFrame
          label="Table"
          notes={outlook()}
          help={`Paste from a spreadsheet, with headings such as: ${exampleHeadings(type)}. An empty cell keeps the type's value.`}
        >
          {(control) => (
            <div className="box">
              <textarea
                {...control}
                className="mono code"
                wrap="off"
                spellCheck={false}
                value={table}
                onChange={(event) => setTable(event.target.value)}
              />
            </div>
          )}
        </FieldFrame>
      )}
    </FormDialog>
  );
}
