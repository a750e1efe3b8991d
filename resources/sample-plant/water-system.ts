import type { Reference } from '../../shared/model/values';
import { PRIVILEGE, valve, type Branch } from './builder';
import { addPressurePoints } from './pressure-points';
import { addWeir } from './services';

interface Pump {
  readonly run: Reference;
  readonly speed: Reference;
}

function pumps(site: Branch, place: string, count: number): Pump[] {
  return Array.from({ length: count }, (_, index) => {
    const pump = site.group(`Pump ${index + 1}`, `${place} pump ${index + 1}`);
    pump.status('Running', 'running', 'Stopped', 'Running', { EquipmentType: 'Pump', EnableLogging: true });
    pump.status('In Auto', 'selector', 'Hand', 'Auto');
    pump.alarm('Fault', 'drive fault', 2);
    pump.analog('Current', 'motor current', 'A', 120, { AlarmHi: 96, PriorityHi: 3, AlarmDeadband: 2 });
    pump.analog('Speed', 'speed', 'Hz', 60);
    pump.reading('Run Hours', 'run time', { Units: 'h' });
    pump.command('Fault Reset', 'fault reset', 'Idle', 'Reset', { PulseDuration: 1 });
    return {
      run: pump.command('Run Command', 'run command', 'Stop', 'Run'),
      speed: pump.setpoint('Speed Setpoint', 'speed setpoint', 'Hz', 60),
    };
  });
}

function building(site: Branch): void {
  site.alarm('Power Failure', 'mains failure', 1);
  site.alarm('Intrusion', 'door alarm', 2);
  site.analog('Room Temperature', 'room temperature', '°C', 50, { AlarmLo: 5, PriorityLo: 2 });
}

const stops = (all: readonly Pump[]): [Reference, number][] => all.map(({ run }) => [run, 0]);
const levelAlarms = (
  AlarmLoLo: number,
  AlarmLo: number,
  AlarmHi: number,
  AlarmHiHi: number,
): Record<string, number | string> => ({
  EquipmentType: 'Tank',
  ...{
    AlarmLoLo,
    AlarmLo,
    AlarmHi,
    AlarmHiHi,
    PriorityLoLo: 1,
    PriorityLo: 3,
    PriorityHi: 3,
    PriorityHiHi: 1,
    AlarmDeadband: 0.1,
  },
});

function intake(water: Branch): Reference {
  const site = water.site('River Intake', 'River intake', {
    Area: 'Intake',
    Stn: '1',
    Latitude: '52.268',
    Longitude: '-113.811',
  });
  building(site);
  site.analog('Wet Well Level', 'wet well level', 'm', 6, levelAlarms(0.6, 1.2, 5.2, 5.7));
  site.analog('Raw Flow', 'raw water flow', 'L/s', 250, { EquipmentType: 'Flow Meter' });
  site.analog('Raw Turbidity', 'raw water turbidity', 'NTU', 1000, {
    EquipmentType: 'Analyser',
    AlarmHi: 400,
    PriorityHi: 2,
  });
  const lift = pumps(site, 'Intake', 3);
  const gate = valve(site, 'Inlet Gate', 'Intake gate');
  return site.multiWrite(
    'Intake Shutdown',
    'Stops the intake pumps, then closes the gate',
    [...stops(lift), [gate, 0]],
    { Trigger: { expr: '[Wet Well Level] <= 0.6' } },
  );
}

