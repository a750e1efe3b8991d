import type { Project } from '../../model/project';
import type { TagNode } from '../../model/tag-node';
import { isReference } from '../../model/values';
import { alarm } from '../../tag-types/alarm';
import { alarmDatabase } from '../../tag-types/alarm-database';
import { dataTypeOf } from '../../tag-types/io';

export const PRIORITY_NAMES = ['Event', 'Critical', 'High', 'Warning', 'Notice'];
export const SYSTEM_DATABASE = 'System Alarm DB';

/** An Alarm tag, or one of the alarms built into an I/O tag. It names the parameters that configure it. */
export interface AlarmDefinition {
  readonly id: string;
  readonly node: TagNode;
  /** Such as "High-high". Empty for an Alarm tag. */
  readonly level: string;
  /** Undefined where the tag's Function says. */
  readonly operator?: string;
  readonly keys: Readonly<Record<'setpoint' | 'priority' | 'deadband' | 'trip' | 'disable', string>>;
}

type Level = readonly [suffix: string, level: string, operator: string, setpoint: string, priority: string];

const LEVELS: readonly Level[] = [
  ['HiHi', 'High-high', '>=', 'AlarmHiHi', 'PriorityHiHi'],
  ['Hi', 'High', '>=', 'AlarmHi', 'PriorityHi'],
  ['Lo', 'Low', '<=', 'AlarmLo', 'PriorityLo'],
  ['LoLo', 'Low-low', '<=', 'AlarmLoLo', 'PriorityLoLo'],
];
const STATE: Level = ['State', 'State', '==', 'AlarmState', 'AlarmPriority'];
const WITH_ALARMS = ['IO', 'AnalogStatus', 'DigitalStatus'];

export function alarmsOf(node: TagNode): AlarmDefinition[] {
  const { id, type, params } = node.tag;
  if (type === alarm.name)
    return [
      {
        id,
        node,
        level: '',
        keys: { setpoint: 'Setpoint', priority: 'Priority', deadband: 'Deadband', trip: 'Trip', disable: 'Disable' },
      },
    ];
  if (!WITH_ALARMS.includes(type)) return [];
  const builtIn = ([suffix, level, operator, setpoint, priority]: Level): AlarmDefinition[] => {
    if (params[setpoint] === undefined) return [];
    const disable = type === 'AnalogStatus' ? `Inhibit${suffix}` : 'AlarmDisable';
    const keys = { setpoint, priority, deadband: 'AlarmDeadband', trip: 'AlarmTrip', disable };
    return [{ id: `${id}:#:${suffix}`, node, level, operator, keys }];
  };
  const valueType =
    type === 'DigitalStatus'
      ? 'Digital'
      : dataTypeOf(params) === 'Calculation'
        ? params.ResultType
        : dataTypeOf(params);
  if (valueType === 'Digital' || valueType === '2-bit Digital') return builtIn(STATE);
  return LEVELS.flatMap(builtIn);
}

export function alarmName({ node, level }: AlarmDefinition): string {
  return level === '' || level === 'State' ? node.fullName : `${node.fullName} (${level})`;
}

/** The one that an Alarm tag names, or else the nearest above. Undefined is the system's own. */
export function databaseOf({ tree }: Project, node: TagNode): TagNode | undefined {
  const { Database } = node.tag.params;
  return isReference(Database)
    ? tree.get(Database.ref)
    : node.path.findLast(({ tag }) => tag.type === alarmDatabase.name);
}
