import { Play, Upload } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { Refusal } from '../../shared/errors';
import { ImportedHistory } from '../../shared/history/series';
import type { Catalog } from '../../shared/sql/catalog';
import { SqlError } from '../../shared/sql/errors';
import { counted } from '../../shared/text';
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
          <code>
            SELECT Timestamp, &quot;Site\Level:Value:Average&quot; FROM History_1H
            <br />
            WHERE Timestamp BETWEEN &apos;2026-01-05&apos; AND &apos;2026-01-06&apos;
          </code>
        </div>
      )}
    </>
  );
}
