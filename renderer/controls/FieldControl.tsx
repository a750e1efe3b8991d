import type { ReactNode } from 'react';
import { parseEntry } from '../../shared/fields/edit';
import type { ChoiceField, Field, Option, ScalarField, SimpleField } from '../../shared/fields/field';
import { customPrivileges } from '../../shared/fields/privileges';
import { fitsField } from '../../shared/fields/stored-text';
import { describeTimeZone, parseTimeZone, timeZoneNames } from '../../shared/fields/time-zones';
import { displayValue } from '../../shared/model/display';
import { isReference, plainText, type Scalar, type Value } from '../../shared/model/values';
import { useSession } from '../state/context';
import { RadioGroup } from './Choices';
import { ColourBox } from './ColourBox';
import { DropList, OpenList } from './DropList';
import { EditableDropList } from './EditableDropList';
import { EditBox } from './EditBox';
import { FieldFrame, type ControlProps, type Framing } from './FieldFrame';
import { Note } from './Note';
import { SourceControl } from './SourceControl';
import { TagBox } from './TagBox';
import { ExpressionBox } from './ExpressionBox';
import { isKnownType, isOfKind } from '../../shared/tag-types';
import { fold } from '../../shared/text';
import type { TagNode } from '../../shared/model/tag-node';
import { isPlaceholder } from '../../shared/model/records';

interface Props<Described extends Field> {
  readonly field: Described;
  readonly value: Value | undefined;
  readonly framing?: Partial<Framing>;
  /** Undefined clears the value. It may throw, to refuse typed text. */
  onChange(value: Scalar | undefined): void;
}

/** The control for any field descriptor. A list has none, as its builder edits it. */
export function FieldControl(props: Props<Field>): ReactNode {
  const { field, value, onChange } = props;
  const framing = { label: field.label, help: field.help, ...props.framing };
  if (value !== undefined && !fitsField(field, value)) return <Misfit {...props} framing={framing} />;
  if (field.kind === 'list' || (field.kind === 'edit' && field.view === 'invisible')) return null;
  if (field.kind === 'source')
    return <SourceControl field={field} framing={framing} value={value} onChange={onChange} />;
  if (field.kind === 'flag') return <Flag {...props} field={field} framing={framing} />;
  const wide = field.wide || field.kind === 'timeZone' || (field.kind === 'choice' && field.form !== 'droplist');
  return (
    <FieldFrame {...framing} wide={wide}>
      {(control) => <Control {...props} field={field} control={control} />}
    </FieldFrame>
  );
}

