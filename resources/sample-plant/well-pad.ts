import type { Reference, Scalar } from '../../shared/model/values';
import { PRIVILEGE, valve, type Branch } from './builder';

function well(pad: Branch, n: number, disabled?: true): Reference {
  const group = pad.group(`Well ${n}`, `Well ${n}`, { LSD: `0${n}-14-039-27W4` }, disabled);
  group.analog('Tubing Pressure', 'tubing pressure', 'kPa', 14000, {
    AlarmHi: 11000,
    PriorityHi: 2,
    AlarmHiHi: 12500,
    PriorityHiHi: 1,
  });
  group.analog('Casing Pressure', 'casing pressure', 'kPa', 14000, { AlarmHi: 11000, PriorityHi: 2 });
  group.analog('Flowline Temperature', 'flowline temperature', '°C', 120);
  group.setpoint('Choke Setpoint', 'choke opening', '%', 100);
  group.command('Divert To Test', 'routing', 'Group', 'Test');
  return valve(group, 'Safety Valve', `Well ${n} safety valve`);
}

function testSeparator(pad: Branch): void {
  const separator = pad.group('Test Separator', 'Test separator', { Area: 'Well Testing' });
  const time = (name: string): Reference => separator.reading(name, name.toLowerCase(), {}, 'Discrete');
  const EndTime = time('End Time');
  const columns: [string, Reference, string][] = [
    [
      'Gas (e³m³)',
      separator.reading('Gas Volume', 'gas volume of the last test', { Units: 'e³m³', EquipmentType: 'Flow Meter' }),
      '<FFFFF2B3>',
    ],
    [
      'Pressure (kPa)',
      separator.analog('Pressure', 'vessel pressure', 'kPa', 3500, { AlarmHi: 2800, PriorityHi: 2 }),
      '<FFD6E8FF>',
    ],
    ['Temperature (°C)', separator.analog('Temperature', 'vessel temperature', '°C', 120), '<FFFFDCD2>'],
  ];
  const sources = Object.fromEntries<Scalar>(
    columns.flatMap<readonly [string, Scalar]>(
      ([title, source, colour], index) =>
        [
          [`Title${index + 1}`, title],
          [`Source${index + 1}`, source],
          [`Color${index + 1}`, colour],
        ] as const,
    ),
  );
  separator
    .under('Gas Computer', 'FlowComputer', { Description: '14-039-27W4', NotificationArea: 'Well Pad' })
    .add('Run 1', 'MeterRun', { Description: 'Test gas meter run', RunNumber: 1 });
  separator.add('Production Test', 'WellTest', {
    Description: 'Records each completed well test',
    Trigger: EndTime,
    WriteDelay: 15,
    TimeZone: 'America/Edmonton',
    TimeFormat: 'HHMM',
    StartTime: time('Start Time'),
    StartDate: time('Start Date'),
    EndTime,
    EndDate: time('End Date'),
    DurationEditable: true,
    ...sources,
    Editable1: true,
    WellID: separator.reading('Well On Test', 'number of the well on test', {}, 'Discrete'),
    WellLSD: separator.io('LSD On Test', 'location of the well on test', 'String', {}),
    Privilege: PRIVILEGE.review,
    ManualBSW: true,
    TotalVolume: separator.reading('Liquid Volume', 'liquid volume of the last test', {
      Units: 'm³',
      EquipmentType: 'Flow Meter',
    }),
    BSWColor: '<FFD9F2D9>',
  });
}

export function addWellPad(root: Branch): void {
  const pad = root.site(
    'Well Pad 14',
    'Well pad 14',
    { Area: 'Well Pad', Stn: '14', Latitude: '52.351', Longitude: '-113.774' },
    PRIVILEGE.wells,
  );
  const gas = pad.alarm('Gas Detected', 'gas detector', 1);
  pad.analog('Battery Voltage', 'battery voltage', 'V', 30, { AlarmLo: 22.5, PriorityLo: 3 });
  const beacon = pad.command('Beacon', 'warning beacon', 'Off', 'On');
  const safetyValves = [1, 2, 3, 4].map((n) => well(pad, n));
  // Drilled, but not tied in yet.
  well(pad, 5, true);
  testSeparator(pad);
  pad.multiWrite(
    'Shut In Pad',
    'Closes every safety valve and lights the beacon',
    [...safetyValves.map((command) => [command, 0] as const), [beacon, 1]],
    { Trigger: gas },
  );
}
