import {
  ADDRESS,
  DISPLAY_ORDER,
  HISTORIAN,
  INVERT,
  IO_DEVICE,
  QUALITY_TAB,
  SCAN_INTERVAL,
  pairedTab,
  priority,
  secondsField,
  stateLabel,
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
    tab('I/O', IO_DEVICE, ADDRESS, text('AddressBit1', 'Address of bit 1'), SCAN_INTERVAL, INVERT),
    QUALITY_TAB,
    tab('Logging', HISTORIAN),
    pairedTab(
      'Alarms',
      whole('AlarmState', 'Alarm in state', 0, 3),
      priority('AlarmPriority', 'Alarm priority'),
      secondsField('OnDelay', 'On delay'),
    ),
    pairedTab('Display', ...[0, 1, 2, 3].map((state) => stateLabel(state)), DISPLAY_ORDER),
  ],
};
