import { useState, type ReactNode } from 'react';
import { parseAnyConstant, parseEntry } from '../../shared/fields/edit';
import type { SourceField } from '../../shared/fields/field';
import { displayValue } from '../../shared/model/display';
import { isExpression, isReference, plainText, type Scalar, type Value } from '../../shared/model/values';
import { quoted } from '../../shared/text';
import { useSession } from '../state/context';
import { RadioGroup } from './Choices';
import { EditBox } from './EditBox';
import { FieldFrame, type Framing } from './FieldFrame';
import { Note } from './Note';
import { TagBox } from './TagBox';
import { ExpressionBox } from './ExpressionBox';

type Mode = NonNullable<SourceField['startAs']>;

const MODES = [
  { value: 'constant', label: 'Constant' },
  { value: 'expression', label: 'Expression' },
  { value: 'tag', label: 'Tag' },
];

interface Props {
  readonly field: SourceField;
  readonly framing: Framing;
  readonly value: Value | undefined;
  onChange(value: Scalar | undefined): void;
}

/** The Constant / Expression / Tag field. Switching between them stores nothing until a new value is entered. */
export function SourceControl({ field, framing, value, onChange }: Props): ReactNode {
  const { tree } = useSession();
  const stored: Mode | undefined =
    value === undefined ? undefined : isReference(value) ? 'tag' : isExpression(value) ? 'expression' : 'constant';
  const [choice, setChoice] = useState({ mode: stored ?? field.startAs ?? 'constant', value });
  if (choice.value !== value) setChoice({ mode: stored ?? choice.mode, value });
  const { mode } = choice;
  const { label, constant } = field;
  const text = { label, shown: mode === stored ? plainText(value) : '', onCommit: onChange };

  return (
    <FieldFrame
      {...framing}
      wide
      actions={
        <>
          {framing.actions}
          <RadioGroup
            compact
            control={{ 'aria-label': `Kind of ${label}` }}
            options={MODES}
            value={mode}
            onChange={(next) => setChoice({ mode: next as Mode, value })}
          />
        </>
      }
      notes={
        <>
          {stored && stored !== mode && (
            <Note kind="warning">
              The {stored} {quoted(displayValue(tree, value))} applies until you enter a new value.
            </Note>
          )}
          {framing.notes}
        </>
      }
    >
      {(control) =>
        mode === 'tag' ? (
          <TagBox
            control={control}
            label={label}
            tagId={isReference(value) ? value.ref : undefined}
            onPick={(node) => onChange({ ref: node.id })}
            onClear={() => onChange(undefined)}
          />
        ) : mode === 'expression' ? (
          <ExpressionBox {...text} control={control} />
        ) : (
          <EditBox
            key={mode}
            {...text}
            control={control}
            format={constant}
            parse={(typed) => (constant ? parseEntry(constant, typed) : parseAnyConstant(typed))}
          />
        )
      }
    </FieldFrame>
  );
}
