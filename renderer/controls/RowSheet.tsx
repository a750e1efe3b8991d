import { memo, type HTMLAttributes, type ReactNode } from 'react';

interface Props extends HTMLAttributes<HTMLDivElement> {
  readonly children: readonly ReactNode[];
}

const LastRows = memo(
  function LastRows({ children }: Props): ReactNode {
    return children;
  },
  (_, next) => next.children.length === 0,
);

/**
 * Holds the drawn rows of a virtualised view. When a filter leaves none, the last ones are only hidden: the next key
 * mostly brings rows back, and changing them is quicker than making them.
 */
export function RowSheet({ children, ...sheet }: Props): ReactNode {
  return (
    <div {...sheet} aria-hidden={children.length === 0 || undefined}>
      <LastRows>{children}</LastRows>
    </div>
  );
}
