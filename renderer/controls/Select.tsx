import type { ReactNode } from 'react';
import type { Option } from '../../shared/fields/field';

interface Props<Value extends Option['value']> {
  readonly label: string;
  /** For a table's cell, where the row and column say what it is. */
  readonly hideLabel?: boolean;
  readonly options: readonly { readonly value: Value; readonly label: string }[];
  readonly value: Value | undefined;
  onChange(value: NoInfer<Value>): void;
}

/** The browser's own list, which stays quick with a hundred on one page. */
export function Select<Value extends Option['value']>({
  label,
  hideLabel,
  options,
  value,
  onChange,
}: Props<Value>): ReactNode {
  const index = options.findIndex((option) => option.value === value);
  return (
    <label className="labelled">
      {!hideLabel && <span aria-hidden>{label}</span>}
      <select
        className="box"
        aria-label={label}
        value={index}
        onChange={({ target }) => onChange(options[Number(target.value)]?.value as Value)}
      >
        {index < 0 && (
          <option value={-1} disabled>
            Choose…
          </option>
        )}
        {options.map((option, at) => (
          <option key={at} value={at}>
            {option.label}
          </option>
        ))}
      </select>
    </label>
  );
}
