import { useState, type ReactNode } from 'react';
import type { Field } from '../../shared/fields/field';
import { displayValue } from '../../shared/model/display';
import { isExpression, isList, type Scalar, type Value } from '../../shared/model/values';
import { quoted } from '../../shared/text';
import { useSession } from '../state/context';
import { ExpressionBox } from './ExpressionBox';
import { FieldControl } from './FieldControl';
import { FieldFrame, type Framing } from './FieldFrame';
import { Note } from './Note';

interface Props {
  readonly field: Field;
  readonly value: Value | undefined;
  readonly framing: Partial<Framing>;
  onChange(value: Scalar | undefined): void;
}

/** A field's own control, or an expression in its place: any parameter can hold one. */
export function ParameterControl(props: Props): ReactNode {
  const { field, value, framing, onChange } = props;
  const { tree } = useSession();
  // The value at which the user asked for an expression. Nothing is stored until one is entered.
  const [askedAt, setAskedAt] = useState<{ value: Value | undefined }>();
  if (askedAt && askedAt.value !== value) setAskedAt(undefined);
  if (['source', 'expression', 'list'].includes(field.kind) || isList(value)) return <FieldControl {...props} />;

  const isOn = isExpression(value) || askedAt !== undefined;
  const toggle = (): void => (isExpression(value) ? onChange(undefined) : setAskedAt(isOn ? undefined : { value }));
  const actions = (
    <>
      {framing.actions}
      {isOn ? (
        <button type="button" className="link" onClick={toggle}>
          Use a value
        </button>
      ) : (
        // A tab stop on every field would double the way through a form, so the keyboard has Alt+X.
        <button
          type="button"
          className="link fx"
          tabIndex={-1}
          aria-label={`Use an expression for ${field.label}`}
          title="Use an expression (Alt+X)"
          onClick={toggle}
        >
          ƒx
        </button>
      )}
    </>
  );
  const waiting = askedAt && value !== undefined && value !== '' && (
    <Note kind="warning">{quoted(displayValue(tree, value))} applies until you enter an expression.</Note>
  );
  return (
    <div
      className="contents"
      onKeyDown={(event) => event.altKey && !event.ctrlKey && event.code === 'KeyX' && !isOn && toggle()}
    >
      {isOn ? (
        <FieldFrame
          label={field.label}
          {...framing}
          help={undefined}
          wide
          actions={actions}
          notes={waiting || framing.notes}
        >
          {(control) => (
            <ExpressionBox
              control={control}
              label={field.label}
              autoFocus={!!askedAt}
              shown={isExpression(value) ? value.expr : ''}
              onCommit={onChange}
            />
          )}
        </FieldFrame>
      ) : (
        <FieldControl {...props} framing={{ ...framing, actions }} />
      )}
    </div>
  );
}
