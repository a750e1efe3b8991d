import { Search } from 'lucide-react';
import type { InputHTMLAttributes, ReactNode } from 'react';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'onChange'> {
  readonly label: string;
  onChange(text: string): void;
}

export function SearchBox({ label, onChange, ...input }: Props): ReactNode {
  return (
    <div className="box search">
      <Search aria-hidden />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        autoComplete="off"
        {...input}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}