function Control({
  field,
  value,
  onChange,
  control,
  framing,
}: Props<ScalarField> & { control: ControlProps }): ReactNode {
  const { tree, project } = useSession();
  const { label } = field;
  const text = { control, label, shown: plainText(value), onCommit: onChange };
  switch (field.kind) {
    case 'edit':
      return <EditBox {...text} format={field} parse={(typed) => parseEntry(field, typed)} />;
    case 'expression':
      return <ExpressionBox {...text} />;
    case 'choice':
      return <Choice field={field} value={value} onChange={onChange} control={control} framing={framing} />;
    case 'suggest':
      return (
        <EditableDropList
          {...text}
          sorted={field.sorted}
          suggestions={() => field.suggestions(tree)}
          whenNoneMatch="Not in use yet. Type it and press Enter."
          parse={(typed) => {
            // Another spelling of a value in use would look like a second one. A field can still respell its own.
            const key = fold(typed.trim());
            const inUse =
              field.sorted && key !== fold(text.shown)
                ? field.suggestions(tree).find((other) => fold(other) === key)
                : undefined;
            return parseEntry({ type: 'text', high: 65_535, letterCase: field.letterCase }, inUse ?? typed.trim());
          }}
        />
      );
    case 'timeZone':
      return (
        <>
          <EditableDropList
            {...text}
            suggestions={timeZoneNames}
            placeholder="Type a city"
            whenNoneMatch="No zone has that name."
            parse={parseTimeZone}
          />
          {value !== undefined && <Note kind="note">{describeTimeZone(text.shown, new Date().getFullYear())}</Note>}
        </>
      );
    case 'colour':
      return <ColourBox control={control} label={label} value={value} onChange={onChange} />;
    case 'privilege': {
      const known = customPrivileges(project);
      const unknown =
        typeof value === 'number' && !known.some((option) => option.value === value)
          ? [{ value, label: `${value} (not defined in Settings.Dynamic)` }]
          : [];
      const none = { value: '', label: known.length > 0 ? 'None' : 'None (no custom privileges)' };
      return (
        <DropList
          control={control}
          options={[none, ...known, ...unknown]}
          value={typeof value === 'number' ? value : ''}
          onChange={(chosen) => onChange(chosen === '' ? undefined : chosen)}
        />
      );
    }
    case 'tag': {
      const { of } = field;
      // The stored names of most of VTScada's own types are not known, so an unknown type may be of any kind.
      const accepts = ({ tag }: TagNode): boolean =>
        !of || isOfKind(tag, of) || !(isKnownType(tag.type) || isPlaceholder(tag) || project.userTypes.has(tag.type));
      return (
        <TagBox
          control={control}
          label={label}
          tagId={isReference(value) ? value.ref : undefined}
          placeholder={field.placeholder ?? (field.autoLink && `Nearest ${of} tag`)}
          accepts={accepts}
          whenNone={of && `The project has no ${of} tag yet. Add one first.`}
          onPick={(node) => onChange({ ref: node.id })}
          onClear={() => onChange(undefined)}
        />
      );
    }
    default:
      return null;
  }
}

function Choice({
  field,
  value,
  onChange,
  control,
  framing,
}: Props<ChoiceField> & { control: ControlProps }): ReactNode {
  const { form, sorted } = field;
  const Form = { droplist: DropList, listbox: OpenList, radio: RadioGroup }[form];
  const canBeCleared = form === 'droplist' && value !== undefined && field.default === undefined;
  const options = canBeCleared ? [{ value: '', label: '(Not set)' }, ...field.options] : field.options;
  const shown = (value ?? field.default) as Option['value'] | undefined;
  return (
    <Form
      control={control}
      options={options}
      sorted={sorted}
      value={shown}
      placeholder={framing?.isMixed ? 'Several values' : undefined}
      onChange={(chosen) => onChange(chosen === '' ? undefined : chosen)}
    />
  );
}

/** Where VTScada's default is not known, an unset flag shows as neither on nor off. */
function Flag({ field, value, onChange, framing }: Props<SimpleField> & { framing: Framing }): ReactNode {
  const checked = value ?? field.default;
  const state =
    value === undefined ? (
      <span className="help">Not set: VTScada's default applies</span>
    ) : (
      <button type="button" className="link" aria-label={`Unset ${field.label}`} onClick={() => onChange(undefined)}>
        Unset
      </button>
    );
  return (
    <FieldFrame
      {...framing}
      actions={
        <>
          {field.default === undefined && !framing.isMixed && state}
          {framing.actions}
        </>
      }
      leading={(control) => (
        <input
          {...control}
          type="checkbox"
          ref={(input) => void (input && (input.indeterminate = checked === undefined))}
          checked={checked === true}
          onChange={({ target }) => onChange(target.checked === field.default ? undefined : target.checked)}
        />
      )}
    />
  );
}

function Misfit({ value, onChange, framing }: Props<Field> & { framing: Framing }): ReactNode {
  const { tree } = useSession();
  return (
    <FieldFrame
      {...framing}
      wide
      actions={
        <button
          type="button"
          className="link"
          aria-label={`Clear ${framing.label}`}
          onClick={() => onChange(undefined)}
        >
          Clear
        </button>
      }
      notes={
        <Note kind="warning">This is not a value that the field offers. It is kept as stored until you clear it.</Note>
      }
    >
      {(control) => (
        <div className="box" data-view="shaded">
          <input {...control} readOnly className="mono" value={displayValue(tree, value)} />
        </div>
      )}
    </FieldFrame>
  );
}
