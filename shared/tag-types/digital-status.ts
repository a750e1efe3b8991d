import {
  DISPLAY_ORDER,
  HISTORIAN,
  IO_DEVICE,
  QUALITY_TAB,
  flag,
  pairedTab,
  priority,
  secondsField,
  tab,
  text,
  whole,
} from './common';
import type { TagType } from './tag-type';

export const digitalStatus: TagType = {
  name: 'DigitalStatus',
  label: 'Digital Status',
  summary: 'Reads one or two bits, with logging and an alarm. An older type.',
  kinds: ['Numeric'],
  tabs: [
    tab(
      'I/O',
      IO_DEVICE,
      text('Address', 'Address'),
      text('AddressBit1', 'Address of bit 1'),
      secondsField('ScanRate', 'Scan interval'),
      flag('Invert', 'Invert the value'),
    ),
    QUALITY_TAB,
    tab('Logging', HISTORIAN),
    pairedTab(
      'Alarms',
      whole('AlarmState', 'Alarm in state', 0, 3),
      priority('AlarmPriority', 'Alarm priority'),
      secondsField('OnDelay', 'On delay'),
    ),
    pairedTab(
      'Display',
      ...[0, 1, 2, 3].map((state) => text(`Label${state}`, `Label of state ${state}`)),
      DISPLAY_ORDER,
    ),
  ],
};
