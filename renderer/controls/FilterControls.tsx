import { memo, type ReactNode } from 'react';
import type { TagFilter } from '../../shared/browse/filter';
import { typeOf } from '../../shared/tag-types';
import { useSession } from '../state/context';
import { FacetMenu } from './FacetMenu';
import { SearchBox } from './SearchBox';

interface Props {
  readonly filter: TagFilter;
  /** One area or type at most, as in a saved query. */
  readonly singleOnly?: boolean;
  onRefine(parts: TagFilter): void;
}

export function FilterControls({ filter, singleOnly, onRefine }: Props): ReactNode {
  const { areas, types, equipmentTypes } = filter;
  return (
    <>
      <SearchBox
        label="Filter by name"
        placeholder="Name, with * and ?"
        title="Plain text is found anywhere in the short name. With a backslash, the full name is matched, as in Station 1\*"
        value={filter.name ?? ''}
        onChange={(name) => onRefine({ name })}
      />
      <SearchBox
        label="Filter by description or address"
        placeholder="Description or address"
        value={filter.text ?? ''}
        onChange={(text) => onRefine({ text })}
      />
      <FacetMenus {...{ areas, types, equipmentTypes, singleOnly, onRefine }} />
    </>
  );
}

type FacetProps = Omit<Props, 'filter'> & Pick<TagFilter, 'areas' | 'types' | 'equipmentTypes'>;

/** A key in a search box leaves these alone. */
const FacetMenus = memo(function FacetMenus({ singleOnly, onRefine, ...filter }: FacetProps): ReactNode {
  const { tree } = useSession();
  return (
    <>
      <FacetMenu
        label="Area"
        singleOnly={singleOnly}
        tally={tree.areas}
        chosen={filter.areas ?? []}
        describe={(area) => area || '(No area)'}
        onChange={(areas) => onRefine({ areas })}
      />
      <FacetMenu
        label="Type"
        singleOnly={singleOnly}
        tally={tree.types}
        chosen={filter.types ?? []}
        describe={(type) => typeOf(type).label}
        onChange={(types) => onRefine({ types })}
      />
      <FacetMenu
        label="Equipment"
        singleOnly={singleOnly}
        tally={tree.equipmentTypes}
        chosen={filter.equipmentTypes ?? []}
        describe={(equipment) => equipment || '(No equipment type)'}
        onChange={(equipmentTypes) => onRefine({ equipmentTypes })}
      />
    </>
  );
});
