import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button as PressButton } from 'react-aria-components';
import { Refusal } from '../../shared/errors';
import type { TagNode } from '../../shared/model/tag-node';
import { labelFor } from '../../shared/rehearsal/events';
import { wiringOf } from '../../shared/rehearsal/models/io';
import { typedValue } from '../../shared/rehearsal/steps';
import { quoted } from '../../shared/text';
import { IconButton } from '../controls/Buttons';
import { RadioGroup } from '../controls/Choices';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { TagLabel } from '../controls/TagLabel';
import { useStudio } from '../state/context';
import { useStage, type PanelButton } from './stage';

const KINDS = [
  { value: 'momentary', label: 'Momentary: 1 while it is held, then 0' },
  { value: 'toggle', label: 'Toggle: latches between 0 and 1' },
  { value: 'radio', label: 'Radio: one button for each value' },
] as const;

export function AddButton({ node, close }: { node: TagNode; close(): void }): ReactNode {
  const { stage } = useStage();
  const [kind, setKind] = useState<PanelButton['kind']>('momentary');
  const [text, setText] = useState(wiringOf(node).dataType === 'Digital' ? '0 1' : '0 1 2');
  const numberIn = (word: string): number => {
    const value = typedValue(undefined, word);
    if (typeof value !== 'number') throw new Refusal(`${quoted(word)} is not a number.`);
    return value;
  };
  const submit = (): void => {
    const values = kind === 'radio' ? [...new Set(text.trim().split(/,?\s+/).map(numberIn))] : [];
    stage.show({ buttons: [...stage.shown.buttons, { tag: node.id, kind, values }] });
    close();
  };
  return (
    <FormDialog title={`Add a button for ${node.tag.name}`} action="Add" focusAction onSubmit={submit} onCancel={close}>
      <FieldFrame label="Kind">
        {(control) => (
          <RadioGroup
            control={control}
            options={KINDS}
            value={kind}
            onChange={(value) => setKind(value as typeof kind)}
          />
        )}
      </FieldFrame>
      {kind === 'radio' && (
        <TextInput label="Values" help="With spaces between them." value={text} onChange={setText} />
      )}
    </FormDialog>
  );
}

/** A button is drawn down whenever its tag has its value, whoever gave it that. */
function Bound({ node, button: { kind, values } }: { node: TagNode; button: PanelButton }): ReactNode {
  const { feedback } = useStudio();
  const { stage, rehearsal } = useStage();
  const { model, reading } = rehearsal.point(node);
  const give = (value: number): void =>
    feedback.attempt(() => stage.do({ do: model.write ? 'write' : 'set', tag: node.id, value }));
  const caption = (value: number): string => labelFor(node, value) || String(value);
  if (kind === 'momentary')
    return (
      <PressButton
        className="button"
        aria-pressed={reading === 1}
        onPressStart={() => give(1)}
        onPressEnd={() => give(0)}
      >
        Hold
      </PressButton>
    );
  const choices =
    kind === 'radio' ? values.map((value) => ({ value, gives: value })) : [{ value: 1, gives: Number(!reading) }];
  return choices.map(({ value, gives }) => (
    <PressButton key={value} className="button" aria-pressed={reading === value} onPress={() => give(gives)}>
      {kind === 'radio' ? caption(value) : 'Toggle'}
    </PressButton>
  ));
}

export function PanelButtons(): ReactNode {
  const { stage } = useStage();
  const { buttons } = stage.shown;
  return (
    buttons.length > 0 && (
      <div className="panel-buttons">
        {buttons.map((button, index) =>
          stage.nodes([button.tag]).map((node) => (
            <div key={index} role="group" aria-label={`${button.kind} button for ${node.fullName}`}>
              <TagLabel node={node} />
              <Bound node={node} button={button} />
              <IconButton
                icon={X}
                label="Remove this button"
                onClick={() => stage.show({ buttons: buttons.toSpliced(index, 1) })}
              />
            </div>
          )),
        )}
      </div>
    )
  );
}
