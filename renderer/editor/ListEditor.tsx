import type { ReactNode } from 'react';
import { own } from '../../shared/collections';
import { setCells, setParameter } from '../../shared/edits/parameters';
import type { ListField } from '../../shared/fields/field';
import type { TagNode } from '../../shared/model/tag-node';
import { rowsOf, type Row } from '../../shared/model/values';
import { FieldControl } from '../controls/FieldControl';
import { Note } from '../controls/Note';
import { RowList } from '../controls/RowList';
import { useSession } from '../state/context';
import { requireAllowed } from './editing';

/** A list that its descriptor describes fully, such as a roster's contacts. */
export function ListEditor({ field, node }: { field: ListField; node: TagNode }): ReactNode {
  const session = useSession();
  if (!field.rows) return null;
  const { noun, max, initial, summary, warning = () => undefined } = field.rows;
  const current = (): readonly Row[] => rowsOf(own(node.tag.params, field.key));
  const store = (rows: readonly Row[], action: string): void =>
    session.commit(setParameter(node, field.key, rows, action));
  return (
    <RowList
      label={field.label}
      noun={noun}
      className="plain-rows"
      rows={current()}
      max={max}
      headings={Object.keys(summary)}
      addLabel={`Add ${noun}`}
      whenEmpty={`The list is empty. Choose “Add ${noun}”.`}
      cells={(row) => Object.values(summary).map((text) => text(row, session.tree))}
      warning={warning}
      onAdd={() => store([...current(), { ...initial }], `Add a ${noun}`)}
      onStore={store}
    >
      {(row, index) => (
        <>
          <div className="fields" data-paired>
            {field.columns
              .filter(({ when }) => when?.(row) ?? true)
              .map((column) => (
                <FieldControl
                  key={column.key}
                  field={column}
                  value={row[column.key]}
                  onChange={(value) => {
                    requireAllowed(column, value, { project: session.project, node });
                    session.commit(
                      setCells(
                        node,
                        field.key,
                        index,
                        { [column.key]: value },
                        `Set ${column.label} in ${noun} ${index + 1}`,
                      ),
                    );
                  }}
                />
              ))}
          </div>
          {warning(row) && <Note kind="warning">{warning(row)}</Note>}
        </>
      )}
    </RowList>
  );
}
