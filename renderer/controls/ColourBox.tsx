import { useEffect, useRef, type ReactNode } from 'react';
import { cssColour, parseColour } from '../../shared/fields/colour';
import { plainText, type Constant, type Value } from '../../shared/model/values';
import { EditBox } from './EditBox';
import type { ControlProps } from './FieldFrame';

interface Props {
  readonly control: ControlProps;
  readonly label: string;
  readonly value: Value | undefined;
  onChange(value: Constant | undefined): void;
}

export function ColourBox({ control, label, value, onChange }: Props): ReactNode {
  const swatch = useRef<HTMLInputElement>(null);
  const css = cssColour(value) ?? '#ffffff';
  // React's onChange fires all through a drag in the chooser. The native event fires once, so it is one undo step.
  useEffect(() => {
    const input = swatch.current;
    if (!input) return;
    input.value = css;
    input.onchange = () => {
      const entry = parseColour(input.value);
      if (entry.ok) onChange(entry.value);
    };
  });
  return (
    <EditBox
      control={control}
      label={label}
      shown={plainText(value)}
      format={{ placeholder: '#RRGGBB or <AARRGGBB>' }}
      monospace
      parse={parseColour}
      onCommit={onChange}
      adornment={<input ref={swatch} type="color" aria-label={`Pick ${label}`} />}
    />
  );
}
