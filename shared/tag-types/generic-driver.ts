import { PORT, tab, text } from './common';
import type { TagType } from './tag-type';

export const genericDriver: TagType = {
  name: 'GenericDriver',
  label: 'Generic Driver',
  summary: 'Stands for a driver of any other protocol, so that I/O can link to it.',
  kinds: ['Driver'],
  tabs: [tab('Communication', PORT, text('Protocol', 'Protocol'), text('Station', 'Station address'))],
  propertiesTab: 'Parameters',
};
