import { useEffect, useState, type ReactNode } from 'react';
import { tableFor, type TableFormat, type TagTable } from '../../shared/formats/tag-table';
import type { TagNode } from '../../shared/model/tag-node';
import { counted } from '../../shared/text';
import { RadioGroup } from '../controls/Choices';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { useSession, useStudio } from '../state/context';
import { runInSlices } from '../state/slices';
import { saveTable } from './save-table';

const FORMATS = [
  { value: 'xlsx', label: 'Workbook (.xlsx), whose cells stay text in a spreadsheet' },
  { value: 'csv', label: 'CSV, in UTF-8' },
];

export function TableDialog({ close }: { close(): void }): ReactNode {
  const studio = useStudio();
  const { feedback } = studio;
  const { project, tree, browsing, name } = useSession();
  const [extents] = useState(() => {
    const all = tree.root.descendants();
    const some = (label: string, nodes: TagNode[]): { label: string; nodes: TagNode[] }[] =>
      nodes.length > 0 && nodes.length < all.length ? [{ label, nodes }] : [];
    const { nodes: selected } = browsing.selection;
    return [
      ...some('The current filter', browsing.listedNodes()),
      { label: 'The whole project', nodes: all },
      ...some('The selection', selected.size > 1 ? all.filter((node) => selected.has(node)) : []),
    ];
  });
  const [extent, setExtent] = useState(0);
  const [format, setFormat] = useState<TableFormat>('xlsx');
  const [ready, setReady] = useState<{ key: string; table: TagTable }>();
  const key = `${extent} ${format}`;
  useEffect(() => {
    const controller = new AbortController();
    runInSlices(tableFor(project, extents[extent]?.nodes ?? [], format), controller.signal).then(
      (table) => setReady({ key, table }),
      (error: unknown) => controller.signal.aborted || feedback.report(error),
    );
    return () => controller.abort();
  }, [project, feedback, extents, extent, format, key]);

  const table = ready?.key === key ? ready.table : undefined;
  const submit = async (): Promise<void> => {
    if (!table) return;
    await saveTable(studio, name, format, table.rows, 'Tags');
    close();
  };
  return (
    <FormDialog title="Export tags as a table" action="Export" disabled={!table} onSubmit={submit} onCancel={close}>
      <FieldFrame label="Tags">
        {(control) => (
          <RadioGroup
            control={control}
            options={extents.map(({ label, nodes }, value) => ({
              value,
              label: `${label} (${counted(nodes.length, 'row')})`,
            }))}
            value={extent}
            onChange={(value) => setExtent(Number(value))}
          />
        )}
      </FieldFrame>
      <FieldFrame
        label="Format"
        help="Each row has its tag’s ID, so importing the file again edits the same tags. Empty the ID of a row that you copy."
      >
        {(control) => (
          <RadioGroup
            control={control}
            options={FORMATS}
            value={format}
            onChange={(value) => setFormat(value as TableFormat)}
          />
        )}
      </FieldFrame>
      {table ? (
        table.omissions.map((omission) => (
          <Note key={omission} kind="warning">
            {omission}
          </Note>
        ))
      ) : (
        <Note kind="note">Checking what the table can carry…</Note>
      )}
    </FormDialog>
  );
}