function treatment(water: Branch, intakeShutdown: Reference): Reference {
  const site = water.site('Treatment Plant', 'Treatment plant', {
    Area: 'Treatment',
    Stn: '2',
    Latitude: '52.274',
    Longitude: '-113.802',
  });
  building(site);
  const filterInlets = [1, 2, 3].map((n) => {
    const filter = site.group(`Filter ${n}`, `Filter ${n}`);
    filter.analog('Head Loss', 'head loss', 'kPa', 40, { AlarmHi: 24, PriorityHi: 3 });
    filter.analog('Turbidity', 'effluent turbidity', 'NTU', 2, {
      EquipmentType: 'Analyser',
      AlarmHi: 0.3,
      PriorityHi: 2,
      AlarmHiHi: 1,
      PriorityHiHi: 1,
      Decimals: 2,
    });
    filter.analog('Flow', 'effluent flow', 'L/s', 90, { EquipmentType: 'Flow Meter' });
    const [inlet, outlet, wash] = ['Inlet', 'Outlet', 'Backwash'].map((role) =>
      valve(filter, `${role} Valve`, `Filter ${n} ${role.toLowerCase()} valve`),
    ) as [Reference, Reference, Reference];
    filter.multiWrite('Begin Backwash', `Isolates filter ${n} and opens its backwash valve`, [
      [inlet, 0],
      [outlet, 0],
      [wash, 1],
    ]);
    return inlet;
  });
  const chemicals = site.group('Chlorine Room', 'Chlorine room', { Area: 'Chemicals' });
  chemicals.analog('Residual', 'free chlorine residual', 'mg/L', 5, {
    EquipmentType: 'Analyser',
    AlarmLo: 0.5,
    PriorityLo: 1,
    AlarmHi: 3,
    PriorityHi: 2,
    Decimals: 2,
  });
  chemicals.analog('Day Tank Level', 'day tank level', '%', 100, { EquipmentType: 'Tank', AlarmLo: 20, PriorityLo: 3 });
  chemicals.setpoint('Dose Setpoint', 'dose setpoint', 'mg/L', 5);
  const leak = chemicals.alarm('Gas Leak', 'gas detector', 1);
  const dosing = chemicals.command('Dosing Command', 'dosing pump command', 'Stop', 'Run');
  const clearwell = site.analog('Clearwell Level', 'clearwell level', 'm', 5, levelAlarms(0.8, 1.5, 4.5, 4.8));
  site.calculation('Filtered Flow', 'total filtered flow', '[Filter 1\\Flow] + [Filter 2\\Flow] + [Filter 3\\Flow]', {
    Units: 'L/s',
    EnableLogging: true,
  });
  const message = site.io('Operator Message', 'banner for the duty operator', 'String', {});
  const highLift = pumps(site, 'High-lift', 3);
  site.multiWrite(
    'Emergency Shutdown',
    'Stops the plant and then the intake',
    [
      ...stops(highLift),
      [dosing, 0],
      ...filterInlets.map((inlet) => [inlet, 0] as const),
      [message, 'Emergency shutdown: call the duty operator'],
      [intakeShutdown, 1],
    ],
    { Trigger: leak },
  );
  return clearwell;
}

function booster(water: Branch, side: string, Stn: string): Reference {
  const site = water.site(`${side} Booster`, `${side} booster`, { Area: `${side} Zone`, Stn });
  building(site);
  site.analog('Suction Pressure', 'suction pressure', 'kPa', 700, { AlarmLo: 140, PriorityLo: 2 });
  site.analog('Discharge Pressure', 'discharge pressure', 'kPa', 1000, { AlarmHi: 760, PriorityHi: 2 });
  site.analog('Flow', 'discharge flow', 'L/s', 120, { EquipmentType: 'Flow Meter' });
  const nightSpeed = site.io('Night Speed', 'pump speed at night', 'Analog', {
    Units: 'Hz',
    ScaledMin: 0,
    ScaledMax: 60,
  });
  const all = pumps(site, `${side} booster`, 2);
  site.multiWrite(
    'Night Mode',
    'Slows the pumps at 23:00',
    all.map(({ speed }) => [speed, nightSpeed]),
    { Trigger: { expr: 'Now(60) >= 82800' }, LogAutomatic: false },
  );
  const reservoir = site.group('Reservoir', `${side} reservoir`);
  reservoir.alarm('Hatch Open', 'hatch switch', 2);
  valve(reservoir, 'Fill Valve', `${side} reservoir fill valve`);
  return reservoir.analog('Level', 'level', 'm', 8, levelAlarms(1.5, 2.5, 7.2, 7.6));
}

export function addWaterSystem(root: Branch): void {
  const water = root.group('Water', 'Water system');
  const levels = [treatment(water, intake(water)), booster(water, 'North', '3'), booster(water, 'South', '4')];
  addWeir(water);
  addPressurePoints(water);
  const reports = water.group('Reporting', 'Views for reporting tools', { Area: 'System' });
  const view = { Privilege: PRIVILEGE.reports, TPPAverage: true, TPPMinimum: true, TPPMaximum: true };
  reports.add('Storage View', 'SQLView', {
    ...view,
    Description: 'Clearwell and reservoir levels',
    ViewName: 'Storage Levels',
    Tags: levels.map((Tag) => ({ Tag })),
  });
  reports.add('Compliance View', 'SQLView', {
    ...view,
    Description: 'Analyser readings for the monthly report',
    ViewName: 'Water Quality',
    AttributeManualData: true,
    TPPBitwiseOR: true,
    Queries: [{ Name: 'Water\\*', EquipmentType: 'Analyser' }],
  });
  reports.add('Pump View', 'SQLView', {
    Description: 'Pump starts and run time',
    ViewName: 'Pump Activity',
    TPPZToNZCount: true,
    TPPNonZeroTime: true,
    Queries: [{ EquipmentType: 'Pump' }],
  });
}
