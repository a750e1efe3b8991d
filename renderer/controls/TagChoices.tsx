import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { plainText } from '../../shared/model/values';
import type { Selection } from '../state/selection';
import { TagLabel } from './TagLabel';
import { useTagRows } from './useTagRows';

interface Props {
  readonly label: string;
  readonly nodes: readonly TagNode[];
  readonly selection: Selection;
  readonly singleOnly?: boolean;
  readonly whenEmpty: string;
  /** Enter, or a double click. */
  onChoose(): void;
}

/** A list to choose tags from. */
export function TagChoices({ label, nodes, selection, singleOnly, whenEmpty, onChoose }: Props): ReactNode {
  const rows = useTagRows({ rows: nodes, selection, singleOnly });
  return (
    <div className="tag-choices">
      <div
        {...rows.containerProps}
        role="listbox"
        aria-label={label}
        className="rows"
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return rows.containerProps.onKeyDown(event);
          event.preventDefault();
          onChoose();
        }}
      >
        <div style={rows.style}>
          {rows.drawn.map((node, offset) => (
            <div
              key={rows.start + offset}
              {...rows.rowProps(node)}
              role="option"
              aria-label={node.fullName}
              aria-setsize={nodes.length}
              aria-posinset={rows.start + offset + 1}
              className="row"
              onDoubleClick={onChoose}
            >
              <TagLabel node={node} />
              <span className="secondary">{plainText(node.tag.params.Description)}</span>
            </div>
          ))}
        </div>
      </div>
      {nodes.length === 0 && <p className="empty">{whenEmpty}</p>}
    </div>
  );
}
