import type { Reference, Row } from '../../shared/model/values';
import type { Branch } from './builder';

/** The custom type and the module that the sample's source files declare. */
export const SOURCE_FILES = {
  'AppRoot.SRC': [
    '[',
    '  [ (POINTS) { Tag types }',
    '    RainGauge Module "RainGauge.SRC";',
    '  ]',
    '  [ (PLUGINS) { Modules for Script tags }',
    '    Smoothing Module "Smoothing.SRC";',
    '  ]',
    ']',
  ],
  'RainGauge.SRC': [
    '{ A tipping-bucket rain gauge }',
    '(',
    '  Name        <:TagField("SQL_VARCHAR(255)", "Name", 0):>;',
    '  Area        <:TagField("SQL_VARCHAR(255)", "Area", 1):>;',
    '  Description <:TagField("SQL_PHRASEID", "Description", 2):>;',
    '  HelpKey     <:TagField("SQL_VARCHAR(255)", "Help Key", 3):>;',
    '  TipSize     <:TagField("SQL_DOUBLE", "Millimetres per tip", 4):>;',
    '  ResetHour   <:TagField("SQL_SMALLINT", "Hour of the daily reset", 5):>;',
    ')',
  ],
};

/** Call-out, history and styles, which serve the whole application. */
export function addServices(root: Branch): void {
  const services = root.group('Services', 'Application services', { Area: 'System' });
  services.add('Plant Historian', 'Historian', { Description: 'Keeps the process history' });
  services.add('Critical Priority', 'AlarmPriority', {
    Description: 'Look and sound of priority 1',
    Priority: 1,
    Color: '<FFFF0000>',
    Tone1: 2000,
    Tone2: 1000,
    ToneLength: 0.5,
  });
  services.add('Plant Style', 'StyleSettings', {
    Description: 'Colours and labels',
    P_OffColor: '<FF808080>',
    P_OnColor: '<FF2E9E4F>',
    Equipment: [{ Type: 'Pump', OffLabel: 'Stopped', OnLabel: 'Running' }],
  });
  services.add('Dial-out Modem', 'Modem', { Description: 'Makes the alarm calls', Area: '' });

  const shift = (name: string, OnTime: string, contacts: Row[]): void => {
    const Trigger = services.add(`${name} Shift`, 'Trigger', {
      Description: `Begins the ${name.toLowerCase()} shift`,
      OnTime,
      OnEvery: 1,
      OnUnit: 'Days',
      OffDelay: 30,
    });
    services.add(`${name} Roster`, 'Roster', {
      Description: `Who is called during the ${name.toLowerCase()}`,
      Area: 'Default',
      Trigger,
      Contacts: contacts,
    });
  };
  shift('Day', '07:00', [
    { Method: 'Email', Description: 'Control room', Email: 'control.room@example.com', Continue: true },
    { Method: 'Voice', Description: 'Duty operator', Phone: '4035550100', User: 'Water:Operator' },
  ]);
  shift('Night', '19:00', [
    { Method: 'SMS text', Description: 'Duty operator', Phone: '4035550100', User: 'Water:Operator', Continue: true },
    { Method: 'Pager', Description: 'Standby electrician', Phone: '4035550120', PIN: '2041' },
    {
      Method: 'Email',
      Description: 'Remote supervisor',
      Email: '"Supervisor" <supervisor@example.com>:supervisor@example.org',
      TimeZone: 'America/Vancouver',
    },
    { Method: 'Voice', Description: 'Relief operator', Phone: '4035550130', DoNotContact: true },
  ]);
}

/** An old RTU on a radio, configured with VTScada's older tag types. */
export function addWeir(water: Branch): void {
  const weir = water.group('Weir', 'River weir', { Area: 'Intake' });
  weir.add('Radio', 'SerialPort', {
    Description: 'Radio to the weir',
    PortNumber: 3,
    BaudRate: 1200,
    DataBits: 8,
    StopBits: 1,
    Parity: 'None',
  });
  weir.add('RTU', 'GenericDriver', { Description: 'Weir RTU', Protocol: 'DF1', Station: '7' });
  const range = { UnscaledMin: 0, UnscaledMax: 4095, ScaledMin: 0 };
  const [upstream, downstream] = ['Upstream', 'Downstream'].map((side, index) =>
    weir.add(`${side} Level`, 'AnalogStatus', {
      Description: `River level ${side.toLowerCase()} of the weir`,
      Address: `N7:${index}`,
      ScanRate: 60,
      ...range,
      ScaledMax: 5,
      Units: 'm',
      ManualValue: index === 0 ? '3.5' : '2.25',
    }),
  ) as [Reference, Reference];
  weir.add('Ice Heater On', 'DigitalStatus', {
    Description: 'Weir gate heater',
    Address: 'B3:0/0',
    Label0: 'Off',
    Label1: 'On',
  });
  weir.add('Ice Heater Command', 'DigitalControl', {
    Description: 'Weir gate heater command',
    Address: 'B3:1/0',
    Label0: 'Off',
    Label1: 'On',
    StartCondition: { expr: '(Month(Today()) >= 11) || (Month(Today()) <= 3)' },
  });
  weir.add('Crest Setpoint', 'AnalogControl', {
    Description: 'Weir crest height',
    Address: 'N7:10',
    ...range,
    ScaledMax: 2,
    Units: 'm',
  });
  const head = weir.add('Head', 'Function', {
    Description: 'Difference in level across the weir',
    OpCode: '-',
    Parameter1: upstream,
    Parameter2: downstream,
  });
  weir.add('Head Logger', 'Logger', { Description: 'Logs the head', Input: head, Interval: 900 });
  weir.add('Smoothed Head', 'Script', {
    Description: 'The head without the waves',
    InTagScope: head,
    LaunchedModule: 'Smoothing',
  });
  weir.add('Rainfall', 'RainGauge', { Description: 'Rain at the weir', TipSize: 0.2, ResetHour: 6 });
  const alarms = weir.under('River Alarms', 'AlarmDatabase', { Description: 'Alarms of the river works' });
  alarms.add('High Head', 'Alarm', {
    Description: 'The weir is blocked',
    TriggeredBy: head,
    Function: '>=',
    Setpoint: 1.8,
    Deadband: 0.1,
    OnDelay: 120,
    Priority: 2,
  });
}
