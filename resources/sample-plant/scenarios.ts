import type { Expectation, Scenario, ScenarioStep } from '../../shared/rehearsal/scenario';

const PLANT = 'Water\\Treatment Plant';
const INTAKE = 'Water\\River Intake';
const NORTH = 'Water\\North Booster';
const SEPARATOR = 'Well Pad 14\\Test Separator';

/** The steps name tags in full here, and by ID in the project. */
export function sampleScenarios(id: (fullName: string) => string): Scenario[] {
  const set = (name: string, value: number | string): ScenarioStep => ({ do: 'set', tag: id(name), value });
  const wait = (seconds: number): ScenarioStep => ({ do: 'wait', seconds });
  const expect = (name: string, value: Expectation['value'], of: Expectation['of'] = 'value'): ScenarioStep => ({
    do: 'expect',
    tag: id(name),
    of,
    value,
  });
  const scenario = (name: string, description: string, start: string, steps: ScenarioStep[]): Scenario => ({
    id: name,
    description,
    start: new Date(`${start}-07:00`).toISOString(),
    zone: 'America/Edmonton',
    atRest: true,
    steps,
  });
  const running = [
    `${PLANT}\\Pump 1\\Run Command`,
    `${PLANT}\\Chlorine Room\\Dosing Command`,
    `${INTAKE}\\Pump 1\\Run Command`,
  ];

  return [
    scenario(
      'Emergency shutdown with a failed sensor',
      'With the wet well’s level sensor dead, the intake cannot stop itself. A gas leak must still stop both sites.',
      '2026-01-05T10:00',
      [
        ...running.map((name) => set(name, 1)),
        { do: 'fault', tag: id(`${INTAKE}\\Wet Well Level`), fault: 'invalid' },
        set(`${INTAKE}\\Wet Well Level`, 0.2),
        expect(`${INTAKE}\\Pump 1\\Run Command`, 1),
        set(`${PLANT}\\Chlorine Room\\Gas Leak`, 1),
        ...running.map((name) => expect(name, 0)),
        wait(160),
        expect(`${PLANT}\\Chlorine Room\\Gas Leak`, 'active and unacknowledged', 'alarm'),
        expect(`${PLANT}\\Chlorine Room\\Gas Leak`, 'Control room, Duty operator', 'contacts'),
      ],
    ),
    scenario(
      'Night mode without a speed',
      'At 23:00 the north booster slows down. The south one has no night speed set, so its rows are skipped.',
      '2026-01-05T22:55',
      [
        set(`${NORTH}\\Night Speed`, 42),
        set('Water\\South Booster\\Pump 1\\Speed Setpoint', 55),
        wait(300),
        expect(`${NORTH}\\Pump 1\\Speed Setpoint`, 42),
        expect('Water\\South Booster\\Pump 1\\Speed Setpoint', 55),
      ],
    ),
    scenario(
      'Controller lost at night',
      'A failed driver makes its inputs Invalid, and raises none of their alarms. Once it is back, the night roster hears of the power failure.',
      '2026-01-06T02:00',
      [
        { do: 'fault', tag: id(`${NORTH}\\PLC`), fault: 'failed' },
        set(`${NORTH}\\Power Failure`, 1),
        wait(600),
        expect(`${NORTH}\\Reservoir\\Level`, null),
        expect(`${NORTH}\\Power Failure`, 'Nobody', 'contacts'),
        { do: 'fault', tag: id(`${NORTH}\\PLC`), fault: null },
        wait(600),
        expect(`${NORTH}\\Power Failure`, 'Duty operator, Standby electrician', 'contacts'),
      ],
    ),
    scenario(
      'Well test across New Year',
      'A test from 18:00 on 31 December to 06:00 on 1 January is recorded once its write delay has passed.',
      '2026-01-01T06:01',
      [
        ...Object.entries({
          'Well On Test': 2,
          'LSD On Test': '02-14-039-27W4',
          'Gas Volume': 8.4,
          'Liquid Volume': 12.5,
          'Start Time': 1800,
          'Start Date': 1231,
          'End Time': 600,
          'End Date': 101,
        }).map(([name, value]) => set(`${SEPARATOR}\\${name}`, value)),
        wait(14),
        expect(`${SEPARATOR}\\Production Test`, 0, 'tests'),
        wait(1),
        expect(`${SEPARATOR}\\Production Test`, 1, 'tests'),
      ],
    ),
  ];
}
