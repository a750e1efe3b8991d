import { tableBytes, type TableFormat } from '../../shared/formats/tag-table';
import type { SheetContent } from '../../shared/tables/workbook-writer';
import type { Studio } from '../state/studio';

export async function saveTable(
  { feedback, host }: Studio,
  name: string,
  format: TableFormat,
  rows: SheetContent['rows'],
  sheet = 'Rows',
): Promise<void> {
  const bytes = await feedback.busy('Exporting', ({ run }) => run(tableBytes({ rows }, format, sheet)));
  const outcome = await host.saveFile({ path: `${name}.${format}`, bytes });
  if (outcome) feedback.say(outcome);
}
