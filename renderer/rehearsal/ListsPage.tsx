import { Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Reading } from '../../shared/history/series';
import { displayValue } from '../../shared/model/display';
import { describeReading, readingText } from '../../shared/rehearsal/events';
import type { WriteRun, WrittenRow } from '../../shared/rehearsal/models/multi-write';
import { multiWrite } from '../../shared/tag-types/multi-write';
import { targetOf } from '../../shared/tag-types/write-list';
import { counted, grouped } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { CheckBox } from '../controls/Choices';
import { Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { useSession, useStudio } from '../state/context';
import { rehearseList } from './actions';
import { ChosenTag } from './ChosenTag';
import { useStage } from './stage';

const MAX_FOLLOWED_SHOWN = 12;
const MAX_RUNS_OFFERED = 50;
const MAX_PLACES_NAMED = 3;

const follows = ({ startedBy }: WriteRun, first: WriteRun): boolean =>
  startedBy !== undefined && (startedBy === first || follows(startedBy, first));

export function ListsPage(): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { stage, rehearsal } = useStage();
  const [picked, setPicked] = useState<{ run: WriteRun | undefined; whenLatest: WriteRun | undefined }>();
  const { runs: all, next } = rehearsal.writes;
  const [node = all.findLast((run) => !run.startedBy)?.node ?? rehearsal.ofType(multiWrite.name)[0]] = stage.nodes([
    stage.shown.list,
  ]);
  if (!node) return <p className="empty">The project has no enabled MultiWrite tag.</p>;
  const runs = all.filter((run) => run.node === node).slice(-MAX_RUNS_OFFERED);
  const run = picked && picked.whenLatest === runs.at(-1) ? picked.run : runs.at(-1);
  const chain = run ? [run, ...all.filter((it) => follows(it, run))] : [];
  const { Trigger } = node.tag.params;
  const last = rehearsal.events.findLast((event) => event.node === node);
  return (
    <>
      <ChosenTag
        label="List"
        parameter="WriteList"
        node={node}
        accepts={({ tag }) => tag.type === multiWrite.name}
        onPick={({ id }) => stage.show({ list: id })}
      />
      <div className="button-row choices">
        <Button
          primary
          icon={Play}
          hint={next ? `Of ${next.node.fullName}` : 'Write the list as an operator would'}
          onClick={() => (next ? stage.writeRows('next') : rehearseList(studio, session, node))}
        >
          {next ? `Write row ${next.rows.length + 1} of ${next.list.length}` : 'Rehearse'}
        </Button>
        {next && <Button onClick={() => stage.writeRows('all')}>Write the rest</Button>}
        <CheckBox
          label="Row by row"
          checked={stage.shown.isRowByRow}
          onChange={(isRowByRow) => stage.show({ isRowByRow })}
        />
        {run && runs.length > 1 && (
          <Select
            label="Writing"
            options={runs.map(({ time }, value) => ({ value, label: `${value + 1}: ${rehearsal.timeText(time)}` }))}
            value={runs.indexOf(run)}
            onChange={(index) => setPicked({ run: runs[index], whenLatest: runs.at(-1) })}
          />
        )}
      </div>
      <p className="help">
        {Trigger === undefined
          ? 'It has no trigger, so only an operator or another list starts it.'
          : `It is also written when its trigger, ${displayValue(session.tree, Trigger)}, goes from false to true. The trigger is now ${readingText(rehearsal.parameter(node, 'Trigger'))}.`}
      </p>
      {last?.kind === 'warning' && !last.text.startsWith('Row') && (
        <Note kind="warning">
          {rehearsal.timeText(last.time)}: {last.text}
        </Note>
      )}
      {run && <ChainSummary chain={chain} />}
      {run ? (
        <div className="scrolls" tabIndex={0} role="group" aria-label="What was written">
          {chain.map((each, index) => (
            <RunTable key={index} run={each} />
          ))}
        </div>
      ) : (
        <p className="empty">This list has not been written yet. Choose Rehearse, or make its trigger true.</p>
      )}
      {rehearsal.hasRunaway && <Note kind="error">A loop had to be stopped. The timeline says where.</Note>}
    </>
  );
}

