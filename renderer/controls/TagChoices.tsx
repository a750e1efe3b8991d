import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { plainText } from '../../shared/model/values';
import type { Selection } from '../state/selection';
import { TagLabel } from './TagLabel';
import { useTagRows } from './useTagRows';
import { flushSync } from 'react-dom';
import { Check } from 'lucide-react';

interface Props {
  readonly label: string;
  readonly nodes: readonly TagNode[];
  readonly selection: Selection;
  readonly mode?: 'single' | 'ticks';
  readonly whenEmpty: string;
  /** Enter, or a double click. */
  onChoose(): void;
}

/** A list to choose tags from. */
export function TagChoices({ label, nodes, selection, mode, whenEmpty, onChoose }: Props): ReactNode {
  const rows = useTagRows({ rows: nodes, selection, mode });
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
              onDoubleClick={() => {
                // The two clicks have ticked it and unticked it again.
                if (!selection.nodes.has(node)) flushSync(() => rows.pick(node));
                onChoose();
              }}
            >
              {mode === 'ticks' && <Check aria-hidden className="tick boxed" />}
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
