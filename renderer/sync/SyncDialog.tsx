import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { messageOf } from '../../shared/errors';
import type { ListFile } from '../../shared/import/list-file';
import { understand, type Reading } from '../../shared/import/reading';
import { planSync, type SyncPlan } from '../../shared/sync/sync-plan';
import { compareNatural, counted, grouped } from '../../shared/text';
import { DetailList } from '../controls/DetailList';
import { FormDialog } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { Pages } from '../controls/Pages';
import { ColumnMapping, useMapping } from '../import';
import { useSession, useStudio } from '../state/context';
import { runInSlices } from '../state/slices';
import { ChangeSheet } from './ChangeSheet';

export function SyncDialog({ file, close }: { file: ListFile; close(): void }): ReactNode {
  const { host, feedback } = useStudio();
  const { project } = useSession();
  const [mapping, setMapping] = useMapping();
  const reading = useMemo(() => understand(project, file, { mapping }), [project, file, mapping]);
  const [result, setResult] = useState<{ reading: Reading; plan?: SyncPlan; error?: string; saved?: string }>();
  useEffect(() => {
    const controller = new AbortController();
    runInSlices(planSync(project, reading), controller.signal).then(
      (plan) => setResult({ reading, plan }),
      (error: unknown) => controller.signal.aborted || setResult({ reading, error: messageOf(error) }),
    );
    return () => controller.abort();
  }, [project, reading]);

  const { plan, error, saved } =
    result?.reading === reading ? result : { plan: undefined, error: undefined, saved: undefined };
  const copyName = file.name.replace(/(\.\w+)?$/, ' edited$1');
  const save = async (): Promise<void> => {
    if (!plan) return;
    const bytes = await feedback.busy('Writing the copy and reading it back', ({ run }) => run(plan.write()));
    setResult({ reading, plan, saved: await host.saveFile({ path: copyName, bytes }) });
  };
  const { cells = [], steps = [], warnings = [] } = plan ?? {};
  const cellsByTag = useMemo(() => plan?.cells.toSorted((a, b) => compareNatural(a.tag, b.tag)) ?? [], [plan]);
  const waiting = plan ? undefined : (error ?? 'Comparing the edits with the export…');
  const pages = [
    {
      id: 'cells',
      title: `Into the workbook (${grouped(cells.length)})`,
      content: (
        <DetailList
          label="Cells to write"
          items={cellsByTag}
          columns={{ Cell: '130px', Tag: '3fr', Field: '130px', 'Old value': '2fr', 'New value': '2fr' }}
          whenEmpty={waiting ?? 'No edit can go into this workbook.'}
          cells={({ sheet, reference, tag, field, before, after }) => [
            `${sheet}!${reference}`,
            tag,
            field,
            before,
            after,
          ]}
        />
      ),
    },
    {
      id: 'sheet',
      title: `Change sheet (${grouped(steps.length)})`,
      content: (
        <ChangeSheet
          steps={steps}
          workbook={cells.length > 0 ? copyName : undefined}
          whenEmpty={waiting ?? 'Nothing is left to enter by hand.'}
        />
      ),
    },
    {
      id: 'columns',
      title: 'Columns',
      content: <ColumnMapping layouts={reading.layouts} mapping={mapping} onChange={setMapping} />,
    },
  ];
  return (
    <FormDialog
      title={`Write the edits into a copy of ${file.name}`}
      action="Save the copy"
      cancelLabel="Close"
      large
      disabled={cells.length === 0}
      onSubmit={save}
      onCancel={close}
    >
      {plan && (
        <p>
          The copy takes {counted(cells.length, 'cell')}, with {counted(plan.newRows, 'new row')}. The change sheet has{' '}
          {counted(steps.length, 'step')} to enter by hand after the sync.
        </p>
      )}
      {warnings.map((warning) => (
        <Note key={warning} kind="warning">
          {warning}
        </Note>
      ))}
      <Pages label="Where the edits go" pages={pages} />
      {saved && (
        <Note kind="note">
          {saved} It was read back, and differs from the export in these cells only. It has not been tried in VTScada:
          check what the sync reports.
        </Note>
      )}
    </FormDialog>
  );
}
