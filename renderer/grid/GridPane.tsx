import { ArrowDownToLine, ListOrdered, PanelRight, Replace } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { z } from 'zod';
import { draftingIn } from '../../shared/bulk/cell-edits';
import { ENABLED, NAME, PARENT, TYPE, describeColumn, fieldColumns } from '../../shared/bulk/columns';
import { describeParent } from '../../shared/edits/tags';
import { typeOf } from '../../shared/tag-types';
import { io } from '../../shared/tag-types/io';
import { counted, grouped } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
import { ColumnChooser } from '../controls/ColumnChooser';
import { Select } from '../controls/Select';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { usePreference } from '../state/preferences';
import { gridOf } from './grid-state';
import { TagGrid } from './TagGrid';
import { useFoundColumns } from './useFoundColumns';

const columnIds = z.array(z.string());

export function GridPane(): ReactNode {
  const session = useSession();
  const { browsing, project, tree, layout } = session;
  useObserved(browsing);
  useObserved(layout);
  const nodes = gridOf(session).followBrowsing();
  const [chosenType, setChosenType] = useState<string>();
  const [hidden, setHidden] = usePreference('hiddenGridColumns', columnIds, []);

  const found = useFoundColumns(nodes);
  const type = chosenType ?? found.type;
  const offered = useMemo(
    () => [TYPE, ...fieldColumns(draftingIn(project), type), ...found.properties, ENABLED],
    [project, type, found.properties],
  );
  const columns = useMemo(() => [PARENT, NAME, ...offered.filter(({ id }) => !hidden.includes(id))], [offered, hidden]);
  const shownIds = useMemo(() => columns.map(({ id }) => id), [columns]);
  const showOnly = useCallback(
    (shown: string[]) =>
      setHidden([...new Set([...hidden, ...offered.map(({ id }) => id)])].filter((id) => !shown.includes(id))),
    [hidden, offered, setHidden],
  );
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
        <ColumnChooser offered={offered} shown={shownIds} onChange={showOnly} />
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
