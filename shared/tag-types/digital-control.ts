import {
  DISPLAY_ORDER,
  IO_DEVICE,
  QUESTIONABLE,
  WRITE_PRIVILEGE,
  flag,
  pairedTab,
  secondsField,
  tab,
  text,
} from './common';
import type { TagType } from './tag-type';

export const digitalControl: TagType = {
  name: 'DigitalControl',
  label: 'Digital Control',
  summary: 'Writes a bit to a device, held or pulsed. An older type.',
  kinds: ['Numeric'],
  tabs: [
    tab(
      'I/O',
      IO_DEVICE,
      text('Address', 'Address'),
      secondsField('PulseDuration', 'Pulse duration', 'Leave it empty for an output that holds its value.'),
      flag('Invert', 'Invert the value'),
      WRITE_PRIVILEGE,
      QUESTIONABLE,
    ),
    pairedTab('Display', text('Label0', 'Label of state 0'), text('Label1', 'Label of state 1'), DISPLAY_ORDER),
  ],
};