/** A row that was skipped may be far down, or in a chained list, under a first list that was written in full. */
function ChainSummary({ chain }: { chain: readonly WriteRun[] }): ReactNode {
  const placesOf = (test: (row: WrittenRow) => unknown): string[] =>
    chain.flatMap(({ node, rows }) =>
      rows.flatMap((row, at) => (test(row) ? `row ${at + 1} of ${node.tag.name}` : [])),
    );
  const listed = (label: string, places: readonly string[]): string => {
    const more = places.length - MAX_PLACES_NAMED;
    return places.length === 0
      ? ''
      : ` ${label}: ${places.slice(0, MAX_PLACES_NAMED).join(', ')}${more > 0 ? ` and ${grouped(more)} more` : ''}.`;
  };
  const doubts =
    listed(
      'Skipped',
      placesOf((row) => row.skipped),
    ) +
    listed(
      'With a warning',
      placesOf((row) => row.warning),
    );
  if (chain.length === 1 && doubts === '') return null;
  const total = chain.reduce((sum, { list }) => sum + list.length, 0);
  return (
    <div role="status" aria-label="Outcome">
      <Note kind={doubts === '' ? 'note' : 'warning'}>
        {grouped(placesOf((row) => !row.skipped).length)} of {counted(total, 'row')} written
        {chain.length > 1 && `, in ${chain.length} lists`}.{doubts}
      </Note>
    </div>
  );
}

function RunTable({ run: { node, list, rows, startedBy, isAutomatic, time } }: { run: WriteRun }): ReactNode {
  const { rehearsal } = useStage();
  const skipped = rows.filter((row) => row.skipped).length;
  return (
    <table className="plain-table written-rows">
      <caption>
        {node.fullName}{' '}
        <span className="secondary">
          Started by {startedBy?.node.fullName ?? (isAutomatic ? 'its trigger' : 'an operator')} at{' '}
          {rehearsal.timeText(time)}. {grouped(rows.length - skipped)} of {counted(list.length, 'row')} written
          {skipped > 0 && `, ${skipped} skipped`}.
        </span>
      </caption>
      <thead>
        <tr>
          {['#', 'Tag', 'Value', 'Before', 'After', 'What followed'].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {list.map((row, index) => {
          const [target, done] = [targetOf(rehearsal.project.tree, row), rows[index]];
          const shown = (value: Reading): string =>
            !done || target?.tag.type === multiWrite.name
              ? ''
              : target
                ? describeReading(target, value)
                : readingText(value);
          return (
            <tr key={index} data-outcome={done?.skipped ? 'bad' : undefined}>
              <td>{index + 1}</td>
              <th scope="row">{target?.fullName ?? 'No tag'}</th>
              <td>{shown(done?.value) || displayValue(rehearsal.project.tree, row.Value)}</td>
              <td>{shown(done?.before)}</td>
              <td>{shown(done?.after)}</td>
              <td>{done ? <Outcome row={done} /> : <span className="secondary">Not written yet</span>}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Outcome({ row: { skipped, warning, note, followed, before, value } }: { row: WrittenRow }): ReactNode {
  const more = followed.length - MAX_FOLLOWED_SHOWN;
  return (
    <>
      {skipped && <Note kind="warning">Skipped. {skipped}</Note>}
      {warning && <Note kind="warning">{warning}</Note>}
      <ul className="followed">
        {!skipped && before === value && <li>Written again, though unchanged.</li>}
        {note && <li>{note}</li>}
        {followed.slice(0, MAX_FOLLOWED_SHOWN).map(({ node, text }, index) => (
          <li key={index}>
            <span className="secondary">{node.fullName}:</span> {text}
          </li>
        ))}
        {more > 0 && <li>And {grouped(more)} more, in the timeline.</li>}
      </ul>
    </>
  );
}
