import type { ReactNode } from 'react';
import { withEntry } from '../../shared/collections';
import type { ListField, ScalarField } from '../../shared/fields/field';
import type { Row, Scalar } from '../../shared/model/values';
import { useSession } from '../state/context';
import { FieldControl } from './FieldControl';
import { Note } from './Note';
import { RowList } from './RowList';

interface Props {
  readonly field: ListField;
  /** As they are now, which after a draft is committed may be newer than this render. */
  current(): readonly Row[];
  store(rows: readonly Row[], action: string): void;
  /** It may throw, to refuse the value. */
  allow?(column: ScalarField, value: Scalar | undefined): void;
}

/** A list that its descriptor describes fully, such as a roster's contacts. */
export function ListControl({ field, current, store, allow }: Props): ReactNode {
  const { tree } = useSession();
  if (!field.rows) return null;
  const { noun, max, initial, summary, warning = () => undefined } = field.rows;
  const setCell = (index: number, column: ScalarField, value: Scalar | undefined): void => {
    allow?.(column, value);
    store(
      current().map((row, at) => (at === index ? withEntry(row, column.key, value) : row)),
      `Set ${column.label} in ${noun} ${index + 1}`,
    );
  };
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
      cells={(row) => Object.values(summary).map((text) => text(row, tree))}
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
                  onChange={(value) => setCell(index, column, value)}
                />
              ))}
          </div>
          {warning(row) && <Note kind="warning">{warning(row)}</Note>}
        </>
      )}
    </RowList>
  );
}
