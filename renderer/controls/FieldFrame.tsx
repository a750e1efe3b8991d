import { use, useId, type ReactNode } from 'react';
import { MARK_CUES, type Mark } from '../../shared/fields/marks';
import { ReadOnlyContext } from '../state/context';

/** What the editor knows about a field beyond its value. */
export interface Framing {
  readonly label: string;
  /** The key of the parameter that it edits. */
  readonly parameter?: string;
  readonly help?: string;
  readonly marks?: readonly Mark[];
  /** Shown on hovering: who last changed the value in VTScada. */
  readonly stamp?: string;
  /** It stands for several tags whose values differ. */
  readonly isMixed?: boolean;
  /** Beside the label. */
  readonly actions?: ReactNode;
  /** Under the control. */
  readonly notes?: ReactNode;
}

export interface ControlProps {
  readonly id: string;
  readonly 'aria-labelledby': string;
  readonly 'aria-describedby': string;
}

interface Props extends Framing {
  readonly wide?: boolean;
  /** A check box, which stands before its label. */
  readonly leading?: (control: ControlProps) => ReactNode;
  readonly children?: (control: ControlProps) => ReactNode;
}

/** A control's label, colour, cues and help. */
export function FieldFrame({
  label,
  parameter,
  help,
  marks = [],
  stamp,
  actions,
  notes,
  wide,
  leading,
  children,
}: Props): ReactNode {
  const id = useId();
  const control = { id, 'aria-labelledby': `${id}-label`, 'aria-describedby': `${id}-cues ${id}-notes` };
  const field = (
    <div
      className="field"
      data-parameter={parameter}
      data-mark={marks[0]}
      data-wide={wide || undefined}
      data-flag={leading && ''}
      title={stamp}
    >
      <div className="field-head">
        {leading?.(control)}
        <label id={`${id}-label`} htmlFor={id}>
          {label}
        </label>
        <span id={`${id}-cues`} className="cues">
          {marks.map((mark) => (
            <span key={mark} className="cue" data-mark={mark}>
              {MARK_CUES[mark]}
            </span>
          ))}
        </span>
        {actions}
      </div>
      {children?.(control)}
      <div id={`${id}-notes`}>
        {notes}
        {help && <p className="help">{help}</p>}
      </div>
    </div>
  );
  return use(ReadOnlyContext) ? (
    <fieldset className="contents" disabled>
      {field}
    </fieldset>
  ) : (
    field
  );
}
