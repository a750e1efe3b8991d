import { Check, ChevronDown } from 'lucide-react';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { Option } from '../../shared/fields/field';
import { compareFolded, fold } from '../../shared/text';
import type { ControlProps } from './FieldFrame';
import { useOptionList } from './useOptionList';

/** After this long, a letter starts a new search. */
const TYPING_PAUSE_MS = 1000;

export interface ChoiceProps {
  readonly control: ControlProps | { readonly 'aria-label': string };
  readonly options: readonly Option[];
  readonly value: Option['value'] | undefined;
  readonly sorted?: boolean;
  readonly placeholder?: string;
  onChange(value: Option['value']): void;
}

function inOrder({ options, sorted }: ChoiceProps): readonly Option[] {
  return sorted ? options.toSorted((a, b) => compareFolded(a.label, b.label)) : options;
}

/** One letter, or the same one again, steps through the options that start with it. */
function startingWith(typed: string, options: readonly Option[], from: Option | undefined): Option | undefined {
  const at = from ? options.indexOf(from) : -1;
  const find = (start: string, first: number): Option | undefined =>
    [...options.slice(first), ...options].find(({ label }) => fold(label).startsWith(start));
  const whole = typed.length > 1 ? find(typed, Math.max(at, 0)) : undefined;
  return whole ?? (new Set(typed).size === 1 ? find(typed.charAt(0), at + 1) : undefined);
}

/** The fixed form: one of a list. A key only opens it and moves in it, so that a stray one stores nothing. */
export function DropList(props: ChoiceProps & { readonly control: ControlProps }): ReactNode {
  const { control, value, placeholder = 'Not set', onChange } = props;
  const button = useRef<HTMLButtonElement>(null);
  const search = useRef({ typed: '', time: 0 });
  const list = useOptionList({
    anchor: button,
    labelId: control['aria-labelledby'],
    ticked: { value },
    content: () => ({ options: inOrder(props) }),
    onPick: onChange,
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, timeStamp } = event;
    const earlier = list.isOpen && timeStamp - search.current.time < TYPING_PAUSE_MS ? search.current.typed : '';
    // Shift and its like come between the letters of a search. Other keys end it.
    if (!event.nativeEvent.getModifierState(key)) search.current.typed = '';
    // AltGr, which some layouts need for a letter, is reported as Ctrl with Alt.
    const isLetter = key.length === 1 && event.ctrlKey === event.altKey && !event.metaKey;
    if (!isLetter && !['Enter', 'Home', 'End'].includes(key)) return list.onKeyDown(event);
    event.preventDefault();
    if (key === 'Enter' || (key === ' ' && earlier === '')) {
      if (list.isOpen) list.accept();
      else list.toggle();
    } else if (isLetter) {
      search.current = { typed: earlier + fold(key), time: timeStamp };
      list.open(startingWith(search.current.typed, inOrder(props), list.reached)?.value);
    } else list.open(inOrder(props).at(key === 'Home' ? 0 : -1)?.value);
  };

  const chosen = props.options.find((option) => option.value === value);
  return (
    <>
      <button
        {...control}
        {...list.ownerProps}
        ref={button}
        type="button"
        className="box select"
        onKeyDown={onKeyDown}
        // Firefox clicks a button when Space is let go, whatever became of the press.
        onKeyUp={(event) => event.key === ' ' && event.preventDefault()}
        onBlur={list.close}
        onClick={({ currentTarget }) => {
          currentTarget.focus();
          list.toggle();
        }}
      >
        <span className="select-value" data-placeholder={chosen ? undefined : ''}>
          {chosen?.label ?? placeholder}
        </span>
        <ChevronDown aria-hidden />
      </button>
      {list.popover}
    </>
  );
}

/** The list-box form: always open, with the chosen item above. */
export function OpenList(props: ChoiceProps): ReactNode {
  const { control, value, onChange } = props;
  const options = inOrder(props);
  const index = options.findIndex((option) => option.value === value);
  return (
    <div className="open-list">
      <div className="box chosen" data-view="shaded">
        {options[index]?.label ?? 'Not set'}
      </div>
      <ListBox
        {...control}
        className="list-box"
        selectionMode="single"
        // With "replace", tabbing into a list that has no choice yet would choose its first item.
        selectionBehavior={index < 0 ? 'toggle' : 'replace'}
        escapeKeyBehavior="none"
        disallowEmptySelection
        selectedKeys={index < 0 ? [] : [index]}
        onSelectionChange={([key]) => {
          const option = typeof key === 'number' ? options[key] : undefined;
          if (option) onChange(option.value);
        }}
      >
        {/* Items are keyed by their place, because a value may be a number, a text or empty. */}
        {options.map(({ label }, place) => (
          <ListBoxItem key={place} id={place} textValue={label} className="option">
            <Check aria-hidden className="tick" />
            <span>{label}</span>
          </ListBoxItem>
        ))}
      </ListBox>
    </div>
  );
}
