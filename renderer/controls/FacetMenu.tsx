import { Check, ChevronDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import type { Tally } from '../../shared/model/facets';
import { fold, grouped } from '../../shared/text';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { SearchBox } from './SearchBox';

/** Past this many values the menu gets a search box, and past the second it shows only the first. */
const SEARCH_FROM = 12;
const MAX_SHOWN = 300;

interface Props {
  readonly label: string;
  readonly tally: Tally;
  readonly chosen: readonly string[];
  readonly singleOnly?: boolean;
  /** How to show a value, the empty one included. */
  describe(value: string): string;
  onChange(chosen: string[]): void;
}

/** Filters by the areas or types in use, each with its number of tags. */
export function FacetMenu(props: Props): ReactNode {
  const { label, chosen, describe } = props;
  const summary =
    chosen.length === 0 ? '' : `: ${chosen.length === 1 ? describe(chosen[0] ?? '') : `${chosen.length} chosen`}`;
  return (
    <DialogTrigger>
      <Button
        className="button facet"
        data-active={chosen.length > 0 || undefined}
        aria-label={`${label} filter${summary}`}
      >
        <span>
          {label}
          {summary}
        </span>
        <ChevronDown aria-hidden />
      </Button>
      <Popover className="popover" placement="bottom start">
        <Dialog aria-label={`Filter by ${label.toLowerCase()}`} className="facet-menu">
          {({ close }) => <FacetList {...props} close={close} />}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}

function FacetList({
  label,
  tally,
  chosen,
  singleOnly,
  describe,
  onChange,
  close,
}: Props & { close(): void }): ReactNode {
  useObserved(useSession());
  const [search, setSearch] = useState('');
  // A chosen value that no tag uses any more stays in the list, so that it can be turned off.
  const values = [...chosen.filter((value) => tally.count(value) === 0), ...tally.list().map((facet) => facet.label)];
  const found = values.filter((value) => fold(describe(value)).includes(fold(search)));
  const keyOf = (value: string): string => `=${fold(value)}`;
  const isLong = values.length > SEARCH_FROM;
  return (
    <>
      {isLong && <SearchBox label={`Find ${label.toLowerCase()}`} autoFocus value={search} onChange={setSearch} />}
      <ListBox
        aria-label={label}
        autoFocus={!isLong}
        selectionMode={singleOnly ? 'single' : 'multiple'}
        escapeKeyBehavior="none"
        selectedKeys={chosen.map(keyOf)}
        renderEmptyState={() => <p className="help padded">Nothing to choose from.</p>}
        onSelectionChange={(keys) => {
          onChange(keys === 'all' ? found : values.filter((value) => keys.has(keyOf(value))));
          if (singleOnly) close();
        }}
      >
        {found.slice(0, MAX_SHOWN).map((value) => (
          <ListBoxItem key={keyOf(value)} id={keyOf(value)} textValue={describe(value)} className="option">
            <Check aria-hidden className="tick boxed" />
            <span>{describe(value)}</span>
            <span className="count">{grouped(tally.count(value))}</span>
          </ListBoxItem>
        ))}
      </ListBox>
      {found.length > MAX_SHOWN && (
        <p className="help padded">Type to find the other {grouped(found.length - MAX_SHOWN)}.</p>
      )}
      <button type="button" className="link" disabled={chosen.length === 0} onClick={() => onChange([])}>
        Show all
      </button>
    </>
  );
}
