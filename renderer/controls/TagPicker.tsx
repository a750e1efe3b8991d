import { useMemo, useRef, useState, type ReactNode } from 'react';
import { compileFilter } from '../../shared/browse/filter';
import { patternFromTyping } from '../../shared/browse/wildcard';
import type { TagNode } from '../../shared/model/tag-node';
import { counted, fold } from '../../shared/text';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { Selection } from '../state/selection';
import { FormDialog } from './FormDialog';
import { SearchBox } from './SearchBox';
import { TagChoices } from './TagChoices';

const MAX_TICKED_SHOWN = 200;

export interface TagPickerProps {
  readonly title: string;
  readonly action: string;
  readonly many?: boolean;
  accepts?(node: TagNode): boolean;
  /** Says which tags qualify, for when none does. */
  readonly whenNone?: string;
  /** Offers the top level as a choice too. */
  readonly allowsRoot?: boolean;
  readonly children?: ReactNode;
  /** Gets the tags in the order they were selected. It may throw, to refuse them. */
  onPick(nodes: TagNode[]): void;
  close(): void;
}

/** A searchable dialog for choosing tags. */
export function TagPicker({
  title,
  action,
  many,
  accepts,
  whenNone,
  allowsRoot,
  children,
  onPick,
  close,
}: TagPickerProps): ReactNode {
  const { tree } = useSession();
  const [selection] = useState(() => new Selection());
  const [candidates] = useState(() => tree.root.descendants().filter((node) => accepts?.(node) ?? true));
  const [search, setSearch] = useState('');
  const body = useRef<HTMLDivElement>(null);
  const wantsRoot = useRef(false);
  useObserved(selection);

  const found = useMemo(() => {
    const pattern = patternFromTyping(search);
    const byName = compileFilter({ name: pattern });
    const byPath = compileFilter({ name: `${pattern}\\*` });
    // The words stay together: apart, “Well 1” would also offer every well tag with a 1 in its address.
    const phrase = fold(search);
    return byName
      ? candidates.filter((node) => byName(node) || byPath?.(node) || node.searchText.includes(phrase))
      : candidates;
  }, [candidates, search]);
  // Choosing many may take several searches. Choosing one must never take a tag that is out of sight.
  const selected = many ? [...selection.nodes] : [...selection.nodes].filter((node) => found.includes(node));
  const exact = useMemo(() => {
    const key = fold(search);
    return found.length === 1 ? found : found.filter((node) => node.key === key);
  }, [found, search]);
  const chosen = selected.length === 0 && exact.length === 1 && search !== '' ? exact : selected;

  const submit = (): void => {
    const nodes = wantsRoot.current ? [tree.root] : chosen;
    wantsRoot.current = false;
    if (nodes.length === 0) throw new Error('Select a tag in the list first.');
    onPick(nodes);
    close();
  };
  const requestSubmit = (): void => body.current?.closest('form')?.requestSubmit();
  const chooseRoot = (): void => {
    wantsRoot.current = true;
    requestSubmit();
  };

  return (
    <FormDialog
      wide
      title={title}
      action={action}
      onSubmit={submit}
      onCancel={close}
      extraButtons={
        allowsRoot && (
          <button type="button" className="button apart" onClick={chooseRoot}>
            Top level
          </button>
        )
      }
    >
      <div ref={body} className="picker">
        <SearchBox
          label="Search tags"
          placeholder="Name, description or address; * and ? work in names"
          autoFocus
          value={search}
          onChange={setSearch}
          onKeyDown={(event) => {
            // With earlier picks out of sight, Enter here must not add those in place of the tag on show.
            const isUndecided =
              event.key === 'Enter' &&
              many &&
              selected.length > 0 &&
              (exact.length === 1 ? exact : found).some((node) => !selection.nodes.has(node));
            if (isUndecided && exact.length === 1) {
              event.preventDefault();
              return selection.set([...selected, ...exact]);
            }
            if ((event.key !== 'ArrowDown' && !isUndecided) || !found[0]) return;
            event.preventDefault();
            if (many) selection.moveCursor(found[0]);
            else selection.set([found[0]]);
            body.current?.querySelector<HTMLElement>('[role=listbox]')?.focus();
          }}
        />
        <TagChoices
          label="Matching tags"
          nodes={found}
          selection={selection}
          mode={many ? 'ticks' : 'single'}
          whenEmpty={
            candidates.length === 0
              ? (whenNone ?? 'The project has no tag that can be chosen here.')
              : 'No tag matches. Try fewer letters.'
          }
          onChoose={requestSubmit}
        />
        <p className="help" role="status">
          {counted(found.length, 'tag')}
          {many && '. Click or press Space to tick one; Shift takes a range, and Ctrl+A all.'}
        </p>
        {many && (
          <ol className="ticked" aria-label="Ticked tags, in order" tabIndex={0}>
            {selected.slice(0, MAX_TICKED_SHOWN).map((node) => (
              <li key={node.id}>{node.fullName}</li>
            ))}
            {selected.length === 0 && <li className="secondary">Nothing is ticked yet.</li>}
          </ol>
        )}
      </div>
      {children}
    </FormDialog>
  );
}
