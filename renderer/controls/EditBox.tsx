import type { ChangeEvent, KeyboardEvent, ReactNode } from 'react';
import type { EditFormat } from '../../shared/fields/field';
import type { ControlProps } from './FieldFrame';
import { MessageNote } from './Note';
import { useDraft, type DraftOptions } from './useDraft';

interface Props<Accepted> extends DraftOptions<Accepted> {
  readonly control?: ControlProps;
  readonly format?: Omit<EditFormat, 'type'>;
  readonly monospace?: boolean;
  /** Stands in the box, before the text. */
  readonly adornment?: ReactNode;
}

/** VTScada's Edit control. Without `control` it has no visible label. */
export function EditBox<Accepted>({
  control,
  format = {},
  monospace,
  adornment,
  ...options
}: Props<Accepted>): ReactNode {
  const draft = useDraft(options);
  const { view, multiline, prefix, suffix, letterCase } = format;
  const shared = {
    ...(control ?? { 'aria-label': options.label }),
    value: draft.text,
    placeholder: format.placeholder,
    disabled: view === 'greyed',
    readOnly: view !== undefined,
    spellCheck: false,
    autoComplete: 'off',
    className: monospace ? 'mono' : undefined,
    style: {
      textAlign: format.align,
      textTransform: letterCase && draft.text !== '' ? (`${letterCase}case` as const) : undefined,
    },
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => draft.type(event.target.value),
    onBlur: draft.onBlur,
    onKeyDown: (event: KeyboardEvent) => draft.onKeyDown(event, !multiline || event.ctrlKey || event.metaKey),
  };
  // A one-line input drops line breaks, so a stored value that has any gets a text area too.
  const needsArea = multiline || (!format.masked && /[\r\n]/.test(options.shown));
  return (
    <>
      <div className="box" data-view={view}>
        {adornment}
        {prefix && <span className="affix">{prefix}</span>}
        {needsArea ? (
          <textarea {...shared} rows={2} />
        ) : (
          <input {...shared} type={format.masked ? 'password' : 'text'} />
        )}
        {suffix && <span className="affix">{suffix}</span>}
      </div>
      <MessageNote message={draft.message} />
    </>
  );
}
