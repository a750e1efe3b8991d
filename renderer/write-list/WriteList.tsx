import { ClipboardPaste, Play } from 'lucide-react';
import { Editing } from '../controls/Editing';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { own } from '../../shared/collections';
import { setCells, setParameter } from '../../shared/edits/parameters';
import { displayValue } from '../../shared/model/display';
import type { TagNode } from '../../shared/model/tag-node';
import {
  isConstant,
  isExpression,
  isReference,
  plainText,
  rowsOf,
  type Row,
  type Scalar,
} from '../../shared/model/values';
import {
  MAX_WRITE_ROWS,
  WRITE_LIST,
  targetError,
  targetOf,
  valueFormatFor,
  withTargets,
  writeRowWarning,
} from '../../shared/tag-types/write-list';
import { counted } from '../../shared/text';
import { FieldControl } from '../controls/FieldControl';
import { FieldFrame } from '../controls/FieldFrame';
import { TextInput } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { RowList } from '../controls/RowList';
import { TagBox } from '../controls/TagBox';
import { TagLabel } from '../controls/TagLabel';
import { TagPicker } from '../controls/TagPicker';
import { useSession, useStudio } from '../state/context';
import { withPastedRows, writeRowsText } from '../../shared/bulk/write-rows';
import { listingRefusals } from '../controls/bulk-edit';
import { Button, IconButton } from '../controls/Buttons';
import { rehearseList } from '../rehearsal';
import { listenToClipboard } from '../controls/clipboard';
import { PasteRows } from './PasteRows';

const NO_TARGETS =
  'The project has no output or memory tags yet. Add an I/O tag with a write address, or with no address at all.';

export function WriteList({ node }: { node: TagNode }): ReactNode {
  const session = useSession();
  const studio = useStudio();
  const { dialogs, feedback } = studio;
  const { tree, project } = session;
  const store = (rows: readonly Row[], action: string): void =>
    session.commit(setParameter(node, WRITE_LIST.key, rows, action));
  const add = (targets: TagNode[], value: string): void =>
    store(
      withTargets(rowsOf(node.tag.params.WriteList), node, targets, value),
      `Add ${counted(targets.length, 'write row')}`,
    );
  const paste = (text: string): Promise<boolean | undefined> =>
    listingRefusals(studio, () => {
      const rows = withPastedRows(tree, node, text);
      store(rows, `Paste ${counted(rows.length - rowsOf(node.tag.params.WriteList).length, 'write row')}`);
      return true;
    });
  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    const { clipboardData, type } = event;
    if (!clipboardData || !document.activeElement?.matches('.write-rows')) return;
    event.preventDefault();
    if (type === 'paste') feedback.attempt(() => paste(clipboardData.getData('text/plain')));
    else clipboardData.setData('text/plain', writeRowsText(tree, rowsOf(node.tag.params.WriteList)));
  });
  useEffect(() => listenToClipboard(['copy', 'paste'], (event) => onClipboard(event)), []);
  const cells = (row: Row): ReactNode[] => {
    const target = targetOf(tree, row);
    return [
      <>
        {target ? <TagLabel node={target} /> : displayValue(tree, row.Tag) || 'No tag'}
        <div className="secondary">{plainText(target?.tag.params.Description)}</div>
      </>,
      <WrittenValue value={row.Value} target={target} />,
    ];
  };
  return (
    <RowList
      label="Write List"
      noun="write row"
      className="write-rows"
      rows={rowsOf(node.tag.params.WriteList)}
      max={MAX_WRITE_ROWS}
      headings={['Tag and description', 'Value']}
      addLabel="Add tags"
      whenEmpty="This MultiWrite writes nothing yet. Choose “Add tags” and tick the outputs, in the order they should be written."
      buttons={
        <>
          <Editing>
            <IconButton
              icon={ClipboardPaste}
              label="Paste rows"
              hint="Ctrl+V"
              onClick={() => void dialogs.ask((close) => <PasteRows onPaste={paste} close={() => close()} />)}
            />
          </Editing>
          <Button icon={Play} hint="See what this list would do" onClick={() => rehearseList(studio, session, node)}>
            Rehearse
          </Button>
        </>
      }
      cells={cells}
      warning={(row) => writeRowWarning({ project, node }, row)}
      onAdd={() => void dialogs.ask((close) => <AddTargets writer={node} onAdd={add} close={() => close()} />)}
      onStore={store}
    >
      {(row, index) => <RowFields node={node} row={row} index={index} />}
    </RowList>
  );
}

function RowFields({ node, row, index }: { node: TagNode; row: Row; index: number }): ReactNode {
  const session = useSession();
  const target = targetOf(session.tree, row);
  const warning = writeRowWarning({ project: session.project, node }, row);
  const set = (cells: Record<string, Scalar | undefined>, what: string): void =>
    session.commit(setCells(node, WRITE_LIST.key, index, cells, `Set the ${what} in write row ${index + 1}`));
  // A constant was chosen for its target: the 0 that closes one valve may mean anything to another tag.
  const retarget = (picked: TagNode): void =>
    set({ Tag: { ref: picked.id }, Value: picked !== target && isConstant(row.Value) ? undefined : row.Value }, 'tag');
  return (
    <>
      <FieldFrame label="Tag">
        {(control) => (
          <TagBox
            control={control}
            label="Tag"
            tagId={isReference(row.Tag) ? row.Tag.ref : undefined}
            accepts={(candidate) => !targetError(candidate, node)}
            whenNone={NO_TARGETS}
            onPick={retarget}
          />
        )}
      </FieldFrame>
      <div data-main>
        <FieldControl
          field={{ kind: 'source', key: 'Value', label: 'Value', constant: target && valueFormatFor(target) }}
          value={row.Value}
          framing={{
            marks: isExpression(row.Value) ? ['expression'] : [],
            notes: warning && <Note kind="warning">{warning}</Note>,
          }}
          onChange={(Value) => set({ Value }, 'value')}
        />
      </div>
    </>
  );
}

/** A constant comes with what it means for its target: "0" and "Stop", or "45" and "Hz". */
function WrittenValue({ value, target }: { value: Scalar | undefined; target: TagNode | undefined }): ReactNode {
  const { tree } = useSession();
  if (value === undefined) return <span className="secondary">Not set</span>;
  const text = displayValue(tree, value);
  const source = isReference(value) ? tree.get(value.ref) : undefined;
  const params = target?.tag.params;
  const meaning = isExpression(value)
    ? 'Expression'
    : isReference(value)
      ? 'Value of this tag'
      : plainText(own(params, `Label${text}`) ?? params?.Units);
  return (
    <div className="write-value" title={text}>
      {source ? <TagLabel node={source} /> : <div className="mono">{text}</div>}
      <div className="secondary">{meaning}</div>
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
