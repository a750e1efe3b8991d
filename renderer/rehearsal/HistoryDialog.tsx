import { useEffect, useState, type ReactNode } from 'react';
import { Refusal, messageOf, place } from '../../shared/errors';
import { timeZoneNames } from '../../shared/fields/time-zones';
import type { FileSource } from '../../shared/formats/source';
import { readHistoryFile, type HistoryChoices, type HistoryFile } from '../../shared/history/history-file';
import { Doubt, describeDelimiter } from '../../shared/import/reading';
import type { TagNode } from '../../shared/model/tag-node';
import { sqlName } from '../../shared/sql/tokens';
import { MAX_QUERY_COLUMNS, canBeInView } from '../../shared/sql/view-columns';
import { DELIMITERS } from '../../shared/tables/delimited';
import { counted, fold, quoted } from '../../shared/text';
import { clockText, parseDuration } from '../../shared/time/zones';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { TagBox } from '../controls/TagBox';
import { DECIMAL_MARKS } from '../import';
import { useSession, useStudio } from '../state/context';
import { runInSlices } from '../state/slices';
import { runSql } from './actions';
import { instantTyped, zoneTyped } from './ClockBar';
import { useStage } from './stage';

const MAX_MATCHED_BY_HAND = 100;
const DATE_ORDERS = [
  { value: 'dmy', label: 'Day first: 03/04 is 3 April' },
  { value: 'mdy', label: 'Month first: 03/04 is 4 March' },
] as const;

function timesOf({ zone, start, interval }: Record<'zone' | 'start' | 'interval', string>): HistoryChoices {
  const known = zoneTyped(zone);
  if (start.trim() === '' || interval.trim() === '') return { zone: known };
  const seconds = parseDuration(interval);
  if (!seconds) throw new Refusal(`${quoted(interval)} is not a duration such as 10 s or 1 h.`);
  return { zone: known, start: instantTyped(start, known), interval: seconds };
}

