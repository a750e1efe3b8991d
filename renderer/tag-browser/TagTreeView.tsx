import { ChevronsDownUp } from 'lucide-react';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { plainText } from '../../shared/model/values';
import { fold } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
import { RowSheet } from '../controls/RowSheet';
import { TagLabel } from '../controls/TagLabel';
import { useTagRows } from '../controls/useTagRows';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { useRowGestures } from './useRowGestures';
import { Origins } from '../../shared/user-types/members';
import { OriginMark } from '../user-types';

const INDENT = 14;
const TYPE_AHEAD_MS = 700;
/** How many rows down type-ahead looks. The name filter is for anything further. */
const TYPE_AHEAD_REACH = 5000;

export function TagTreeView(): ReactNode {
  const { browsing, tree, project } = useSession();
  useObserved(browsing);
  const { view, selection } = browsing;
  const all = view.treeRows();
  const rows = useTagRows({ rows: all, most: tree.size, selection, onPick: (node) => browsing.listAround(node) });
  const gestures = useRowGestures();
  const origins = new Origins(project);
  const typed = useRef({ text: '', at: 0 });
  const toggle = (node: TagNode): void => browsing.setOpen([node], !view.isOpen(node.slot));

  const typeAhead = (key: string, now: number): void => {
    const text = (now - typed.current.at < TYPE_AHEAD_MS ? typed.current.text : '') + fold(key);
    typed.current = { text, at: now };
    const from = Math.max(0, (selection.cursor ? all.indexOf(selection.cursor) : -1) + (text.length === 1 ? 1 : 0));
    const match = [...all.slice(from, from + TYPE_AHEAD_REACH), ...all.slice(0, TYPE_AHEAD_REACH)].find((node) =>
      node.key.startsWith(text),
    );
    if (match) rows.pick(match);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { cursor } = selection;
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (cursor && event.key === 'ArrowRight' && view.hasBranch(cursor)) {
      const next = all.indexOf(cursor) + 1;
      if (view.isOpen(cursor.slot)) all.slice(next, next + 1).forEach((node) => rows.pick(node));
      else toggle(cursor);
    } else if (cursor && event.key === 'ArrowLeft') {
      if (view.hasBranch(cursor) && view.isOpen(cursor.slot)) toggle(cursor);
      else if (cursor.parent && !cursor.parent.isRoot) rows.pick(cursor.parent);
    } else if (cursor && event.key === '*')
      browsing.setOpen(
        cursor.subtree().filter((node) => node.children.length > 0),
        true,
      );
    else if (isPlain && /^\S$/u.test(event.key)) typeAhead(event.key, event.timeStamp);
    else return rows.containerProps.onKeyDown(event);
    event.preventDefault();
  };

  return (
    <section className="pane" aria-label="Tag tree" data-pane data-tag-commands>
      <header className="pane-head">
        <button
          type="button"
          className="crumb"
          onClick={() => {
            browsing.setScope(tree.root);
            selection.set([]);
          }}
        >
          All tags
        </button>
        <CommandButton id="collapseAll" icon={ChevronsDownUp} iconOnly />
      </header>
      <div
        {...rows.containerProps}
        role="tree"
        aria-label="Tags"
        className="rows"
        onKeyDown={onKeyDown}
        onContextMenu={gestures.onContextMenu}
      >
        <RowSheet style={rows.style}>
          {rows.drawn.map((node, offset) => {
            const isOpen = view.hasBranch(node) ? view.isOpen(node.slot) : undefined;
            const area = plainText(node.tag.params.Area);
            return (
              <div
                key={rows.start + offset}
                {...rows.rowProps(node)}
                {...gestures.rowProps(node)}
                role="treeitem"
                aria-label={node.tag.name}
                aria-description={node.enabled ? undefined : 'Disabled'}
                aria-level={node.depth}
                aria-expanded={isOpen}
                data-context={!view.matches(node.slot) || undefined}
                style={{ paddingLeft: (node.depth - 1) * INDENT + 2 }}
                onDoubleClick={() => toggle(node)}
              >
                <span
                  className="twisty"
                  onDoubleClick={(event) => event.stopPropagation()}
                  onClick={(event) => {
                    if (isOpen === undefined) return;
                    event.stopPropagation();
                    toggle(node);
                  }}
                />
                <TagLabel node={node} below={node.parent} />
                <OriginMark node={node} origin={origins.of(node)} />
                {area && <span className="area-hint">{area}</span>}
              </div>
            );
          })}
        </RowSheet>
      </div>
      {all.length === 0 && (
        <p className="empty">{tree.size === 0 ? 'No tags yet. Choose “Add tag”.' : 'No tag matches the filters.'}</p>
      )}
      {gestures.menu}
    </section>
  );
}
