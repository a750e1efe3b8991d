import { Pencil, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { own } from '../../shared/collections';
import { addProperties, renameProperty, setParameter, setTranslatable } from '../../shared/edits/parameters';
import { describePropertyValue } from '../../shared/fields/properties';
import { displayValue } from '../../shared/model/links';
import { isConstant, isExpression } from '../../shared/model/values';
import { propertyKeys } from '../../shared/tag-types';
import { context } from '../../shared/tag-types/context';
import { fold } from '../../shared/text';
import { IconButton } from '../controls/Buttons';
import { CheckBox } from '../controls/Choices';
import { EditBox } from '../controls/EditBox';
import { FieldFrame } from '../controls/FieldFrame';
import { askForText } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { useSession, useStudio } from '../state/context';
import { framingOf, type Editing } from './ParameterField';

const PRESETS = [
  { label: 'Add site properties', keys: ['Latitude', 'Longitude'] },
  { label: 'Add connector properties', keys: ['ConnectorColor'] },
];

/** The parameters that no field describes: a Context's custom properties, or all of an unknown type's. */
export function PropertiesTab(editing: Editing): ReactNode {
  const session = useSession();
  const { dialogs } = useStudio();
  const { node } = editing;
  const isContext = node.tag.type === context.name;
  const keys = propertyKeys(node.tag);
  const noun = isContext ? 'property' : 'parameter';
  const add = (): void =>
    void askForText(dialogs, {
      title: `Add ${noun}`,
      label: 'Name',
      action: 'Add',
      accept: (key) => session.commit(addProperties(node, [key])),
    });

  return (
    <>
      <p className="help">
        {!isContext
          ? 'Tagwright has no description of these parameters, so it keeps each one as text and checks nothing.'
          : keys.length === 0
            ? 'No custom properties yet. Add one to give the tags beneath a shared value, such as a station number.'
            : 'Custom properties. The tags beneath can use them in expressions.'}
      </p>
      <div className="fields">
        {keys.map((key) => (
          <PropertyField key={key} name={key} isContext={isContext} {...editing} />
        ))}
      </div>
      <div className="button-row">
        <button type="button" className="button" onClick={add}>
          <Plus aria-hidden />
          Add {noun}
        </button>
        {isContext &&
          PRESETS.map(({ label, keys: preset }) => {
            const missing = preset.filter((key) => !keys.some((other) => fold(other) === fold(key)));
            return (
              <button
                key={label}
                type="button"
                className="button"
                disabled={missing.length === 0}
                onClick={() => session.commit(addProperties(node, missing))}
              >
                {label}
              </button>
            );
          })}
      </div>
    </>
  );
}

function PropertyField({ name, isContext, ...editing }: Editing & { name: string; isContext: boolean }): ReactNode {
  const session = useSession();
  const { dialogs } = useStudio();
  const { node } = editing;
  const value = own(node.tag.params, name);
  const shown = displayValue(session.tree, value);
  const reading = isContext && isConstant(value) ? describePropertyValue(shown) : undefined;
  const rename = (): void =>
    void askForText(dialogs, {
      title: `Rename ${name}`,
      label: 'Name',
      action: 'Rename',
      initial: name,
      accept: (to) => session.commit(renameProperty(node, name, to)),
    });
  return (
    <FieldFrame
      label={name}
      {...framingOf(editing, name)}
      notes={reading && <Note kind="note">{reading}</Note>}
      actions={
        <span className="field-actions" role="group" aria-label={`Options of ${name}`}>
          {isContext && (
            <CheckBox
              label="Translatable"
              checked={own(node.tag.phrases, name) !== undefined}
              onChange={(on) => session.commit(setTranslatable(node, name, on))}
            />
          )}
          <IconButton icon={Pencil} label={`Rename ${name}`} onClick={rename} />
          <IconButton
            icon={Trash2}
            label={`Remove ${name}`}
            onClick={() => session.commit(setParameter(node, name, undefined, `Remove ${name}`))}
          />
        </span>
      }
    >
      {(control) => (
        <EditBox<string>
          control={control}
          label={name}
          shown={shown}
          format={{ view: isConstant(value) || isExpression(value) ? undefined : 'shaded' }}
          parse={(typed) => ({ ok: true, value: typed })}
          onCommit={(typed = '') =>
            session.commit(setParameter(node, name, isExpression(value) ? { expr: typed } : typed))
          }
        />
      )}
    </FieldFrame>
  );
}
