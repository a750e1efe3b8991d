import { useState, type ReactNode } from 'react';
import { addTag } from '../../shared/edits/tags';
import { newTagId } from '../../shared/model/records';
import type { TagNode } from '../../shared/model/tag-node';
import type { Scalar } from '../../shared/model/values';
import { TAG_TYPES, typeOf } from '../../shared/tag-types';
import { DATA_TYPE, io } from '../../shared/tag-types/io';
import { OpenList } from '../controls/DropList';
import { FieldControl } from '../controls/FieldControl';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { NameNote } from '../controls/NameNote';
import { ParentField } from '../controls/ParentField';
import { useSession } from '../state/context';
import type { Close } from '../state/dialogs';
import type { NewTags } from '../controls/new-tags';
import { typeIn } from '../../shared/tag-types/in-project';
import { createInstances } from '../../shared/user-types/instantiate';

export function AddTagDialog({ initialParent, close }: { initialParent: TagNode; close: Close<NewTags> }): ReactNode {
  const session = useSession();
  const [name, setName] = useState('');
  const [parent, setParent] = useState(initialParent);
  const [type, setType] = useState(initialParent.isRoot ? 'ContextTag' : io.name);
  const [dataType, setDataType] = useState<Scalar | undefined>(DATA_TYPE.default);

  const { project } = session;
  const options = [
    ...TAG_TYPES.map(({ name, label }) => ({ value: name, label })),
    ...[...project.userTypes.keys()].sort().map((value) => ({ value, label: `${value} (user-defined)` })),
  ];

  const submit = (): void => {
    const userType = project.userTypes.get(type);
    const id = newTagId();
    const params = type === io.name && dataType ? { DataType: dataType } : { ...typeOf(type).initial };
    close(
      userType
        ? createInstances(project, userType, parent, [{ name, place: 'Name', overrides: [] }])
        : { change: addTag(project.tree, parent, { name, type, params }, id), ids: [id] },
    );
  };

  return (
    <FormDialog title="Add tag" action="Add" onSubmit={submit} onCancel={() => close()}>
      <TextInput label="Name" autoFocus value={name} notes={<NameNote name={name} />} onChange={setName} />
      <FieldFrame label="Type" help={typeIn(project, type).summary}>
        {(control) => (
          <OpenList control={control} options={options} value={type} onChange={(value) => setType(String(value))} />
        )}
      </FieldFrame>
      <div className="fields" data-paired>
        <ParentField parent={parent} onChange={setParent} />
        {type === io.name && (
          <FieldControl field={DATA_TYPE} framing={{ help: undefined }} value={dataType} onChange={setDataType} />
        )}
      </div>
    </FormDialog>
  );
}
