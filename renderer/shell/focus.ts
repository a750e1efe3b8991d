const PANES = '[data-pane]';

/** The best place to start in a pane. */
function entryOf(pane: ParentNode): HTMLElement | null {
  return (
    pane.querySelector('[role=tab][aria-selected=true]') ??
    pane.querySelector('.tag-grid .ag-cell.in-range') ??
    pane.querySelector('.rows[tabindex], input') ??
    pane.querySelector('button:enabled')
  );
}

export function focusNextPane(): void {
  const panes = [...document.querySelectorAll(PANES)].filter(entryOf);
  const next = panes[(panes.findIndex((pane) => pane.contains(document.activeElement)) + 1) % panes.length];
  if (next) entryOf(next)?.focus();
}

export function focusSearch(): void {
  const input = document.querySelector<HTMLInputElement>('.toolbar input[type=search]');
  input?.focus();
  input?.select();
}

/** When the focused control vanishes or is disabled, the focus goes to the nearest useful place, not to the page's start. */
export function keepFocus(): void {
  let last: { element: Element; builder: Element | null; pane: Element | null } | undefined;
  document.addEventListener('focusin', ({ target }) => {
    if (!(target instanceof Element) || target.closest('.overlay, .popover')) return;
    last = { element: target, builder: target.closest('.builder'), pane: target.closest(PANES) };
  });
  const restore = (): void => {
    const { activeElement } = document;
    if (!last || (last.element.isConnected && !last.element.matches(':disabled'))) return;
    if (
      (activeElement !== document.body && activeElement !== last.element) ||
      document.querySelector('.overlay, .popover')
    )
      return;
    const home = [last.builder, last.pane].find((within) => within?.isConnected && entryOf(within));
    const target = home
      ? (home === last.builder && home.querySelector<HTMLElement>('.rows[tabindex]')) || entryOf(home)
      : (document.querySelector<HTMLElement>('[role=tree]') ?? entryOf(document.querySelector('main') ?? document));
    target?.focus();
  };
  let isWaiting = false;
  new MutationObserver(() => {
    if (isWaiting) return;
    isWaiting = true;
    // A dialog or a menu gives the focus back in the next frame, and knows better where to.
    requestAnimationFrame(() =>
      setTimeout(() => {
        isWaiting = false;
        restore();
      }),
    );
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
}
