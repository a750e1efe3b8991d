import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { withEntry } from '../../shared/collections';
import { setParameter } from '../../shared/edits/parameters';
import type { TagNode } from '../../shared/model/tag-node';
import { isExpression, isReference, rowsOf, type Row, type Scalar } from '../../shared/model/values';
import {
  MAX_WRITE_ROWS,
  WRITE_LIST,
  targetError,
  targetOf,
  valueFormatFor,
  withRowMoved,
  withTargets,
  writeRowWarning,
} from '../../shared/tag-types/write-list';
import { counted } from '../../shared/text';
import { IconButton } from '../controls/Buttons';
import { FieldControl } from '../controls/FieldControl';
import { FieldFrame } from '../controls/FieldFrame';
import { TextInput } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { TagBox } from '../controls/TagBox';
import { TagPicker } from '../controls/TagPicker';
import { useSession, useStudio } from '../state/context';
import { WriteRows } from './WriteRows';

const NO_TARGETS =
  'The project has no output or memory tags yet. Add an I/O tag with a write address, or with no address at all.';

/** The MultiWrite builder. Rows are an array, so there can be no gap. */
export function WriteList({ node }: { node: TagNode }): ReactNode {
  const session = useSession();
  const { dialogs } = useStudio();
  const { tree } = session;
  const currentRows = (): readonly Row[] => rowsOf(node.tag.params.WriteList);
  const rows = currentRows();
  const [wanted, select] = useState(0);
  const index = Math.min(wanted, rows.length - 1);
  const row = rows[index];
  const target = row && targetOf(tree, row);
  const warning = row && writeRowWarning({ tree, node }, row);
  const valueField = useRef<HTMLDivElement>(null);

  const store = (next: readonly Row[], action: string): void =>
    session.commit(setParameter(node, WRITE_LIST.key, next, action));
  const setCell = (key: string, cell: Scalar | undefined): void =>
    store(
      currentRows().map((other, at) => (at === index ? withEntry(other, key, cell) : other)),
      `Set the ${key.toLowerCase()} in write row ${index + 1}`,
    );
  const move = (from: number, to: number): void => {
    if (to < 0 || to >= rows.length) return;
    store(withRowMoved(currentRows(), from, to), `Move write row ${from + 1} to ${to + 1}`);
    select(to);
  };
  const remove = (): void => store(currentRows().toSpliced(index, 1), `Remove write row ${index + 1}`);
  const add = (targets: TagNode[], value: string): void => {
    store(withTargets(currentRows(), node, targets, value), `Add ${counted(targets.length, 'write row')}`);
    select(rows.length);
  };
  const askToAdd = (): void =>
    void dialogs.ask((close) => <AddTargets writer={node} onAdd={add} close={() => close()} />);

  const onKeyDown = (event: KeyboardEvent): void => {
    const to = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.length - 1 }[event.key];
    if (to !== undefined && event.altKey) move(index, to);
    else if (to !== undefined) select(Math.max(0, to));
    else if (event.key === 'Delete') remove();
    else if (event.key === 'Insert') askToAdd();
    else if (event.key === 'Enter')
      valueField.current?.querySelector<HTMLElement>('.box :is(input, textarea, button)')?.focus();
    else return;
    event.preventDefault();
  };

  return (
    <div className="builder">
      <div className="button-row">
        <button type="button" className="button" disabled={rows.length >= MAX_WRITE_ROWS} onClick={askToAdd}>
          <Plus aria-hidden />
          Add tags
        </button>
        <IconButton
          icon={ArrowUp}
          label="Move up"
          hint="Alt+Up"
          disabled={index <= 0}
          onClick={() => move(index, index - 1)}
        />
        <IconButton
          icon={ArrowDown}
          label="Move down"
          hint="Alt+Down"
          disabled={index >= rows.length - 1}
          onClick={() => move(index, index + 1)}
        />
        <IconButton icon={Trash2} label="Remove row" hint="Delete" disabled={!row} onClick={remove} />
        <span className="secondary apart-left">
          {rows.length} of {MAX_WRITE_ROWS} rows, written from the top
        </span>
      </div>
      {row ? (
        <>
          <WriteRows node={node} rows={rows} selected={index} onSelect={select} onMove={move} onKeyDown={onKeyDown} />
          <fieldset key={index} className="row-editor">
            <legend>Row {index + 1}</legend>
            <FieldFrame label="Tag">
              {(control) => (
                <TagBox
                  control={control}
                  label="Tag"
                  tagId={isReference(row.Tag) ? row.Tag.ref : undefined}
                  accepts={(candidate) => !targetError(candidate, node)}
                  whenNone={NO_TARGETS}
                  onPick={(picked) => setCell('Tag', { ref: picked.id })}
                />
              )}
            </FieldFrame>
            <div ref={valueField}>
              <FieldControl
                field={{ kind: 'source', key: 'Value', label: 'Value', constant: target && valueFormatFor(target) }}
                value={row.Value}
                framing={{
                  marks: isExpression(row.Value) ? ['expression'] : [],
                  notes: warning && <Note kind="warning">{warning}</Note>,
                }}
                onChange={(value) => setCell('Value', value)}
              />
            </div>
          </fieldset>
        </>
      ) : (
        <p className="empty">
          This MultiWrite writes nothing yet. Choose “Add tags” and pick the outputs, in the order they should be
          written.
        </p>
      )}
    </div>
  );
}

function AddTargets({
  writer,
  onAdd,
  close,
}: {
  writer: TagNode;
  onAdd(targets: TagNode[], value: string): void;
  close(): void;
}): ReactNode {
  const [value, setValue] = useState('');
  return (
    <TagPicker
      many
      title="Add tags to the Write List"
      action="Add"
      accepts={(node) => !targetError(node, writer)}
      whenNone={NO_TARGETS}
      onPick={(targets) => onAdd(targets, value)}
      close={close}
    >
      <TextInput
        label="Value for each"
        help="Optional. A row without a value is skipped until you give it one."
        value={value}
        onChange={setValue}
      />
    </TagPicker>
  );
}
