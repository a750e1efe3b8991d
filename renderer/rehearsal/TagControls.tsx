import { EyeOff, Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { bitOf } from '../../shared/history/series';
import type { TagNode } from '../../shared/model/tag-node';
import { describeReading } from '../../shared/rehearsal/events';
import { ScriptModel } from '../../shared/rehearsal/models/computed';
import { FAULT_LABELS, faultsFor, hasValue, typedValue } from '../../shared/rehearsal/steps';
import { Button, IconButton } from '../controls/Buttons';
import { CheckBox } from '../controls/Choices';
import { askForText } from '../controls/FormDialog';
import { Select } from '../controls/Select';
import { useSession, useStudio } from '../state/context';
import { AddButton } from './PanelButtons';
import { ExpectDialog } from './ScenarioDialogs';
import { useStage } from './stage';

const WAYS = {
  set: ['Set', 'Its device gives this value'],
  raw: ['Set raw', 'Its device gives this value, which is then scaled'],
  write: ['Write', 'An operator writes this value'],
  manual: ['Manual', 'Manual data, which stands in for its own value'],
} as const;

/** What can be done to one tag of the watch list. */
export function TagControls({ node, state }: { node: TagNode; state: string }): ReactNode {
  const { dialogs, feedback } = useStudio();
  const session = useSession();
  const { stage, rehearsal } = useStage();
  const [text, setText] = useState('');
  const point = rehearsal.point(node);
  const { model, reading, cell, attributes } = point;
  const { watched, plotted, buttons } = stage.shown;
  const tag = node.id;
  const faults = faultsFor(point);
  const ways = [
    model.set && 'set',
    model.setRaw && 'raw',
    model.write && 'write',
    faults.includes('stuck') && 'manual',
  ].filter(Boolean) as (keyof typeof WAYS)[];
  const give = (way: keyof typeof WAYS): Promise<void> =>
    stage.do({ do: way, tag, value: typedValue(way === 'raw' ? undefined : node, text) });
  const value = !hasValue(node)
    ? 'It has no value of its own.'
    : reading === undefined
      ? `Invalid, from ${rehearsal.whyInvalid(cell)}`
      : `Value: ${describeReading(node, reading)}`;
  const others = (ids: readonly string[]): string[] => ids.filter((id) => id !== tag);
  const askStandIn = (script: ScriptModel): unknown =>
    askForText(dialogs, {
      title: 'Stand in for the script',
      label: 'Expression',
      action: 'Use',
      initial: script.standIn?.expr,
      help: 'The module is not run here. This expression gives the tag its value, in the rehearsal only.',
      accept: (expression) => stage.do({ do: 'standIn', tag, expression }),
    });
  return (
    <div className="tag-controls">
      <div className="tag-controls-head">
        <h3>{node.fullName}</h3>
        <IconButton icon={Pencil} label="Edit this tag" onClick={() => session.openEditor(node)} />
        <IconButton
          icon={EyeOff}
          label="Stop watching"
          onClick={() =>
            stage.show({
              watched: others(watched),
              plotted: others(plotted),
              buttons: buttons.filter((it) => it.tag !== tag),
            })
          }
        />
      </div>
      <p className="help">{[state, value].filter(Boolean).join('. ')}</p>
      {ways.length > 0 && (
        <div className="button-row">
          <div className="box">
            <input
              aria-label="Value to give"
              placeholder="Value"
              value={text}
              onChange={(event) => setText(event.target.value)}
              onKeyDown={({ key }) => key === 'Enter' && feedback.attempt(() => ways[0] && give(ways[0]))}
            />
          </div>
          {ways.map((way, index) => (
            <Button key={way} primary={index === 0} hint={WAYS[way][1]} onClick={() => give(way)}>
              {WAYS[way][0]}
            </Button>
          ))}
        </div>
      )}
      {faults.length > 0 && (
        <div className="button-row choices">
          <Select
            label="Fault"
            options={[{ value: '', label: 'None' }, ...faults.map((value) => ({ value, label: FAULT_LABELS[value] }))]}
            value={point.fault ?? ''}
            onChange={(value) =>
              feedback.attempt(() => stage.do({ do: 'fault', tag, fault: faults.find((it) => it === value) ?? null }))
            }
          />
          {faults.includes('stuck') && (
            <CheckBox
              label="Questionable"
              checked={(attributes & bitOf('Questionable')) !== 0}
              onChange={(isOn) => feedback.attempt(() => stage.do({ do: 'questionable', tag, isOn }))}
            />
          )}
          <CheckBox
            label="Trend"
            checked={plotted.includes(tag)}
            onChange={(isOn) =>
              stage.show(isOn ? { plotted: [...plotted, tag], page: 'timeline' } : { plotted: others(plotted) })
            }
          />
        </div>
      )}
      <div className="button-row">
        <Button onClick={() => dialogs.ask((close) => <ExpectDialog node={node} close={() => close()} />)}>
          Expect…
        </Button>
        {(model.set ?? model.write) && (
          <Button onClick={() => dialogs.ask((close) => <AddButton node={node} close={() => close()} />)}>
            Add a button…
          </Button>
        )}
        {model instanceof ScriptModel && <Button onClick={() => askStandIn(model)}>Stand in…</Button>}
        {rehearsal.alarmsAt(node).some(({ isUnacked }) => isUnacked) && (
          <Button onClick={() => stage.do({ do: 'acknowledge', tag })}>Acknowledge</Button>
        )}
        {(attributes & bitOf('ManualData')) !== 0 && (
          <Button onClick={() => stage.do({ do: 'manual', tag, value: null })}>Clear manual</Button>
        )}
      </div>
    </div>
  );
}
