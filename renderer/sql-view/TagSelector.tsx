import { Filter, X } from 'lucide-react';
import { Editing } from '../controls/Editing';
import { useMemo, useState, type ReactNode } from 'react';
import { compileFilter, type TagFilter } from '../../shared/browse/filter';
import { patternFromTyping } from '../../shared/browse/wildcard';
import { deepEqual } from '../../shared/collections';
import { setParameter } from '../../shared/edits/parameters';
import { displayValue } from '../../shared/model/display';
import type { TagNode } from '../../shared/model/tag-node';
import { isReference, rowsOf, type Row } from '../../shared/model/values';
import { canBeInView, describeQuery, queryOf } from '../../shared/sql/view-columns';
import { counted } from '../../shared/text';
import { IconButton } from '../controls/Buttons';
import { FilterControls } from '../controls/FilterControls';
import { TagChoices } from '../controls/TagChoices';
import { TagLabel } from '../controls/TagLabel';
import { useVirtualRows } from '../controls/useVirtualRows';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { Selection } from '../state/selection';

export function TagSelector({ node }: { node: TagNode }): ReactNode {
  const session = useSession();
  const { tree, project } = session;
  const [typed, setTyped] = useState<TagFilter>({});
  const [selection] = useState(() => new Selection());
  const version = useObserved(session);
  useObserved(selection);
  const picks = rowsOf(node.tag.params.Tags);
  const queries = rowsOf(node.tag.params.Queries);
  const filter = useMemo(() => ({ ...typed, name: patternFromTyping(typed.name ?? '') }), [typed]);
  const query = queryOf(filter);

  const available = useMemo(() => {
    const test = compileFilter(filter);
    const picked = new Set(rowsOf(node.tag.params.Tags).map((row) => isReference(row.Tag) && row.Tag.ref));
    return tree.root
      .descendants()
      .filter(
        (candidate) => (!test || test(candidate)) && canBeInView(project, candidate) && !picked.has(candidate.id),
      );
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the version stands for the tree's content
  }, [project, node, filter, version]);

  const store = (key: string, rows: readonly Row[], action: string): void =>
    session.commit(setParameter(node, key, rows, action));
  const pick = (): void => {
    const chosen = available.filter((candidate) => selection.nodes.has(candidate));
    store(
      'Tags',
      [...picks, ...chosen.map(({ id }) => ({ Tag: { ref: id } }))],
      `Add ${counted(chosen.length, 'tag')} to the view`,
    );
    selection.set([]);
  };
  const chosenRows = useVirtualRows(queries.length + picks.length);

  const chosenRow = (index: number): ReactNode => {
    const savedQuery = queries[index];
    const reference = picks[index - queries.length]?.Tag;
    const target = isReference(reference) ? tree.get(reference.ref) : undefined;
    const text = savedQuery ? describeQuery(savedQuery) : displayValue(tree, reference);
    const remove = (): void =>
      savedQuery
        ? store('Queries', queries.toSpliced(index, 1), 'Remove a query')
        : store('Tags', picks.toSpliced(index - queries.length, 1), 'Remove a tag from the view');
    return (
      <li
        key={index}
        className="row"
        onDoubleClick={(event) => event.target instanceof Element && !event.target.closest('button') && remove()}
      >
        {savedQuery && <Filter aria-hidden className="type-icon" />}
        {target ? (
          <TagLabel node={target} />
        ) : (
          <span className="ellipsis" title={text}>
            {text}
          </span>
        )}
        <Editing>
          <IconButton icon={X} label={`Remove ${text}`} onClick={remove} />
        </Editing>
      </li>
    );
  };

  return (
    <div className="builder tag-selector">
      <Editing>
        <div className="selector-filters" role="search" aria-label="Filters for the view">
          <FilterControls
            singleOnly
            filter={typed}
            onRefine={(parts) => {
              setTyped({ ...typed, ...parts });
              selection.set([]);
            }}
          />
        </div>
        <TagChoices
          label="Available tags"
          nodes={available}
          selection={selection}
          whenEmpty="No other tag with a value matches these filters."
          onChoose={pick}
        />
      </Editing>
      <div className="button-row">
        <Editing>
          <button type="button" className="button" disabled={selection.nodes.size === 0} onClick={pick}>
            Select tags
          </button>
          <button
            type="button"
            className="button"
            title="Saves the filters above, so that every tag that matches, now or later, is in the view"
            disabled={Object.keys(query).length === 0 || queries.some((other) => deepEqual(other, query))}
            onClick={() => store('Queries', [...queries, query], 'Add a query')}
          >
            Add query
          </button>
        </Editing>
        <span className="secondary apart-left">
          In the view: {counted(queries.length, 'query', 'queries')}, {counted(picks.length, 'picked tag')}
        </span>
      </div>
      <div className="tag-choices">
        <div ref={chosenRows.scrollRef} className="rows">
          <ul style={chosenRows.style} aria-label="Queries and tags in the view" className="chosen-rows">
            {Array.from({ length: chosenRows.end - chosenRows.start }, (_, offset) =>
              chosenRow(chosenRows.start + offset),
            )}
          </ul>
        </div>
        {queries.length + picks.length === 0 && (
          <p className="empty">Select tags above, or set filters and save them with “Add query”.</p>
        )}
      </div>
    </div>
  );
}
