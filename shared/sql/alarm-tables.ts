import type { Reading } from '../history/series';
import { recordOf, type Alarm, type AlarmRecord } from '../rehearsal/alarms/alarm';
import { PRIORITY_NAMES, SYSTEM_DATABASE, alarmsOf, databaseOf } from '../rehearsal/alarms/definitions';
import type { Rehearsal } from '../rehearsal/rehearsal';
import { clockText, toWallTime } from '../time/zones';
import { listTable, type ColumnKind, type ListTable } from './table';

interface AlarmRow extends AlarmRecord {
  readonly isActive?: boolean;
  readonly isUnacked?: boolean;
  readonly isDisabled?: boolean;
}

const STATE = 'Status Active Disabled Shelved Suppressed Unacked PriorityNum Priority Units';
const CONFIGURATION = `ID Name Area Description ${STATE} Setpoint SetpointLabel Custom AlarmDatabase`;
const STATUS = `Timestamp DateTime ExpiryTime ID Name Area Description ${STATE} Value Setpoint SetpointLabel ValueLabel Custom AlarmDatabase`;
const HISTORY =
  'Timestamp DateTime ID Name Area Description Event PriorityNum Priority Units Value Setpoint SetpointLabel ValueLabel User Workstation Device Custom AlarmDatabase';
const LOCKS = 'Timestamp DateTime ID Name Area Description Level User AlarmDatabase';

function configuredAlarms(rehearsal: Rehearsal): AlarmRow[] {
  return rehearsal.project.tree.root.descendants().flatMap((node) =>
    (node.enabled ? alarmsOf(node) : []).map((definition): AlarmRow => {
      const state: Partial<Alarm> = rehearsal.alarmsAt(node).find((it) => it.definition.id === definition.id) ?? {};
      const record = state.raised ?? {
        ...recordOf(rehearsal, definition, 'Cleared', undefined),
        time: rehearsal.startTime,
      };
      return {
        ...record,
        isActive: state.isActive,
        isUnacked: state.isUnacked,
        isDisabled: rehearsal.flag(node, definition.keys.disable),
      };
    }),
  );
}

/** Nothing in a rehearsal shelves or suppresses an alarm, or takes a lock or a token, so those tables have no rows. */
export function alarmTables(rehearsal: Rehearsal): ListTable[] {
  const text = (read: (row: AlarmRow) => Reading): [ColumnKind, typeof read] => [
    'text',
    (row) => read(row) || undefined,
  ];
  const number = (read: (row: AlarmRow) => Reading): [ColumnKind, typeof read] => ['number', read];
  const nothing = (): undefined => undefined;
  const columns: Record<string, [ColumnKind, (row: AlarmRow) => Reading]> = {
    Timestamp: ['time', ({ time }) => time],
    DateTime: text(({ time }) => clockText(toWallTime(rehearsal.setup.zone, time))),
    ExpiryTime: ['time', nothing],
    ID: text(({ id }) => id),
    Name: text(({ node }) => node.fullName),
    Area: text(({ node }) => node.area),
    Description: text(({ description }) => description),
    Status: text(({ isDisabled, isActive, isUnacked }) =>
      isDisabled ? 'Disabled' : `${isActive ? 'Active' : 'Normal'}${isUnacked ? ', unacknowledged' : ''}`,
    ),
    Active: number(({ isActive }) => Number(!!isActive)),
    Disabled: number(({ isDisabled }) => Number(!!isDisabled)),
    Shelved: number(() => 0),
    Suppressed: number(() => 0),
    Unacked: number(({ isUnacked }) => Number(!!isUnacked)),
    Event: text(({ event }) => event),
    PriorityNum: number(({ priority }) => priority),
    Priority: text(({ priority }) => PRIORITY_NAMES[priority ?? -1]),
    Units: text(({ units }) => units),
    Value: number(({ value }) => value),
    Setpoint: number(({ setpoint }) => setpoint),
    SetpointLabel: text(({ setpointLabel }) => setpointLabel),
    ValueLabel: text(({ valueLabel }) => valueLabel),
    User: text(({ user }) => user),
    Level: number(nothing),
    AlarmDatabase: text(({ node }) => databaseOf(rehearsal.project, node)?.fullName ?? SYSTEM_DATABASE),
  };
  const table = (name: string, names: string, rows: () => readonly AlarmRow[] = () => []): ListTable =>
    listTable(
      name,
      rows,
      Object.fromEntries(names.split(' ').map((column) => [column, columns[column] ?? text(nothing)])),
    );
  const status = (name: string, test: (row: AlarmRow) => unknown): ListTable =>
    table(name, STATUS, () => configuredAlarms(rehearsal).filter(test));
  return [
    table('Alarms', CONFIGURATION, () => configuredAlarms(rehearsal)),
    table('AlarmHistory', HISTORY, () => rehearsal.alarmHistory),
    status('ActiveAlarms', ({ isActive }) => isActive),
    status('CurrentAlarms', ({ isActive, isUnacked, isDisabled }) => (isActive || isUnacked) && !isDisabled),
    status('UnackedAlarms', ({ isUnacked, isDisabled }) => isUnacked && !isDisabled),
    status('DisabledAlarms', ({ isDisabled }) => isDisabled),
    ...['ShelvedAlarms', 'SuppressedAlarms'].map((name) => table(name, STATUS)),
    ...['ControlLocks', 'ControlTokens', 'ControlTokenRequests'].map((name) => table(name, LOCKS)),
  ];
}
