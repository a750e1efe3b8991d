import { Pencil, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Editing as UnlessAuditing } from '../controls/Editing';
import { own } from '../../shared/collections';
import { addProperties, renameProperty, setParameter, setTranslatable } from '../../shared/edits/parameters';
import { describePropertyValue } from '../../shared/fields/properties';

import { isConstant, plainText } from '../../shared/model/values';

import { context } from '../../shared/tag-types/context';
import { fold } from '../../shared/text';
import { IconButton } from '../controls/Buttons';
import { CheckBox } from '../controls/Choices';

import { askForText } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { useSession, useStudio } from '../state/context';
import { framingOf, type Editing } from './editing';
import { ParameterControl } from '../controls/ParameterControl';
import { commitReviewed } from '../controls/ReviewDialog';

const PRESETS = [
  { label: 'Add site properties', keys: ['Latitude', 'Longitude'] },
  { label: 'Add connector properties', keys: ['ConnectorColor'] },
];

/** The parameters that no field describes: a Context's custom properties, or all of an unknown type's. */
export function PropertiesTab({ keys, ...editing }: Editing & { keys: readonly string[] }): ReactNode {
  const session = useSession();
  const { dialogs } = useStudio();
  const { node } = editing;
  const isContext = node.tag.type === context.name || session.project.userTypes.has(node.tag.type);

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
      <UnlessAuditing>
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
      </UnlessAuditing>
    </>
  );
}

function PropertyField({ name, isContext, ...editing }: Editing & { name: string; isContext: boolean }): ReactNode {
  const session = useSession();
  const studio = useStudio();
  const { node } = editing;
  const value = own(node.tag.params, name);
  const reading = isContext && isConstant(value) ? describePropertyValue(plainText(value)) : undefined;
  const framing = framingOf(editing, name);
  const rename = async (): Promise<void> => {
    const to = await askForText(studio.dialogs, {
      title: `Rename ${name}`,
      label: 'Name',
      action: 'Rename',
      initial: name,
      accept: (to) => renameProperty(node, name, to),
    });
    if (to !== undefined) await commitReviewed(studio, session, renameProperty(node, name, to));
  };
  const actions = (
    <span className="field-actions" role="group" aria-label={`Options of ${name}`}>
      {framing.actions}
      {isContext && value !== undefined && (
        <CheckBox
          label="Translatable"
          checked={own(node.tag.phrases, name) !== undefined}
          onChange={(on) => session.commit(setTranslatable(node, name, on))}
        />
      )}
      <IconButton icon={Pencil} label={`Rename ${name}`} disabled={value === undefined} onClick={() => void rename()} />
      <IconButton
        icon={Trash2}
        label={`Remove ${name}`}
        disabled={value === undefined}
        onClick={() => void commitReviewed(studio, session, setParameter(node, name, undefined, `Remove ${name}`))}
      />
    </span>
  );
  return (
    <ParameterControl
      field={{ kind: 'edit', type: 'text', key: name, label: name, high: Infinity }}
      value={value}
      framing={{ ...framing, actions, notes: reading && <Note kind="note">{reading}</Note> }}
      // An emptied property stays: its name is what the tags beneath rely on.
      onChange={(next) => session.commit(setParameter(node, name, next ?? ''))}
    />
  );
}
