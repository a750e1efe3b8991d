import {
  ADDRESS,
  DISPLAY_ORDER,
  IO_DEVICE,
  QUESTIONABLE,
  WRITE_PRIVILEGE,
  scalingTab,
  scalingWarnings,
  tab,
} from './common';
import type { TagType } from './tag-type';

export const analogControl: TagType = {
  name: 'AnalogControl',
  label: 'Analog Control',
  summary: 'Writes an analog value to a device. An older type.',
  kinds: ['Numeric'],
  tabs: [tab('I/O', IO_DEVICE, ADDRESS, WRITE_PRIVILEGE, QUESTIONABLE), scalingTab(), tab('Display', DISPLAY_ORDER)],
  warnings: ({ node }) => scalingWarnings(node.tag.params),
};
