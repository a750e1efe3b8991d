import {
  ADDRESS,
  DISPLAY_ORDER,
  HISTORIAN,
  IO_DEVICE,
  QUALITY_TAB,
  SCAN_INTERVAL,
  flag,
  number,
  pairedTab,
  priority,
  scalingTab,
  scalingWarnings,
  setpointWarnings,
  tab,
  text,
} from './common';
import type { TagType } from './tag-type';

export const analogStatus: TagType = {
  name: 'AnalogStatus',
  label: 'Analog Status',
  summary: 'Reads an analog value, with logging and two alarms. An older type.',
  kinds: ['Numeric'],
  tabs: [
    tab('I/O', IO_DEVICE, ADDRESS, SCAN_INTERVAL),
    scalingTab(),
    QUALITY_TAB,
    tab('Logging', HISTORIAN, { ...number('Threshold', 'Logging deadband'), low: 0 }),
    pairedTab(
      'Alarms',
      number('AlarmHi', 'High setpoint'),
      priority('PriorityHi', 'High priority'),
      number('AlarmLo', 'Low setpoint'),
      priority('PriorityLo', 'Low priority'),
      flag('InhibitHi', 'Disable the high alarm'),
      flag('InhibitLo', 'Disable the low alarm'),
      text('AlarmSound', 'Sound'),
    ),
    tab('Display', DISPLAY_ORDER),
  ],
  warnings: ({ node: { tag } }) => [
    ...scalingWarnings(tag.params),
    ...setpointWarnings(tag.params, ['AlarmLo', 'AlarmHi']),
  ],
};
