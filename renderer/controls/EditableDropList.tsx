import { ChevronDown } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { compareFolded, fold, grouped } from '../../shared/text';
import type { ControlProps } from './FieldFrame';
import { MessageNote } from './Note';
import { useDraft, type DraftOptions } from './useDraft';
import { keepFocusInControl, useOptionList } from './useOptionList';

const MAX_SUGGESTIONS = 500;
const CARET_KEYS = ['ArrowLeft', 'ArrowRight', 'Home', 'End'];

interface Props<Accepted> extends DraftOptions<Accepted> {
  readonly control: ControlProps;
  /** Not called for a list that stays closed. */
  suggestions(): readonly string[];
  readonly sorted?: boolean;
  readonly placeholder?: string;
  readonly whenNoneMatch: string;
}

const spaced = (text: string): string => fold(text).replaceAll('_', ' ');

/** The editable form of VTScada's DropList. Typing narrows the list but never picks from it. */
export function EditableDropList<Accepted>({
  control,
  suggestions,
  sorted,
  placeholder,
  whenNoneMatch,
  ...options
}: Props<Accepted>): ReactNode {
  const draft = useDraft(options);
  const box = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const list = useOptionList({
    anchor: box,
    labelId: control['aria-labelledby'],
    content() {
      const wanted = draft.isTyping ? spaced(draft.text) : '';
      const matching = suggestions().filter((text) => spaced(text).includes(wanted));
      if (sorted) matching.sort(compareFolded);
      const leftOut = matching.length - MAX_SUGGESTIONS;
      const more = leftOut > 0 ? `${grouped(leftOut)} more. Type to narrow the list.` : undefined;
      return {
        options: matching.slice(0, MAX_SUGGESTIONS).map((text) => ({ value: text, label: text })),
        note: matching.length === 0 ? whenNoneMatch : more,
      };
    },
    onPick(value) {
      draft.type(String(value));
      draft.commit();
    },
  });

  // A save ends the typing too.
  const [wasTyping, setWasTyping] = useState(false);
  if (wasTyping !== draft.isTyping) {
    setWasTyping(draft.isTyping);
    if (wasTyping) list.close();
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    if (list.isOpen && CARET_KEYS.includes(event.key)) list.open();
    list.onKeyDown(event);
    draft.onKeyDown(event);
  };

  return (
    <>
      <div ref={box} className="box">
        <input
          {...control}
          {...list.ownerProps}
          ref={input}
          type="text"
          aria-autocomplete="list"
          autoComplete="off"
          spellCheck={false}
          placeholder={placeholder}
          value={draft.text}
          onChange={({ target }) => {
            draft.type(target.value);
            list.open();
          }}
          onKeyDown={onKeyDown}
          onBlur={(event) => {
            list.close();
            draft.onBlur(event);
          }}
        />
        <button
          type="button"
          className="icon-button"
          tabIndex={-1}
          aria-label="Show suggestions"
          aria-expanded={list.isOpen}
          onMouseDown={keepFocusInControl}
          onClick={() => {
            input.current?.focus();
            list.toggle();
          }}
        >
          <ChevronDown aria-hidden />
        </button>
      </div>
      {list.popover}
      <MessageNote message={draft.message} />
    </>
  );
}
