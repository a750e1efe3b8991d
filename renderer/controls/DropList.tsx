import { Check, ChevronDown } from 'lucide-react';
import { use, useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import {
  Button,
  ComboBox,
  ComboBoxStateContext,
  Group,
  Input,
  ListBox,
  ListBoxItem,
  Popover,
  Select,
  SelectValue,
} from 'react-aria-components';
import type { Option } from '../../shared/fields/field';
import { compareNatural, fold } from '../../shared/text';
import type { ControlProps } from './FieldFrame';
import { MessageNote } from './Note';
import { useDraft, type DraftOptions } from './useDraft';

/** Typing narrows a longer list. */
const MAX_SUGGESTIONS = 500;

export interface ChoiceProps {
  readonly control: ControlProps | { readonly 'aria-label': string };
  readonly options: readonly Option[];
  readonly value: Option['value'] | undefined;
  readonly sorted?: boolean;
  readonly placeholder?: string;
  onChange(value: Option['value']): void;
}

const byText = (a: string, b: string): number => compareNatural(fold(a), fold(b));

/** Items are keyed by their place in `options`, because a value may be a number, a text or empty. */
function items(options: readonly Option[], sorted: boolean | undefined): ReactNode {
  const entries = [...options.entries()];
  if (sorted) entries.sort(([, a], [, b]) => byText(a.label, b.label));
  return entries.map(([index, { label }]) => (
    <ListBoxItem key={index} id={index} textValue={label} className="option">
      <Check aria-hidden className="tick" />
      <span>{label}</span>
    </ListBoxItem>
  ));
}

function chosenBy({ options, onChange }: ChoiceProps, key: string | number | null | undefined): void {
  const option = typeof key === 'number' ? options[key] : undefined;
  if (option) onChange(option.value);
}

/** The fixed form: one of a list. */
export function DropList(props: ChoiceProps): ReactNode {
  const { control, options, value, sorted } = props;
  const index = options.findIndex((option) => option.value === value);
  return (
    <Select
      {...control}
      value={index < 0 ? null : index}
      placeholder={props.placeholder ?? 'Not set'}
      onChange={(key) => chosenBy(props, key)}
    >
      <Button className="box select">
        <SelectValue className="select-value">
          {({ selectedText, defaultChildren }) => selectedText || defaultChildren}
        </SelectValue>
        <ChevronDown aria-hidden />
      </Button>
      <Popover className="popover">
        <ListBox>{items(options, sorted)}</ListBox>
      </Popover>
    </Select>
  );
}

/** The list-box form: always open, with the chosen item above. */
export function OpenList(props: ChoiceProps): ReactNode {
  const { control, options, value, sorted } = props;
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
        onSelectionChange={(keys) => chosenBy(props, keys === 'all' ? undefined : [...keys][0])}
      >
        {items(options, sorted)}
      </ListBox>
    </div>
  );
}

interface EditableProps<Accepted> extends DraftOptions<Accepted> {
  readonly control: ControlProps;
  /** Called only while the list is open. */
  suggestions(): readonly string[];
  readonly sorted?: boolean;
  readonly placeholder?: string;
  readonly whenNoneMatch: string;
}

/** The editable form. Typing narrows the list but never picks from it: only what the user chose is stored. */
export function EditableDropList<Accepted>({
  control,
  suggestions,
  sorted,
  placeholder,
  whenNoneMatch,
  ...options
}: EditableProps<Accepted>): ReactNode {
  const draft = useDraft(options);
  const [isOpen, setOpen] = useState(false);
  const [picks, setPicks] = useState(0);
  const wanted = draft.isTyping ? fold(draft.text) : '';
  const matching = isOpen
    ? suggestions().filter((text) => fold(text.replaceAll('_', ' ')).includes(wanted.replaceAll('_', ' ')))
    : [];
  if (sorted) matching.sort(byText);
  return (
    <>
      <ComboBox
        {...control}
        menuTrigger="manual"
        allowsCustomValue
        allowsEmptyCollection
        items={matching.slice(0, MAX_SUGGESTIONS).map((id) => ({ id }))}
        value={null}
        inputValue={draft.text}
        onInputChange={draft.type}
        onOpenChange={setOpen}
        onChange={(key) => {
          if (key === null) return;
          draft.type(String(key));
          draft.commit();
          setPicks(picks + 1);
        }}
        onKeyDown={(event) => {
          draft.onKeyDown(event);
          if (event.key !== 'Escape') event.continuePropagation();
        }}
        onBlur={draft.onBlur}
      >
        <OpenWhileTyping typed={draft.isTyping ? draft.text : undefined} picks={picks} />
        <Group className="box">
          <Input placeholder={placeholder} spellCheck={false} />
          <Button className="icon-button">
            <ChevronDown aria-hidden />
          </Button>
        </Group>
        <Popover className="popover">
          <ListBox<{ id: string }> renderEmptyState={() => <p className="help padded">{whenNoneMatch}</p>}>
            {({ id }) => <ListBoxItem className="option">{id}</ListBoxItem>}
          </ListBox>
        </Popover>
      </ComboBox>
      <MessageNote message={draft.message} />
    </>
  );
}

/** Left to itself, the list opens whenever the text changes, which a commit or an undo also causes. */
function OpenWhileTyping({ typed, picks }: { typed: string | undefined; picks: number }): null {
  const state = use(ComboBoxStateContext);
  const follow = useEffectEvent(() => (typed === undefined ? state?.setOpen(false) : state?.open(null, 'manual')));
  useEffect(() => follow(), [typed, picks]);
  return null;
}
