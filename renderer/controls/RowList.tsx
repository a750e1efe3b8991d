import { ArrowDown, ArrowUp, GripVertical, Plus, Trash2, TriangleAlert } from 'lucide-react';
import { Editing } from './Editing';
import { use, useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Row } from '../../shared/model/values';
import { IconButton } from './Buttons';
import { ReadOnlyContext, RowContext } from '../state/context';

interface Props {
  readonly label: string;
  /** What one row is, in undo labels. */
  readonly noun: string;
  readonly rows: readonly Row[];
  readonly max: number;
  readonly headings: readonly string[];
  readonly className: string;
  readonly addLabel: string;
  readonly whenEmpty: string;
  cells(row: Row): ReactNode[];
  warning(row: Row): string | undefined;
  /** Follow the button that adds. */
  readonly buttons?: ReactNode;
  onAdd(): void;
  onStore(rows: readonly Row[], action: string): void;
  /** The fields of the selected row. Enter on a row goes to the one marked data-main, or else the first. */
  children(row: Row, index: number): ReactNode;
}

/** An ordered list without gaps, reordered by buttons, keys and drag. */
export function RowList({
  label,
  noun,
  rows,
  max,
  headings,
  className,
  addLabel,
  whenEmpty,
  cells,
  warning,
  buttons,
  onAdd,
  onStore,
  children,
}: Props): ReactNode {
  const id = useId();
  const isReadOnly = use(ReadOnlyContext);
  const editor = useRef<HTMLFieldSetElement>(null);
  const [drag, setDrag] = useState<{ from: number; over: number }>();
  // The selection stays with its row through a move or an undo, and goes to the first of any rows that are appended.
  const [selection, setSelection] = useState({ rows, index: 0 });
  if (selection.rows !== rows) {
    const isAppended = rows.length > selection.rows.length && selection.rows.every((row, at) => row === rows[at]);
    const followed = rows.indexOf(selection.rows[selection.index] as Row);
    setSelection({ rows, index: isAppended ? selection.rows.length : followed >= 0 ? followed : selection.index });
  }
  const index = Math.min(selection.index, rows.length - 1);
  const selected = rows[index];
  const select = (to: number): void => setSelection({ rows, index: Math.max(0, Math.min(to, rows.length - 1)) });
  // Not at first, when it would scroll the form around the list away from its start.
  const shownIndex = useRef(index);
  useEffect(() => {
    if (shownIndex.current !== index) document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' });
    shownIndex.current = index;
  }, [id, index]);

  const move = (from: number, to: number): void => {
    if (to < 0 || to >= rows.length) return;
    onStore(rows.toSpliced(from, 1).toSpliced(to, 0, rows[from] as Row), `Move ${noun} ${from + 1} to ${to + 1}`);
  };
  const remove = (): void => onStore(rows.toSpliced(index, 1), `Remove ${noun} ${index + 1}`);
  const edit = (): void => {
    const within = editor.current?.querySelector('[data-main]') ?? editor.current;
    const input = within?.querySelector<HTMLElement>('button.box, .box :is(input, textarea, button, .cm-content)');
    input?.focus();
    // Typing replaces the value: added to it, a 5 would turn 3 into 35.
    if (input instanceof HTMLInputElement) input.select();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const to = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.length - 1 }[event.key];
    if (to !== undefined && event.altKey && !isReadOnly) move(index, to);
    else if (to !== undefined) select(to);
    else if (isReadOnly) return;
    else if (event.key === 'Delete') remove();
    else if (event.key === 'Insert' && rows.length < max) onAdd();
    else if (event.key === 'Enter' || event.key === 'F2') edit();
    else return;
    event.preventDefault();
  };

  return (
    <div className="builder">
      <div className="button-row">
        <Editing>
          <button type="button" className="button" disabled={rows.length >= max} onClick={onAdd}>
            <Plus aria-hidden />
            {addLabel}
          </button>
        </Editing>
        {buttons}
        <Editing>
          <IconButton
            icon={ArrowUp}
            label="Move up"
            hint="Alt+Up"
            disabled={index <= 0}
            onClick={() => move(index, index - 1)}
          />
          <IconButton
            icon={ArrowDown}
            label="Move down"
            hint="Alt+Down"
            disabled={index >= rows.length - 1}
            onClick={() => move(index, index + 1)}
          />
          <IconButton icon={Trash2} label="Remove row" hint="Delete" disabled={!selected} onClick={remove} />
        </Editing>
        <span className="secondary apart-left">
          {rows.length} of {max} rows
        </span>
      </div>
      {!selected && <p className="empty">{isReadOnly ? 'The list is empty.' : whenEmpty}</p>}
      {selected && (
        <div
          role="grid"
          aria-label={label}
          aria-activedescendant={`${id}-${index}`}
          tabIndex={0}
          className={`rows row-list ${className}`}
          onKeyDown={onKeyDown}
        >
          <div role="row" className="list-head">
            {['#', ...headings].map((heading) => (
              <div key={heading} role="columnheader">
                {heading}
              </div>
            ))}
          </div>
          {rows.map((row, at) => (
            <div
              key={at}
              id={`${id}-${at}`}
              role="row"
              className="row"
              aria-selected={at === index}
              data-cursor={at === index || undefined}
              data-drop={drag?.over === at && drag.from !== at ? (at < drag.from ? 'before' : 'after') : undefined}
              draggable={!isReadOnly}
              onClick={() => select(at)}
              onDragStart={(event) => {
                event.dataTransfer.effectAllowed = 'move';
                setDrag({ from: at, over: at });
              }}
              onDragOver={(event) => {
                if (!drag) return;
                event.preventDefault();
                if (drag.over !== at) setDrag({ ...drag, over: at });
              }}
              onDrop={() => drag && move(drag.from, at)}
              onDragEnd={() => setDrag(undefined)}
            >
              <Ordinal number={at + 1} warning={warning(row)} />
              {cells(row).map((cell, column) => (
                <div key={column} role="gridcell">
                  {cell}
                </div>
              ))}
            </div>
          ))}
        </div>
      )}
      {selected && (
        <fieldset key={index} ref={editor} className="row-editor">
          <legend>Row {index + 1}</legend>
          <RowContext value={index}>{children(selected, index)}</RowContext>
        </fieldset>
      )}
    </div>
  );
}

function Ordinal({ number, warning }: { number: number; warning: string | undefined }): ReactNode {
  return (
    <div role="gridcell" className="ordinal">
      {warning ? (
        <span className="warning-icon" role="img" aria-label={warning} title={warning}>
          <TriangleAlert aria-hidden />
        </span>
      ) : (
        <GripVertical aria-hidden />
      )}
      {number}
    </div>
  );
}
