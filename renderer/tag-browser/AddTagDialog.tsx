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
import { TagBox } from '../controls/TagBox';
import { useSession } from '../state/context';

const TYPE_OPTIONS = TAG_TYPES.map(({ name, label }) => ({ value: name, label }));

export function AddTagDialog({ initialParent, close }: { initialParent: TagNode; close(): void }): ReactNode {
  const session = useSession();
  const [name, setName] = useState('');
  const [parent, setParent] = useState(initialParent);
  const [type, setType] = useState(initialParent.isRoot ? 'ContextTag' : io.name);
  const [dataType, setDataType] = useState<Scalar | undefined>(DATA_TYPE.default);

  const submit = (): void => {
    const id = newTagId();
    session.commit(
      addTag(
        session.tree,
        parent,
        { name, type, params: type === io.name && dataType ? { DataType: dataType } : {} },
        id,
      ),
    );
    session.browsing.reveal([id]);
    close();
  };

  return (
    <FormDialog title="Add tag" action="Add" onSubmit={submit} onCancel={close}>
      <TextInput label="Name" autoFocus value={name} notes={<NameNote name={name} />} onChange={setName} />
      <FieldFrame label="Type" help={typeOf(type).summary}>
        {(control) => (
          <OpenList
            control={control}
            options={TYPE_OPTIONS}
            value={type}
            onChange={(value) => setType(String(value))}
          />
        )}
      </FieldFrame>
      <div className="fields" data-paired>
        <FieldFrame label="Parent">
          {(control) => (
            <TagBox
              control={control}
              label="Parent"
              allowsRoot
              placeholder="Top level"
              tagId={parent.isRoot ? undefined : parent.id}
              onPick={setParent}
              onClear={() => setParent(session.tree.root)}
            />
          )}
        </FieldFrame>
        {type === io.name && (
          <FieldControl field={DATA_TYPE} framing={{ help: undefined }} value={dataType} onChange={setDataType} />
        )}
      </div>
    </FormDialog>
  );
}
