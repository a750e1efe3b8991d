import { HOUR, SECOND } from '../../time/zones';
import { recordOf, type AlarmRecord } from '../alarms/alarm';
import type { AlarmDefinition } from '../alarms/definitions';
import { VirtualClock } from '../clock';
import type { Rehearsal } from '../rehearsal';
import { Dialer, type CallOutEntry } from './dialer';
import { chooseRoster, type RosterChoice } from './roster-choice';

/** A list that repeats would go on for ever. */
const MAX_ENTRIES = 200;
const MAX_TIME = 24 * HOUR;

export interface Forecast extends RosterChoice {
  readonly record: AlarmRecord;
  readonly entries: readonly CallOutEntry[];
}

/** What would follow if the alarm were raised now, at its setpoint, under the rosters that are active now. */
export function forecast(rehearsal: Rehearsal, definition: AlarmDefinition, acknowledgedAfter?: number): Forecast {
  const { now } = rehearsal.clock;
  const clock = new VirtualClock(now);
  const entries: CallOutEntry[] = [];
  const dialer = new Dialer(rehearsal, clock, rehearsal.dialer.active, (entry) => entries.push(entry));
  const record = recordOf(rehearsal, definition, 'Active', rehearsal.number(definition.node, definition.keys.setpoint));
  if (acknowledgedAfter !== undefined)
    clock.at(now + acknowledgedAfter * SECOND, () => dialer.follow({ ...record, event: 'Acknowledged' }));
  dialer.follow(record);
  while ((clock.next ?? Infinity) <= now + MAX_TIME && entries.length < MAX_ENTRIES) clock.tick();
  return { ...chooseRoster(rehearsal, definition, dialer.active), record, entries };
}
