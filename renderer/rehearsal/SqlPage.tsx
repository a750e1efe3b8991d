import { Play, Upload } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { Refusal } from '../../shared/errors';
import { ImportedHistory } from '../../shared/history/series';
import type { Catalog } from '../../shared/sql/catalog';
import { SqlError } from '../../shared/sql/errors';
import { columnNamesOf } from '../../shared/sql/table';
import { sqlName } from '../../shared/sql/tokens';
import { counted } from '../../shared/text';
import { clockText } from '../../shared/time/zones';
import { Button } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { useStudio } from '../state/context';
import { catalogOf, runSql } from './actions';
import { HistoryDialog } from './HistoryDialog';
import { SqlEditor } from './SqlEditor';
import { SqlResult } from './SqlResult';
import { useStage } from './stage';

export function SqlPage(): ReactNode {
  const studio = useStudio();
  const { host, dialogs, feedback } = studio;
  const { stage, rehearsal } = useStage();
  const { sql, answer, imported, usesImported } = stage.shown;
  // Completion needs only names, which no step of a rehearsal changes.
  const catalog = useMemo(() => {
    let made: Catalog | undefined;
    return () => (made ??= catalogOf(stage, rehearsal));
  }, [stage, rehearsal]);
  const run = (): void => feedback.attempt(() => runSql(studio, stage));
  const tryExample = (): void => {
    const [, , column] = columnNamesOf(catalog().table('History'));
    const [from, to] = [rehearsal.startTime, rehearsal.clock.now].map(clockText);
    const range = `WHERE Timestamp BETWEEN '${from}' AND '${to}'`;
    stage.show({
      usesImported: false,
      sql: column ? `SELECT Timestamp, ${sqlName(`${column}:Maximum`)}\nFROM History_1H\n${range}` : 'GET TABLES',
    });
    run();
  };
  const importHistory = async (): Promise<void> => {
    const source = await host.pickSource('file');
    if (source?.kind === 'file') await dialogs.ask((close) => <HistoryDialog source={source} close={() => close()} />);
  };
  return (
    <>
      <SqlEditor
        text={sql}
        error={answer instanceof SqlError ? answer : undefined}
        catalog={catalog}
        onChange={(sql) => stage.show({ sql })}
        onRun={run}
      />
      <div className="button-row">
        <Button primary icon={Play} hint="Ctrl+Enter" disabled={sql.trim() === ''} onClick={run}>
          Run query
        </Button>
        <span className="apart-left" />
        <Select
          label="History from"
          options={[
            { value: 'rehearsal', label: 'This rehearsal' },
            ...(imported.series.size > 0
              ? [{ value: 'files', label: `Imported files (${counted(imported.series.size, 'tag')})` }]
              : []),
          ]}
          value={usesImported ? 'files' : 'rehearsal'}
          onChange={(value) => stage.show({ usesImported: value === 'files', answer: undefined })}
        />
        <Button icon={Upload} onClick={importHistory}>
          Import history…
        </Button>
        {imported.series.size > 0 && (
          <Button
            onClick={() => stage.show({ imported: new ImportedHistory(), usesImported: false, answer: undefined })}
          >
            Forget the files
          </Button>
        )}
      </div>
      {answer instanceof Refusal ? (
        <Note kind="error">{answer.message}</Note>
      ) : answer ? (
        <SqlResult result={answer} />
      ) : (
        <div className="empty">
          <p>The console takes VTScada’s subset of SQL and refuses the rest. Times are in UTC.</p>
          <Button onClick={tryExample}>Try an example</Button>
        </div>
      )}
    </>
  );
}
