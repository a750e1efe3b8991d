import { use, useLayoutEffect, useRef, useState, type KeyboardEvent } from 'react';
import { messageOf } from '../../shared/errors';
import type { Entry } from '../../shared/fields/edit';
import { quoted } from '../../shared/text';
import { EditedTagContext, RowContext, useStudio } from '../state/context';
import { drafts, whenPointerIsUp } from '../state/drafts';
import { getOrAdd } from '../../shared/collections';
import type { TagNode } from '../../shared/model/tag-node';

export interface Message {
  readonly kind: 'note' | 'warning' | 'error';
  readonly text: string;
}

export interface DraftOptions<Accepted> {
  readonly label: string;
  /** The stored value, as text. */
  readonly shown: string;
  /** Refused text stays for mending, where it would take long to type again. */
  readonly keepsRefused?: boolean;
  parse(typed: string): Entry<Accepted>;
  /** It may throw, to refuse the value. */
  onCommit(value: Accepted | undefined): void;
}

export interface Draft {
  readonly text: string;
  readonly isTyping: boolean;
  readonly message: Message | undefined;
  /** Undefined drops what was typed. */
  type(text: string | undefined): void;
  commit(): void;
  onKeyDown(event: KeyboardEvent, enterCommits?: boolean): void;
  onBlur(event: { target: EventTarget | null }): void;
}

interface Parked {
  readonly text: string;
  /** The stored text that it was typed over. */
  readonly over: string;
}

/** Refused text whose field is out of sight, so that looking up a name on another tab does not cost it. */
const PARKED = new WeakMap<TagNode, Map<string, Parked>>();

/** Typed text on its way to a value: committed on Enter or on leaving, dropped on Escape, reverted with a reason. */
export function useDraft<Accepted>(options: DraftOptions<Accepted>): Draft {
  const { feedback } = useStudio();
  const tag = use(EditedTagContext);
  const place = `${use(RowContext)}:${options.label}`;
  const [typed, setTyped] = useState<string>();
  const [outcome, setOutcome] = useState<{ message: Message; shown?: string }>();
  const latest = useRef(options);
  useLayoutEffect(() => void (latest.current = options));

  const [actions] = useState(() => {
    let pending: string | undefined;
    const type = (text: string | undefined): void => {
      pending = text;
      setTyped(text);
      setOutcome(undefined);
      if (text === undefined) drafts.delete(leave);
      else drafts.add(leave);
    };
    /** Gives the reason if the text is refused. */
    const commit = (): string | undefined => {
      const text = pending;
      const { parse, onCommit, shown, keepsRefused } = latest.current;
      if (text === undefined) return undefined;
      type(undefined);
      if (text === shown) return undefined;
      try {
        const entry = parse(text);
        if (!entry.ok) throw new Error(entry.reason);
        onCommit(entry.value);
        if (entry.note) setOutcome({ message: { kind: 'note', text: entry.note } });
        return undefined;
      } catch (error) {
        if (keepsRefused) type(text);
        const result = keepsRefused ? 'Not saved: mend it, or press Escape.' : 'The previous value was kept.';
        setOutcome({ message: { kind: 'error', text: `${messageOf(error)} ${result}` }, shown });
        return `${messageOf(error)}${keepsRefused ? ` You typed: ${text}` : ''}`;
      }
    };
    // A field that is left may be about to vanish, and its message with it.
    const leave = (): void => {
      const reason = commit();
      if (reason)
        feedback.warn(
          `${latest.current.label}${tag ? ` of ${quoted(tag.fullName)}` : ''} was not changed. ${reason}`,
          'error',
        );
    };
    const parked = tag && getOrAdd(PARKED, tag, () => new Map<string, Parked>());
    const appear = (): (() => void) => {
      const earlier = parked?.get(place);
      if (earlier?.over === latest.current.shown) type(earlier.text);
      parked?.delete(place);
      return () => {
        leave();
        if (pending !== undefined) parked?.set(place, { text: pending, over: latest.current.shown });
        type(undefined);
      };
    };
    return { type, commit, leave, appear, isPending: () => pending !== undefined };
  });
  useLayoutEffect(() => actions.appear(), [actions]);

  // A message is about one value, so it goes when an undo brings another.
  if (outcome && outcome.shown === undefined) setOutcome({ ...outcome, shown: options.shown });
  else if (outcome && outcome.shown !== options.shown) setOutcome(undefined);

  const preview = typed === undefined ? undefined : options.parse(typed);
  return {
    text: typed ?? options.shown,
    isTyping: typed !== undefined,
    message: preview?.ok && preview.note ? { kind: 'note', text: preview.note } : outcome?.message,
    type: actions.type,
    commit: actions.commit,
    onKeyDown(event, enterCommits = true) {
      if (event.nativeEvent.isComposing) return;
      if (event.key === 'Enter' && enterCommits) {
        event.preventDefault();
        actions.commit();
      } else if (event.key === 'Escape' && actions.isPending()) {
        event.stopPropagation();
        actions.type(undefined);
      }
    },
    onBlur(event) {
      // Switching to another window is not leaving the field: the value may be half typed.
      if (event.target !== document.activeElement) whenPointerIsUp(actions.leave);
    },
  };
}
