import { use, useId, type ReactNode } from 'react';
import { ReadOnlyContext } from '../state/context';
import type { ChoiceProps } from './DropList';

export function RadioGroup({
  control,
  options,
  value,
  onChange,
  compact,
}: ChoiceProps & { compact?: boolean }): ReactNode {
  const name = useId();
  return (
    <div {...control} role="radiogroup" className={compact ? 'segments' : 'radios'}>
      {options.map((option) => (
        <label key={option.value}>
          <input type="radio" name={name} checked={option.value === value} onChange={() => onChange(option.value)} />
          {option.label}
        </label>
      ))}
    </div>
  );
}

export function CheckBox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}): ReactNode {
  return (
    <label className="check">
      <input
        type="checkbox"
        disabled={use(ReadOnlyContext)}
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}
