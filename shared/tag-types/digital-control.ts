import {
  ADDRESS,
  DISPLAY_ORDER,
  INVERT,
  IO_DEVICE,
  QUESTIONABLE,
  WRITE_PRIVILEGE,
  pairedTab,
  secondsField,
  stateLabel,
  tab,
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
      ADDRESS,
      secondsField('PulseDuration', 'Pulse duration', 'Leave it empty for an output that holds its value.'),
      INVERT,
      WRITE_PRIVILEGE,
      QUESTIONABLE,
    ),
    pairedTab('Display', stateLabel(0), stateLabel(1), DISPLAY_ORDER),
  ],
};
