import { ArrowDownToLine, ListOrdered, PanelRight, Replace } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { z } from 'zod';
import { draftingIn } from '../../shared/bulk/cell-edits';
import { ENABLED, NAME, PARENT, TYPE, columnsInUse, describeColumn, fieldColumns } from '../../shared/bulk/columns';
import { describeParent } from '../../shared/edits/tags';
import type { TagNode } from '../../shared/model/tag-node';
import { typeOf } from '../../shared/tag-types';
import { context } from '../../shared/tag-types/context';
import { io } from '../../shared/tag-types/io';
import { finish } from '../../shared/task';
import { counted, grouped } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
import { ColumnChooser } from '../controls/ColumnChooser';
import { Select } from '../controls/Select';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { usePreference } from '../state/preferences';
import { gridOf } from './grid-state';
import { TagGrid } from './TagGrid';

/** Enough rows to show which types and properties a list has, at no cost to a keystroke. */
const SAMPLE = 2000;
const columnIds = z.array(z.string());

function sampleOf(nodes: readonly TagNode[]): TagNode[] {
  const stride = Math.ceil(nodes.length / SAMPLE);
  return Array.from(
    { length: Math.ceil(nodes.length / (stride || 1)) },
    (_, index) => nodes[index * stride] as TagNode,
  );
}

function commonestType(nodes: readonly TagNode[]): string {
  const counts = new Map<string, number>();
  for (const { tag } of nodes)
    if (tag.type !== context.name && tag.type !== '') counts.set(tag.type, (counts.get(tag.type) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? io.name;
}

export function GridPane(): ReactNode {
  const session = useSession();
  const { browsing, project, tree, layout } = session;
  useObserved(browsing);
  useObserved(layout);
  const { scope } = browsing;
  const nodes = gridOf(session).followBrowsing();
  const [chosenType, setChosenType] = useState<string>();
  const [hidden, setHidden] = usePreference('hiddenGridColumns', columnIds, []);

  const found = useMemo(() => {
    const sample = sampleOf(nodes);
    const properties = finish(columnsInUse(draftingIn(project), sample)).filter(({ field }) => !field);
    return { type: commonestType(sample), properties };
  }, [project, nodes]);
  const type = chosenType ?? found.type;
  // A property's column stays until the branch changes, so that typing a filter does not keep rebuilding the columns.
  const [seen, setSeen] = useState({ scope, properties: found.properties });
  const unseen = found.properties.filter(({ id }) => !seen.properties.some((it) => it.id === id));
  if (seen.scope !== scope) setSeen({ scope, properties: found.properties });
  else if (unseen.length > 0) setSeen({ scope, properties: [...seen.properties, ...unseen] });
  const offered = useMemo(
    () => [TYPE, ...fieldColumns(draftingIn(project), type), ...seen.properties, ENABLED],
    [project, type, seen.properties],
  );
  const columns = useMemo(() => [PARENT, NAME, ...offered.filter(({ id }) => !hidden.includes(id))], [offered, hidden]);
  const types = [...new Set([io.name, type, ...tree.types.list().map(({ label }) => label)])].filter(Boolean);

  return (
    <section className="pane" aria-label="Grid" data-pane>
      <header className="pane-head grid-head">
        <GridCommands iconOnly={layout.hasGridEditor} />
        <span className="apart-left" />
        <Select
          label="Fields of"
          options={types.map((value) => ({ value, label: typeOf(value).label }))}
          value={type}
          onChange={setChosenType}
        />
        <ColumnChooser
          offered={offered}
          shown={columns.map(({ id }) => id)}
          onChange={(shown) =>
            setHidden([...new Set([...hidden, ...offered.map(({ id }) => id)])].filter((id) => !shown.includes(id)))
          }
        />
        <button
          type="button"
          className="button quiet"
          aria-pressed={layout.hasGridEditor}
          onClick={() => layout.show({ hasGridEditor: !layout.hasGridEditor })}
        >
          <PanelRight aria-hidden />
          Properties
        </button>
      </header>
      <TagGrid nodes={nodes} columns={columns} />
      <GridFoot />
    </section>
  );
}

function GridCommands({ iconOnly }: { iconOnly: boolean }): ReactNode {
  useObserved(gridOf(useSession()));
  return (
    <>
      <CommandButton id="fillDown" icon={ArrowDownToLine} iconOnly={iconOnly} />
      <CommandButton id="fillSeries" icon={ListOrdered} iconOnly={iconOnly} />
      <CommandButton id="replace" icon={Replace} iconOnly={iconOnly} />
    </>
  );
}

function GridFoot(): ReactNode {
  const session = useSession();
  const grid = gridOf(session);
  useObserved(grid);
  const { top, bottom, left, right } = grid.bounds;
  const column = grid.columns[grid.anchor.column];
  const hint =
    grid.anchor.row >= grid.nodes.length
      ? `Type a name here, or paste rows, to add tags in ${describeParent(session.browsing.scope)}. Pasted headings choose the columns.`
      : column && `${column.label}. ${describeColumn(column)}`;
  const range = bottom > top || right > left ? `${grouped(bottom - top + 1)} × ${right - left + 1} selected · ` : '';
  return (
    <p className="grid-foot">
      <span className="ellipsis" title={hint}>
        {hint}
      </span>
      <span className="apart-left" role="status" aria-label="Range">
        {range}
        {counted(grid.nodes.length, 'row')}
      </span>
    </p>
  );
}
