import { TYPE_ROOT, type Tag, type UserType } from '../../shared/model/records';
import { relinked } from '../../shared/model/relink';
import type { Params } from '../../shared/model/values';
import type { Branch } from './builder';

const member = (key: string, name: string, type: string, params: Params): Tag => ({
  id: `m:${key}`,
  parent: TYPE_ROOT,
  name,
  type,
  params,
  member: { of: TYPE_ROOT, key: `m:${key}` },
});

/** A logger on the mains with a cellular modem of its own, so every instance has the same addresses. */
export const PRESSURE_POINT: UserType = {
  id: 'PressurePoint',
  members: [
    {
      id: TYPE_ROOT,
      parent: '',
      name: 'PressurePoint',
      type: 'PressurePoint',
      params: { Description: 'Mains pressure monitor', HostName: 'monitor.example', Elevation: '860' },
    },
    member('link', 'Cell Link', 'TCPIPPort', {
      Description: 'Cellular link',
      Host: { expr: '[HostName]' },
      PortNumber: 502,
    }),
    member('driver', 'Monitor', 'ModbusDriver', { Description: 'Pressure logger', Station: 1 }),
    member('pressure', 'Pressure', 'IO', {
      Description: 'Mains pressure',
      DataType: 'Analog',
      ReadAddress: '30001',
      ScanRate: 300,
      Units: 'kPa',
      AlarmLo: 275,
      PriorityLo: 3,
      EnableLogging: true,
    }),
    member('grade', 'Grade Line', 'IO', {
      Description: 'Hydraulic grade line',
      DataType: 'Calculation',
      Calculation: { expr: '[Elevation] + [Pressure] / 9.81' },
      Units: 'm',
    }),
  ],
};

export function addPressurePoints(water: Branch): void {
  const mains = water.group('Mains', 'Distribution mains', { Area: 'Distribution' });
  for (const [name, Elevation] of Object.entries({ Airport: '860', Hospital: '874', Ridge: '902' })) {
    const overrides: Record<string, Params> = {
      [TYPE_ROOT]: { Description: `${name} pressure monitor`, HostName: `${name.toLowerCase()}.example`, Elevation },
      'm:pressure': name === 'Hospital' ? { AlarmLo: 345, PriorityLo: 1 } : {},
    };
    const ids = new Map(
      PRESSURE_POINT.members.map(({ id }) => [id, `tw:sample-${name.toLowerCase()}-${id.replace(/\W/g, '')}`]),
    );
    for (const pattern of PRESSURE_POINT.members) {
      const tag = { ...relinked(pattern, ids), params: { ...pattern.params, ...overrides[pattern.id] } };
      mains.tags.push(pattern.id === TYPE_ROOT ? { ...tag, parent: mains.id, name } : tag);
    }
  }
}
