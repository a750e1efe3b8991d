import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { plainText } from '../../shared/model/values';
import { MAX_QUERY_COLUMNS, viewQuery, viewTables, viewTags, type ViewTable } from '../../shared/sql/view-columns';
import { counted } from '../../shared/text';
import { Note } from '../controls/Note';
import { useVirtualRows } from '../controls/useVirtualRows';
import { RestAddressButton } from '../application';
import { Button } from '../controls/Buttons';
import { tryView } from '../rehearsal';
import { useSession, useStudio } from '../state/context';

/** A browser cannot lay out a taller list, and the count above it stays exact. */
const MAX_LISTED = 100_000;

export function SqlColumns({ node }: { node: TagNode }): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { project } = session;
  const { params } = node.tag;
  const tags = viewTags(project, params);
  const { raw, tpp } = viewTables(tags, params);
  const name = plainText(params.ViewName) || 'View';
  return (
    <details className="preview" open>
      <summary>Resulting columns, from {counted(tags.length, 'tag')}</summary>
      {tags.length === 0 ? (
        <p className="help">The view has no tags yet. Pick some, or save a query, on the Tag Filters tab.</p>
      ) : (
        <div className="sql-tables">
          <ColumnList name={name} table={raw} />
          {tpp && <ColumnList name={`${name}_TPP`} table={tpp} />}
        </div>
      )}
      {Math.max(raw.length, tpp?.length ?? 0) > MAX_QUERY_COLUMNS && (
        <Note kind="warning">
          A query returns at most {MAX_QUERY_COLUMNS} columns, so SELECT * will fail. Queries must name their columns.
        </Note>
      )}
      <div className="button-row">
        {' '}
        <Button
          icon={Play}
          disabled={tags.length === 0 || !params.ViewName}
          onClick={() => tryView(studio, session, node)}
        >
          Try this view
        </Button>
        <RestAddressButton sql={() => viewQuery(tags, params)} disabled={tags.length === 0 || !params.ViewName} />
      </div>
    </details>
  );
}

function ColumnList({ name, table }: { name: string; table: ViewTable }): ReactNode {
  const { scrollRef, start, end, style } = useVirtualRows(Math.min(table.length, MAX_LISTED));
  return (
    <div>
      <h3>
        {name}: {counted(table.length, 'column')}
      </h3>
      <div ref={scrollRef} className="rows" tabIndex={0} role="group" aria-label={`Columns of ${name}`}>
        <ul style={style}>
          {Array.from({ length: end - start }, (_, offset) => table.at(start + offset)).map((column, offset) => (
            <li key={start + offset} className="row keep-end" title={column}>
              <bdi>{column}</bdi>
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}
