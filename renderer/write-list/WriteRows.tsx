import { GripVertical, TriangleAlert } from 'lucide-react';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { own } from '../../shared/collections';
import { displayValue } from '../../shared/model/links';
import type { TagNode } from '../../shared/model/tag-node';
import { isExpression, isReference, plainText, type Row, type Scalar } from '../../shared/model/values';
import { targetOf, writeRowWarning } from '../../shared/tag-types/write-list';
import { TagLabel } from '../controls/TagLabel';
import { useSession } from '../state/context';

interface Props {
  readonly node: TagNode;
  readonly rows: readonly Row[];
  readonly selected: number;
  onSelect(index: number): void;
  onMove(from: number, to: number): void;
  onKeyDown(event: KeyboardEvent): void;
}

export function WriteRows({ node, rows, selected, onSelect, onMove, onKeyDown }: Props): ReactNode {
  const { tree } = useSession();
  const id = useId();
  const [drag, setDrag] = useState<{ from: number; over: number }>();
  useEffect(
    () => void document.getElementById(`${id}-${selected}`)?.scrollIntoView({ block: 'nearest' }),
    [id, selected],
  );

  return (
    <div
      role="grid"
      aria-label="Write List"
      aria-activedescendant={`${id}-${selected}`}
      tabIndex={0}
      className="rows write-rows"
      onKeyDown={onKeyDown}
    >
      <div role="row" className="list-head">
        {['#', 'Tag and description', 'Value'].map((title) => (
          <div key={title} role="columnheader">
            {title}
          </div>
        ))}
      </div>
      {rows.map((row, index) => {
        const target = targetOf(tree, row);
        const warning = writeRowWarning({ tree, node }, row);
        return (
          <div
            key={index}
            id={`${id}-${index}`}
            role="row"
            className="row"
            aria-selected={index === selected}
            data-cursor={index === selected || undefined}
            data-drop={
              drag?.over === index && drag.from !== index ? (index < drag.from ? 'before' : 'after') : undefined
            }
            draggable
            onClick={() => onSelect(index)}
            onDragStart={(event) => {
              event.dataTransfer.effectAllowed = 'move';
              setDrag({ from: index, over: index });
            }}
            onDragOver={(event) => {
              if (!drag) return;
              event.preventDefault();
              if (drag.over !== index) setDrag({ ...drag, over: index });
            }}
            onDrop={() => drag && onMove(drag.from, index)}
            onDragEnd={() => setDrag(undefined)}
          >
            <div role="gridcell" className="ordinal">
              <GripVertical aria-hidden />
              {index + 1}
            </div>
            <div role="gridcell">
              {target ? <TagLabel node={target} /> : displayValue(tree, row.Tag) || 'No tag'}
              <div className="secondary">{plainText(target?.tag.params.Description)}</div>
            </div>
            <div role="gridcell" className="write-value">
              <WrittenValue value={row.Value} target={target} />
              {warning && (
                <span className="warning-icon" role="img" aria-label={warning} title={warning}>
                  <TriangleAlert aria-hidden />
                </span>
              )}
            </div>
          </div>
        );
      })}
    </div>
  );
}

/** A constant comes with what it means for its target: "0" and "Stop", or "45" and "Hz". */
function WrittenValue({ value, target }: { value: Scalar | undefined; target: TagNode | undefined }): ReactNode {
  const { tree } = useSession();
  if (value === undefined) return <span className="secondary">Not set</span>;
  const text = displayValue(tree, value);
  const source = isReference(value) ? tree.get(value.ref) : undefined;
  const params = target?.tag.params;
  const meaning = isExpression(value)
    ? 'Expression'
    : isReference(value)
      ? 'Value of this tag'
      : plainText(own(params, `Label${text}`) ?? params?.Units);
  return (
    <div title={text}>
      {source ? <TagLabel node={source} /> : <div className="mono">{text}</div>}
      <div className="secondary">{meaning}</div>
    </div>
  );
}
