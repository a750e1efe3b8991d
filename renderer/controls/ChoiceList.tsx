import type { ReactNode } from 'react';

interface Props<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  readonly chosen: Item | undefined;
  text(item: Item): ReactNode;
  onChoose(item: Item): void;
}

/** A short list at the side of a page, which shows the chosen one. */
export function ChoiceList<Item>({ label, items, chosen, text, onChoose }: Props<Item>): ReactNode {
  return (
    <nav className="scrolls" aria-label={label}>
      {items.map((item, index) => (
        <button
          key={index}
          type="button"
          className="file"
          aria-current={item === chosen || undefined}
          onClick={() => onChoose(item)}
        >
          {text(item)}
        </button>
      ))}
    </nav>
  );
}
