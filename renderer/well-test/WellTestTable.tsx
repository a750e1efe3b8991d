import type { ReactNode } from 'react';
import { displayValue } from '../../shared/model/display';
import type { TagNode } from '../../shared/model/tag-node';
import { isReference } from '../../shared/model/values';
import { wellTestColumns } from '../../shared/tag-types/well-test';
import { counted } from '../../shared/text';
import { useSession } from '../state/context';

export function WellTestTable({ node }: { node: TagNode }): ReactNode {
  const { tree } = useSession();
  const columns = wellTestColumns(node.tag.params);
  return (
    <details className="preview" open>
      <summary>Table preview: {counted(columns.length, 'column')}</summary>
      <ol className="well-table" aria-label="Well test table columns" tabIndex={0}>
        {columns.map(({ title, colour, from, editable }, index) => (
          <li key={index} style={{ backgroundColor: colour }} title={displayValue(tree, from)}>
            <strong>{title}</strong>
            <span>
              {(isReference(from) && tree.get(from.ref)?.tag.name) || displayValue(tree, from) || 'Not set'}
              {editable && <em> · editable</em>}
            </span>
          </li>
        ))}
      </ol>
    </details>
  );
}
