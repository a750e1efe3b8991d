import { useRef, useState, type DragEvent, type HTMLAttributes, type MouseEvent, type ReactNode } from 'react';
import { Menu, Popover } from 'react-aria-components';
import type { CommandId } from '../../shared/commands';
import type { TagNode } from '../../shared/model/tag-node';
import { CommandItem } from '../controls/Buttons';
import { useSession, useStudio } from '../state/context';
import { usePicked } from '../state/observable';
import { moveByDrag } from './actions';

const TAGS_TYPE = 'application/x-tagwright-tags';
const MENU_GROUPS: CommandId[][] = [
  ['addTag', 'rename', 'move', 'duplicate'],
  ['cut', 'copy', 'paste'],
  ['enable', 'disable', 'watch'],
  ['createType', 'redefineType'],
  ['delete'],
];

export interface RowGestures {
  rowProps(node: TagNode): HTMLAttributes<HTMLElement>;
  /** For the container: a right click on a row or beside the rows, or the keyboard's menu key. */
  onContextMenu(event: MouseEvent): void;
  readonly menu: ReactNode;
}

/** What the tree and the list share: the context menu, and moving by drag and drop. */
export function useRowGestures(): RowGestures {
  const studio = useStudio();
  const session = useSession();
  const { selection } = session.browsing;
  const clipboard = usePicked(studio, (studio) => studio.clipboard);
  const [menuAt, setMenuAt] = useState<{ left: number; top: number }>();
  const [dropTarget, setDropTarget] = useState<TagNode>();
  const anchor = useRef<HTMLSpanElement>(null);

  const include = (node: TagNode): void => void (selection.nodes.has(node) || selection.set([node]));
  const canDrop = (event: DragEvent, node: TagNode): boolean =>
    event.dataTransfer.types.includes(TAGS_TYPE) && !node.path.some((step) => selection.nodes.has(step));

  return {
    rowProps: (node) => ({
      className: `row${node === dropTarget ? ' drop-target' : ''}${clipboard?.kind === 'cut' && clipboard.ids.has(node.id) ? ' cut' : ''}`,
      draggable: !session.layout.isAuditing,
      onContextMenu: () => include(node),
      onDragStart(event) {
        include(node);
        event.dataTransfer.setData(TAGS_TYPE, '');
        event.dataTransfer.effectAllowed = 'move';
      },
      onDragOver(event) {
        if (!canDrop(event, node)) return;
        event.preventDefault();
        setDropTarget(node);
      },
      onDragLeave: () => setDropTarget(undefined),
      onDrop(event) {
        setDropTarget(undefined);
        if (canDrop(event, node)) studio.feedback.attempt(() => moveByDrag(studio, session, node));
      },
    }),
    onContextMenu(event) {
      event.preventDefault();
      const byKeyboard =
        event.button !== 2 ? event.currentTarget.querySelector('[data-cursor]')?.getBoundingClientRect() : undefined;
      setMenuAt(
        byKeyboard
          ? { left: byKeyboard.left + 48, top: byKeyboard.bottom }
          : { left: event.clientX, top: event.clientY },
      );
    },
    menu: (
      <>
        <span ref={anchor} style={{ position: 'fixed', ...menuAt }} />
        {menuAt && (
          <Popover
            isOpen
            triggerRef={anchor}
            placement="bottom start"
            offset={0}
            className="popover"
            aria-label="Tag commands"
            onOpenChange={() => setMenuAt(undefined)}
          >
            <Menu aria-label="Tag commands" autoFocus="first" onClose={() => setMenuAt(undefined)}>
              {MENU_GROUPS.flatMap((ids, group) =>
                ids.map((id, index) => <CommandItem key={id} id={id} separated={group > 0 && index === 0} />),
              )}
            </Menu>
          </Popover>
        )}
      </>
    ),
  };
}
