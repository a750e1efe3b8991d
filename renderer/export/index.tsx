import { projectFileBytes } from '../../shared/formats/export';
import { PROJECT_EXTENSION } from '../../shared/formats/project-file';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { ExportDialog } from './ExportDialog';
import { TableDialog } from './TableDialog';

export async function saveProjectFile({ host, feedback }: Studio, session: Session): Promise<void> {
  const { latest } = session.writer;
  const bytes = await feedback.busy('Writing the project file', ({ run }) => run(projectFileBytes(session.project)));
  const outcome = await host.saveFile({ path: session.name + PROJECT_EXTENSION, bytes });
  if (!outcome) return;
  feedback.say(outcome);
  await session.writer.markFiled(latest);
}

export function exportSettings({ dialogs }: Studio): Promise<unknown> {
  return dialogs.ask((close) => <ExportDialog close={() => close()} />);
}

export function exportTable({ dialogs }: Studio): Promise<unknown> {
  return dialogs.ask((close) => <TableDialog close={() => close()} />);
}

export { saveTable } from './save-table';