/** Reads a file of history, asking only about what the file does not settle. */
export function HistoryDialog({ source: { name, bytes }, close }: { source: FileSource; close(): void }): ReactNode {
  const studio = useStudio();
  const { project } = useSession();
  const { stage } = useStage();
  const [answers, setAnswers] = useState({
    picked: { columnTags: new Map() } as HistoryChoices,
    zone: 'UTC',
    start: '',
    interval: '',
  });
  const [asked, setAsked] = useState<readonly Doubt['about'][]>([]);
  const [read, setRead] = useState<{ answers: typeof answers; file?: HistoryFile; failure?: unknown }>();
  useEffect(() => {
    const controller = new AbortController();
    const reading = async (): Promise<HistoryFile> =>
      runInSlices(readHistoryFile(project, name, bytes, { ...answers.picked, ...timesOf(answers) }), controller.signal);
    reading().then(
      (file) => setRead({ answers, file }),
      (failure: unknown) => {
        if (controller.signal.aborted) return;
        if (failure instanceof Doubt) setAsked((asked) => [...asked, failure.about]);
        setRead({ answers, failure });
      },
    );
    return () => controller.abort();
  }, [project, name, bytes, answers]);

  const { picked } = answers;
  const pick = (parts: HistoryChoices): void => setAnswers({ ...answers, picked: { ...picked, ...parts } });
  // What was found stays on show while the file is read again, or the control in use would vanish.
  const { file, failure } = read ?? {};
  const submit = (): void => {
    const series = file?.series ?? [];
    for (const { node, samples } of series) stage.shown.imported.append(node.id, samples);
    const columns = series.slice(0, MAX_QUERY_COLUMNS - 1).map(({ node }) => sqlName(`${node.fullName}:Value`));
    const isAboutThem = series.some(({ node }) => fold(stage.shown.sql).includes(fold(`${node.fullName}:`)));
    stage.show({
      usesImported: true,
      sql: isAboutThem ? stage.shown.sql : `SELECT Timestamp, ${columns.join(', ')} FROM History`,
    });
    studio.feedback.say(
      `Imported the history of ${counted(series.length, 'tag')}. Queries now read the imported files.`,
    );
    close();
    studio.feedback.attempt(() => runSql(studio, stage));
  };
  return (
    <FormDialog
      wide
      title={`Import history from ${name}`}
      action="Import"
      disabled={read?.answers !== answers || !file?.series.length}
      onSubmit={submit}
      onCancel={close}
    >
      <TextInput
        label="Time zone"
        help="For times that do not say theirs."
        value={answers.zone}
        suggestions={timeZoneNames()}
        onChange={(zone) => setAnswers({ ...answers, zone })}
      />
      {asked.includes('seriesTimes') && (
        <FieldFrame label="Tag">
          {(control) => (
            <TagBox
              control={control}
              label="Tag"
              tagId={picked.tag?.id}
              accepts={(node) => canBeInView(project, node)}
              onPick={(tag) => pick({ tag })}
            />
          )}
        </FieldFrame>
      )}
      {asked.includes('seriesTimes') && (
        <div className="fields" data-paired>
          <TextInput
            label="Time of the first value"
            help="Such as 2026-01-05 08:00."
            value={answers.start}
            onChange={(start) => setAnswers({ ...answers, start })}
          />
          <TextInput
            label="Time between values"
            help="Such as 10 s or 1 h."
            value={answers.interval}
            onChange={(interval) => setAnswers({ ...answers, interval })}
          />
        </div>
      )}
      {asked.includes('dateOrder') && (
        <Select
          label="Dates"
          options={DATE_ORDERS}
          value={picked.dateOrder}
          onChange={(dateOrder) => pick({ dateOrder })}
        />
      )}
      {asked.includes('decimalMark') && (
        <Select
          label="Decimal mark"
          options={DECIMAL_MARKS}
          value={picked.decimalMark}
          onChange={(decimalMark) => pick({ decimalMark })}
        />
      )}
      {asked.includes('delimiter') && (
        <Select
          label="Separator"
          options={DELIMITERS.map((value) => ({ value, label: describeDelimiter(value) }))}
          value={picked.delimiter}
          onChange={(delimiter) => pick({ delimiter })}
        />
      )}
      {failure !== undefined ? (
        <Note kind={failure instanceof Doubt ? 'warning' : 'error'}>{messageOf(failure)}</Note>
      ) : file ? (
        <Found
          file={file}
          onMatch={(heading, node) => pick({ columnTags: new Map(picked.columnTags).set(heading, node) })}
        />
      ) : (
        <Note kind="note">Reading…</Note>
      )}
    </FormDialog>
  );
}

function Found({
  file: { series, headings = [], notices },
  onMatch,
}: {
  file: HistoryFile;
  onMatch(heading: string, node?: TagNode): void;
}): ReactNode {
  const { project } = useSession();
  const times = series[0]?.samples.times ?? [];
  const first = times.reduce((a, b) => Math.min(a, b), Infinity);
  const last = times.reduce((a, b) => Math.max(a, b), -Infinity);
  return (
    <>
      <p>
        {times.length > 0 && `${counted(times.length, 'row')}, from ${clockText(first)} to ${clockText(last)} UTC. `}
        {headings.length > 0 && 'Choose the tag that each column is the history of.'}
      </p>
      <div className="fields" data-paired>
        {headings.slice(0, MAX_MATCHED_BY_HAND).map((heading, index) => (
          <FieldFrame key={index} label={heading || 'The values'}>
            {(control) => (
              <TagBox
                control={control}
                label={heading || 'Tag'}
                placeholder="Left out"
                tagId={series.find((it) => it.heading === heading)?.node.id}
                accepts={(node) => canBeInView(project, node)}
                onPick={(node) => onMatch(heading, node)}
                onClear={() => onMatch(heading)}
              />
            )}
          </FieldFrame>
        ))}
      </div>
      {notices.map(({ file, line, message }) => (
        <Note key={message} kind="warning">
          {place(file, line)}: {message}
        </Note>
      ))}
      <p className="help">Imported history lasts until the project is closed. It is no part of the project.</p>
    </>
  );
}
