import { Check } from 'lucide-react';
import {
  useId,
  useState,
  type HTMLAttributes,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import { Popover } from 'react-aria-components';
import type { Option } from '../../shared/fields/field';

type Value = Option['value'];

const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 12, PageUp: -12 };

interface Setup {
  /** The list drops from this element. */
  readonly anchor: RefObject<Element | null>;
  readonly labelId: string;
  /** Only for a list that ticks its stored value, and opens at it. */
  readonly ticked?: { readonly value: Value | undefined };
  /** Not called for a list that stays closed. The note stands under the options. */
  content(): { readonly options: readonly Option[]; readonly note?: string };
  onPick(value: Value): void;
}

export interface OptionList {
  readonly isOpen: boolean;
  /** The option that Enter would pick. */
  readonly reached: Option | undefined;
  /** For the control, which keeps the focus. */
  readonly ownerProps: HTMLAttributes<HTMLElement>;
  readonly popover: ReactNode;
  open(reached?: Value): void;
  toggle(): void;
  close(): void;
  /** Picks the option that was reached, if one was, and closes. */
  accept(): void;
  /** Takes the up and down keys, Enter, Tab and Escape. */
  onKeyDown(event: KeyboardEvent): void;
}

export const keepFocusInControl = (event: MouseEvent): void => event.preventDefault();
const bringIntoView = (item: Element | null): void => void item?.scrollIntoView({ block: 'nearest' });

/**
 * The list of a drop list, after WAI-ARIA's combobox pattern. Not React Aria's ComboBox and Select, which took a third
 * of the time of selecting a tag although they were closed.
 */
export function useOptionList({ anchor, labelId, ticked, content, onPick }: Setup): OptionList {
  const id = useId();
  // A value is kept, since a place could come to mean another option.
  const [opening, setOpening] = useState<{ readonly reached?: Value }>();
  const isOpen = opening !== undefined;
  const { options, note } = isOpen ? content() : { options: [] };
  const at = options.findIndex(({ value }) => value === opening?.reached);
  const reached = options[at];

  const open = (value?: Value): void => setOpening({ reached: value });
  const close = (): void => setOpening(undefined);
  const pick = (option: Option | undefined): void => {
    close();
    if (option && option.value !== ticked?.value) onPick(option.value);
  };
  const move = (step: number): void => {
    const all = isOpen ? options : content().options;
    const from = at < 0 && step < 0 ? all.length : at;
    open((isOpen ? undefined : ticked?.value) ?? all[Math.max(0, Math.min(from + step, all.length - 1))]?.value);
  };
  const toggle = (): void => (isOpen ? close() : open(ticked?.value));

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const step = STEPS[key];
    if (step !== undefined && (isOpen || key.startsWith('Arrow'))) {
      event.preventDefault();
      if (event.altKey) toggle();
      else move(step);
    } else if (key === 'Enter' || key === 'Tab') pick(reached);
    else if (key === 'Escape' && isOpen) {
      // A dialog around the control stays open.
      event.stopPropagation();
      close();
    }
  };

  const popover = isOpen && (
    <Popover
      isOpen
      isNonModal
      offset={2}
      triggerRef={anchor}
      placement="bottom start"
      className="popover"
      onOpenChange={close}
    >
      <div className="option-list" onMouseDown={keepFocusInControl}>
        <div id={id} role="listbox" aria-labelledby={labelId} hidden={options.length === 0}>
          {options.map((option, index) => (
            <div
              key={index}
              ref={index === at ? bringIntoView : undefined}
              id={`${id}-${index}`}
              role="option"
              className="option"
              aria-selected={index === at}
              data-selected={option.value === ticked?.value || undefined}
              onClick={() => pick(option)}
            >
              {ticked && <Check aria-hidden className="tick" />}
              <span>{option.label}</span>
            </div>
          ))}
        </div>
        {note && (
          <p role="status" className="help padded">
            {note}
          </p>
        )}
      </div>
    </Popover>
  );
  const ownerProps = {
    role: 'combobox',
    'aria-expanded': isOpen,
    'aria-controls': isOpen ? id : undefined,
    'aria-activedescendant': reached && `${id}-${at}`,
  };
  return { isOpen, reached, ownerProps, popover, open, toggle, close, accept: () => pick(reached), onKeyDown };
}
