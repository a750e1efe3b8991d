import { useState, type ReactNode } from 'react';
import { plainText } from '../../shared/model/values';
import type { RehearsalEvent } from '../../shared/rehearsal/events';
import { traceOf } from '../../shared/rehearsal/logged-history';
import { counted } from '../../shared/text';
import { toWallTime } from '../../shared/time/zones';
import { DetailList } from '../controls/DetailList';
import { Select } from '../controls/Select';
import { MAX_LINES, Plot, type Line } from './Plot';
import { useStage } from './stage';

const MAX_PLOTTED_CHANGES = 5000;
const KIND_LABELS: Record<RehearsalEvent['kind'], string> = {
  action: 'You',
  value: 'Value',
  write: 'Write',
  event: 'Event',
  alarm: 'Alarm',
  'call-out': 'Call-out',
  test: 'Well test',
  warning: 'Warning',
  loop: 'Loop',
};
const FILTERS = [
  { value: 'all', label: 'Everything' },
  { value: 'watched', label: 'Watched tags' },
  ...Object.entries(KIND_LABELS).map(([value, label]) => ({ value, label })),
];

export function TimelinePage(): ReactNode {
  const { stage, rehearsal } = useStage();
  const [filter, setFilter] = useState('all');
  const watched = new Set(stage.shown.watched);
  const events =
    filter === 'all'
      ? rehearsal.events
      : rehearsal.events.filter(({ kind, node }) => (filter === 'watched' ? watched.has(node.id) : kind === filter));
  const lines = stage.nodes(stage.shown.plotted.slice(-MAX_LINES)).map((node): Line => {
    const { trace, reading } = rehearsal.point(node);
    const { times, values } = traceOf({ trace: trace.slice(-3 * MAX_PLOTTED_CHANGES) });
    // One offset for the whole plot, since a clock that is put back would fold it over.
    const offset = toWallTime(rehearsal.setup.zone, rehearsal.clock.now) - rehearsal.clock.now;
    return {
      label: node.path
        .slice(-2)
        .map(({ tag }) => tag.name)
        .join('\\'),
      units: plainText(node.tag.params.Units),
      times: [...times, rehearsal.clock.now].map((time) => time + offset),
      values: [...values, reading],
    };
  });
  const loops = rehearsal.events.filter(({ kind }) => kind === 'loop').length;
  return (
    <>
      {lines.length > 0 && <Plot label="Trend" lines={lines} />}
      <div className="button-row choices">
        <Select label="Show" options={FILTERS} value={filter} onChange={setFilter} />
        <span className="secondary">
          {counted(events.length, 'line')}
          {loops > 0 && `, and ${counted(loops, 'loop')} found`}
          {lines.length === 0 && '. Tick Trend on a watched tag to plot it.'}
        </span>
      </div>
      <DetailList
        // A plot takes half its height, and it must find its end again.
        key={String(lines.length > 0)}
        followsEnd
        label="Timeline"
        items={events}
        columns={{ Time: '150px', Kind: '76px', Tag: '2fr', What: '3fr' }}
        whenEmpty="Nothing has happened yet. Set a watched tag, or run the clock."
        cells={({ time, kind, node, text }) => [rehearsal.timeText(time), KIND_LABELS[kind], node, text]}
        detail={({ node, text }) => (
          <p className="padded">
            <strong>{node.fullName}</strong> {text}
          </p>
        )}
      />
    </>
  );
}
