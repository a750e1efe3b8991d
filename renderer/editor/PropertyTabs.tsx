import { useId, useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';

interface Props {
  readonly titles: readonly string[];
  readonly current: string;
  /** The current tab's content. */
  readonly children: ReactNode;
  onTab(title: string): void;
}

const TAB_STOPS = ':is(button, input, select, textarea):enabled, summary, [tabindex="0"]';

/** Not React Aria's tabs, which are drawn twice and measure the page, each time that a tag is selected. */
export function PropertyTabs({ titles, current, children, onTab }: Props): ReactNode {
  const id = useId();
  const at = titles.indexOf(current);
  const panel = useRef<HTMLDivElement>(null);
  // A panel that has only text must take the focus itself, to be read and scrolled by keyboard.
  useLayoutEffect(() => {
    if (panel.current?.querySelector(TAB_STOPS)) panel.current.removeAttribute('tabindex');
    else panel.current?.setAttribute('tabindex', '0');
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const next = (wanted + titles.length) % titles.length;
    onTab(titles[next] ?? current);
    event.currentTarget.querySelectorAll<HTMLElement>('[role=tab]')[next]?.focus();
  };

  return (
    <div className="tabs">
      <div role="tablist" aria-label="Property tabs" className="tab-list" onKeyDown={onKeyDown}>
        {titles.map((title, index) => (
          <div
            key={title}
            id={`${id}-${index}`}
            role="tab"
            className="tab"
            tabIndex={index === at ? 0 : -1}
            aria-selected={index === at}
            aria-controls={index === at ? id : undefined}
            onClick={() => onTab(title)}
          >
            {title}
          </div>
        ))}
      </div>
      <div key={current} ref={panel} id={id} role="tabpanel" aria-labelledby={`${id}-${at}`} className="tab-panel">
        {children}
      </div>
    </div>
  );
}
