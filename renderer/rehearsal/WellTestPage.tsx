import { Check, Download, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import {
  WellTestModel,
  testCell,
  testHeading,
  testText,
  type TestRecord,
} from '../../shared/rehearsal/models/well-test';
import { typedValue } from '../../shared/rehearsal/steps';
import { wellTest, type WellTestColumn } from '../../shared/tag-types/well-test';
import { counted, fold } from '../../shared/text';
import { Button, IconButton } from '../controls/Buttons';
import { askForText } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { SearchBox } from '../controls/SearchBox';
import { saveTable } from '../export';
import { useStudio } from '../state/context';
import { ChosenTag } from './ChosenTag';
import { useStage } from './stage';

const MAX_SHOWN = 200;

export function WellTestPage(): ReactNode {
  const studio = useStudio();
  const { stage, rehearsal } = useStage();
  const [lsd, setLsd] = useState('');
  const [node = rehearsal.ofType(wellTest.name)[0]] = stage.nodes([stage.shown.wellTest]);
  const model = node && rehearsal.point(node).model;
  if (!node || !(model instanceof WellTestModel))
    return <p className="empty">The project has no enabled Well Test tag.</p>;
  const { columns } = model;
  const records = model.records.filter((record) =>
    fold(testText(record, { key: 'WellLSD' })).includes(fold(lsd.trim())),
  );
  const exportCsv = (): unknown =>
    saveTable(studio, node.tag.name, 'csv', [
      ['Status', ...columns.map(testHeading)],
      ...records.map((record) => [record.status, ...columns.map((column) => testCell(record, column))]),
    ]);
  return (
    <>
      <ChosenTag
        label="Well Test"
        parameter="Trigger"
        node={node}
        accepts={({ tag }) => tag.type === wellTest.name}
        onPick={({ id }) => stage.show({ wellTest: id })}
      />
      <div className="button-row lsd-filter">
        <SearchBox label="Filter by LSD" placeholder="Filter by LSD" value={lsd} onChange={setLsd} />
        <span className="secondary" role="status">
          {counted(records.length, 'test')}
          {records.length > MAX_SHOWN && `; the latest ${MAX_SHOWN} are shown`}
        </span>
        <Button icon={Download} disabled={records.length === 0} onClick={exportCsv}>
          Export CSV
        </Button>
      </div>
      <div className="scrolls" tabIndex={0} role="group" aria-label="Tests">
        <table className="plain-table test-table">
          <thead>
            <tr>
              <th>Status</th>
              {columns.map((column) => (
                <th key={column.key}>{testHeading(column)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {records.slice(-MAX_SHOWN).map((record) => (
              <TestRow key={record.number} node={node} record={record} columns={columns} />
            ))}
          </tbody>
        </table>
      </div>
      {model.records.length === 0 && (
        <p className="help">
          No test is recorded yet. Choose “Watch its tags”, give them values, change the trigger, and step the clock
          past the write delay.
        </p>
      )}
    </>
  );
}

function Words({ text }: { text: string }): ReactNode {
  return text.split(/( )/).map((part, index) =>
    part === ' ' ? (
      part
    ) : (
      <span key={index} className="word">
        {part}
      </span>
    ),
  );
}

function TestRow({
  node,
  record,
  columns,
}: {
  node: TagNode;
  record: TestRecord;
  columns: readonly WellTestColumn[];
}): ReactNode {
  const { dialogs, feedback } = useStudio();
  const { stage } = useStage();
  const subject = { tag: node.id, record: record.number };
  // The button stays enabled, or the keyboard would lose its place in the table at each test.
  const review = (status: 'Accepted' | 'Rejected'): void => {
    if (status !== record.status) feedback.attempt(() => stage.do({ do: 'reviewTest', ...subject, status }));
  };
  const edit = (column: WellTestColumn): unknown =>
    askForText(dialogs, {
      title: `Edit test ${record.number}`,
      label: testHeading(column),
      action: 'Change',
      initial: testText(record, column),
      accept: (text) =>
        stage.do({
          do: 'editTest',
          ...subject,
          column: column.key,
          value: text.trim() === '' ? null : column.key === 'WellLSD' ? text.trim() : typedValue(undefined, text),
        }),
    });
  return (
    <tr>
      <th scope="row">
        <div className="test-status">
          <IconButton icon={Check} label={`Accept test ${record.number}`} onClick={() => review('Accepted')} />
          <IconButton icon={X} label={`Reject test ${record.number}`} onClick={() => review('Rejected')} />
          {record.status}
        </div>
        {record.doubt && <Note kind="warning">{record.doubt}</Note>}
      </th>
      {columns.map((column) => (
        <td key={column.key} style={column.colour ? { backgroundColor: column.colour, color: 'black' } : undefined}>
          {column.editable ? (
            <button type="button" className="editable" title={`Edit ${column.title}`} onClick={() => edit(column)}>
              <Words text={testText(record, column) || 'Enter…'} />
              {record.edits.has(column.key) && ' (edited)'}
            </button>
          ) : (
            <Words text={testText(record, column)} />
          )}
        </td>
      ))}
    </tr>
  );
}
