import { Comparison } from '../../shared/compare/comparison';
import { readListFile } from '../../shared/import/list-file';
import { understand } from '../../shared/import/reading';
import { forgetOriginals } from '../../shared/model/originals';
import { changeSteps } from '../../shared/sync/change-sheet';
import { requireExport } from '../../shared/sync/sync-plan';
import { FormDialog } from '../controls/FormDialog';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { ChangeSheet } from './ChangeSheet';
import { SyncDialog } from './SyncDialog';

export async function showChangeSheet({ dialogs, feedback }: Studio, session: Session): Promise<void> {
  const { project } = session;
  const steps = await feedback.busy('Listing the changes', async ({ run }) =>
    run(changeSteps(project, await run(Comparison.sinceOpened(project)))),
  );
  const isEntered = await dialogs.ask((close) => (
    <FormDialog
      title="Change sheet"
      cancelLabel="Close"
      large
      extraButtons={
        steps.length > 0 &&
        !session.layout.isAuditing && (
          <button
            type="button"
            className="button apart"
            title="Later sheets and workbooks then start from here. It can be undone."
            onClick={() => close(true)}
          >
            Mark all as entered in VTScada
          </button>
        )
      }
      onCancel={() => close()}
    >
      <ChangeSheet
        steps={steps}
        whenEmpty="Nothing that must be entered in VTScada has been edited since this project was opened, or since its last sheet was entered. Settings go back as exported files."
      />
    </FormDialog>
  ));
  if (isEntered) session.commit(forgetOriginals(project));
}

export async function syncWorkbook({ dialogs, feedback, host }: Studio, { project }: Session): Promise<void> {
  const wantsFile = await dialogs.ask((close) => (
    <FormDialog
      title="Write the edits into a VTScada export"
      action="Choose the export…"
      focusAction
      onSubmit={() => close(true)}
      onCancel={() => close()}
    >
      <p>
        VTScada takes tag changes through its own workbook. In its Application Configuration, open Export/Sync Tags and
        export to Excel.
      </p>
      <p>
        Tagwright writes your edits into a copy of that workbook, for you to sync. What it cannot write with certainty
        goes on a change sheet. The export itself is not changed.
      </p>
    </FormDialog>
  ));
  const source = wantsFile && (await host.pickSource('file'));
  if (source?.kind !== 'file') return;
  const file = await feedback.busy(`Reading ${source.name}`, ({ run }) => run(readListFile(source.name, source.bytes)));
  requireExport(understand(project, file));
  await dialogs.ask((close) => <SyncDialog file={file} close={() => close()} />);
}
