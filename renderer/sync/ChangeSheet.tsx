import { useMemo, type ReactNode } from 'react';
import type { Step } from '../../shared/sync/change-sheet';
import { changeSheetPage } from '../../shared/sync/change-sheet-page';
import { PrintPreview } from '../controls/PrintPreview';
import { useSession } from '../state/context';

const MAX_PREVIEWED = 2000;

export function ChangeSheet({
  steps,
  workbook,
  whenEmpty,
}: {
  steps: readonly Step[];
  workbook?: string;
  whenEmpty: string;
}): ReactNode {
  const { name } = useSession();
  const heading = useMemo(() => ({ project: name, date: new Date(), workbook }), [name, workbook]);
  const html = useMemo(() => changeSheetPage(heading, steps, MAX_PREVIEWED), [heading, steps]);
  if (steps.length === 0) return <p className="empty">{whenEmpty}</p>;
  return (
    <PrintPreview
      title="Change sheet"
      fileName={`${name} change sheet.html`}
      html={html}
      whole={steps.length > MAX_PREVIEWED ? () => changeSheetPage(heading, steps) : undefined}
    />
  );
}
