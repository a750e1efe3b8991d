import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { TagLabel } from './TagLabel';
import { useVirtualRows } from './useVirtualRows';

const HEADER_HEIGHT = 26;
const PAGE = 10;

interface Props<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  /** Each heading with its width, as a CSS grid track. */
  readonly columns: Readonly<Record<string, string>>;
  readonly whenEmpty: string;
  /** While the last item is the chosen one, each that is added takes its place. */
  readonly followsEnd?: boolean;
  /** With it, the choice stays with its item when the items change. `first` is the ID to begin at. */
  idOf?(item: Item): string;
  readonly first?: string;
  cells(item: Item): (string | TagNode)[];
  /** The chosen item in full. By default, its cells. */
  detail?(item: Item): ReactNode;
}

/** A table of any length, a line for each item, with the chosen one in full beneath it. */
export function DetailList<Item>({
  label,
  items,
  columns,
  whenEmpty,
  followsEnd,
  idOf,
  first,
  cells,
  detail,
}: Props<Item>): ReactNode {
  const id = useId();
  const { scrollRef, start, end, style, scrollTo } = useVirtualRows(items.length, HEADER_HEIGHT);
  const [wanted, setWanted] = useState(followsEnd ? Infinity : 0);
  const [wantedId, setWantedId] = useState(first);
  const followed = idOf && wantedId !== undefined ? items.findIndex((item) => idOf(item) === wantedId) : -1;
  const index = followed >= 0 ? followed : Math.min(wanted, items.length - 1);
  const choose = (next: number): void => {
    setWanted(followsEnd && next === items.length - 1 ? Infinity : next);
    setWantedId(items[next] === undefined ? undefined : idOf?.(items[next]));
  };
  useEffect(() => void (wanted === Infinity && scrollTo(index)), [wanted, index, scrollTo]);
  const chosen = items[index];
  const headings = Object.keys(columns);
  const gridTemplateColumns = Object.values(columns)
    .map((width) => `minmax(0, ${width})`)
    .join(' ');
  const onKeyDown = (event: KeyboardEvent): void => {
    const to = {
      ArrowUp: index - 1,
      ArrowDown: index + 1,
      PageUp: index - PAGE,
      PageDown: index + PAGE,
      Home: 0,
      End: Infinity,
    }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(to, items.length - 1));
    choose(next);
    scrollTo(next);
  };
  return (
    <div className="detail-list">
      <div
        ref={scrollRef}
        role="grid"
        aria-label={label}
        aria-rowcount={items.length + 1}
        aria-activedescendant={index >= start && index < end ? `${id}-${index}` : undefined}
        tabIndex={0}
        className="rows"
        onKeyDown={onKeyDown}
      >
        <div role="row" aria-rowindex={1} className="list-head" style={{ gridTemplateColumns, height: HEADER_HEIGHT }}>
          {headings.map((heading) => (
            <div key={heading} role="columnheader">
              {heading}
            </div>
          ))}
        </div>
        <div role="rowgroup" style={style}>
          {items.slice(start, end).map((item, offset) => (
            <div
              key={start + offset}
              id={`${id}-${start + offset}`}
              role="row"
              className="row"
              aria-rowindex={start + offset + 2}
              aria-selected={start + offset === index}
              data-cursor={start + offset === index || undefined}
              style={{ gridTemplateColumns }}
              onClick={() => choose(start + offset)}
            >
              {cells(item).map((text, column) => (
                <div key={column} role="gridcell">
                  {typeof text === 'string' ? text.slice(0, 300) : <TagLabel node={text} />}
                </div>
              ))}
            </div>
          ))}
        </div>
      </div>
      {chosen === undefined ? (
        <p className="empty">{whenEmpty}</p>
      ) : (
        <div className="detail" role="group" aria-label="The chosen row in full" tabIndex={0}>
          {detail ? (
            detail(chosen)
          ) : (
            <Facts
              facts={cells(chosen).map((text, column) => [
                headings[column] ?? '',
                typeof text === 'string' ? text : text.fullName,
              ])}
            />
          )}
        </div>
      )}
    </div>
  );
}

export function Facts({ facts }: { facts: readonly (readonly [term: string, text: string | undefined])[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(
        ([term, text]) =>
          text && (
            <div key={term}>
              <dt>{term}</dt>
              <dd>{text}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
