import { Volume2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import type { AlarmRecord } from '../../shared/rehearsal/alarms/alarm';
import { alarmsOf } from '../../shared/rehearsal/alarms/definitions';
import { forecast } from '../../shared/rehearsal/call-out/forecast';
import {
  CHANNELS,
  TOKENS,
  fillTemplate,
  messageFor,
  templateError,
  templateFor,
  type Channel,
} from '../../shared/rehearsal/call-out/templates';
import { SECOND, durationText } from '../../shared/time/zones';
import { Button } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { ChosenTag } from './ChosenTag';
import { speak, useCanSpeak } from './speech';
import { useStage } from './stage';

const CHANNEL_LABELS: Record<Channel, string> = {
  Dialer: 'Voice call',
  Email: 'Email',
  Pager: 'Pager',
  SMS: 'SMS',
  Speech: 'Speech',
};
const ACKNOWLEDGEMENTS = [
  { value: 0, label: 'Never' },
  ...[30, 60, 120, 180, 300, 600, 1200, 3600].map((value) => ({ value, label: `After ${durationText(value)}` })),
];

const hasAlarms = (node: TagNode): boolean => node.enabled && alarmsOf(node).length > 0;

export function CallOutPage(): ReactNode {
  const { stage, rehearsal } = useStage();
  const [acknowledged, setAcknowledged] = useState(0);
  const first = useMemo(() => {
    const nodes = rehearsal.project.tree.root.descendants();
    const isCritical = (node: TagNode): boolean =>
      node.enabled && rehearsal.number(node, alarmsOf(node)[0]?.keys.priority ?? '') === 1;
    return nodes.find(isCritical) ?? nodes.find(hasAlarms);
  }, [rehearsal]);
  const { alarm } = stage.shown;
  const latest = rehearsal.alarmHistory.findLast(({ definition }) => definition)?.definition;
  const node = stage.nodes([alarm?.tag]).find(hasAlarms) ?? latest?.node ?? first;
  const definitions = node ? alarmsOf(node) : [];
  const definition = definitions.find(({ level }) => level === (alarm ?? latest)?.level) ?? definitions[0];
  if (!node || !definition) return <p className="empty">The project has no alarms.</p>;
  const { reasons, record, entries } = forecast(rehearsal, definition, acknowledged || undefined);
  return (
    <>
      <ChosenTag label="Alarm" node={node} accepts={hasAlarms} onPick={({ id }) => stage.show({ alarm: { tag: id } })}>
        {definitions.length > 1 && (
          <Select
            label="Level"
            hideLabel
            options={definitions.map(({ level }) => ({ value: level, label: level }))}
            value={definition.level}
            onChange={(level) => stage.show({ alarm: { tag: node.id, level } })}
          />
        )}
      </ChosenTag>
      <div className="button-row choices">
        <span>If it were raised now, at {rehearsal.timeText(record.time)}</span>
        <Select label="Acknowledged" options={ACKNOWLEDGEMENTS} value={acknowledged} onChange={setAcknowledged} />
      </div>
      <div className="scrolls call-out" tabIndex={0} role="group" aria-label="The call-out">
        <h3>Which roster takes it</h3>
        <ol aria-label="Which roster takes it">
          {reasons.map((reason) => (
            <li key={reason}>{reason}</li>
          ))}
        </ol>
        <table className="plain-table">
          <caption>Who is contacted</caption>
          <tbody>
            {entries.map(({ time, text, message }, index) => (
              <tr key={index}>
                <th scope="row">
                  {time === record.time ? 'At once' : `After ${durationText((time - record.time) / SECOND)}`}
                </th>
                <td>{text}</td>
                <td>{message?.words}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <Messages record={record} />
      </div>
    </>
  );
}

function Messages({ record }: { record: AlarmRecord }): ReactNode {
  const { rehearsal } = useStage();
  const canSpeak = useCanSpeak();
  return (
    <>
      <table className="plain-table">
        <caption>The words, by channel</caption>
        <tbody>
          {CHANNELS.map((channel) => {
            const { name, text, source } = templateFor(rehearsal, record.node, `Alarm${channel}Template`);
            const [words, error] = [messageFor(rehearsal, record, channel), templateError(text)];
            const isSpoken = channel === 'Dialer' || channel === 'Speech';
            return (
              <tr key={channel}>
                <th scope="row">{CHANNEL_LABELS[channel]}</th>
                <td>
                  <code>{text}</code>
                  <p className="help">
                    {name}, from {source}.
                  </p>
                  {error && <Note kind="warning">{error}</Note>}
                </td>
                <td>
                  <p>{words}</p>
                  {isSpoken && canSpeak && (
                    <Button icon={Volume2} onClick={() => speak(words)}>
                      Speak
                    </Button>
                  )}
                  {isSpoken && !canSpeak && <p className="help">This computer has no local voice to speak it.</p>}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <details>
        <summary>Every token, for this alarm</summary>
        <table className="plain-table">
          <tbody>
            {Object.entries(TOKENS).map(([token, meaning]) => (
              <tr key={token}>
                <th scope="row">%{token}</th>
                <td>{meaning}</td>
                <td>
                  {fillTemplate(rehearsal, `%${token}`, record, token === 'W' || token === 'N' ? 'Speech' : 'Email')}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </details>
    </>
  );
}
