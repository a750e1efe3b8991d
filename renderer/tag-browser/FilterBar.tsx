import { FilterX, Plus } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import type { TagFilter } from '../../shared/browse/filter';
import { ViewAs } from '../application';
import { CommandButton } from '../controls/Buttons';
import { CheckBox } from '../controls/Choices';
import { FilterControls } from '../controls/FilterControls';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';

export function FilterBar(): ReactNode {
  const { browsing } = useSession();
  useObserved(browsing);
  const refine = useCallback((parts: TagFilter) => browsing.refine(parts), [browsing]);
  return (
    <div className="toolbar filter-bar" role="search" aria-label="Tag filters" data-pane>
      <CommandButton id="addTag" icon={Plus} primary />
      <FilterControls filter={browsing.filter} onRefine={refine} />
      <CheckBox
        label="Show children"
        checked={browsing.showChildren}
        onChange={(show) => browsing.setShowChildren(show)}
      />
      <CheckBox
        label="Show disabled"
        checked={!browsing.filter.hideDisabled}
        onChange={(show) => browsing.refine({ hideDisabled: !show })}
      />
      <ViewAs />
      <CommandButton id="clearFilters" icon={FilterX} />
    </div>
  );
}
