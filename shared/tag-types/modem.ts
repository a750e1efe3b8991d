import type { TagType } from './tag-type';

export const modem: TagType = {
  name: 'Modem',
  label: 'Modem',
  summary: 'A modem, as for calling out alarms. For that its area must be blank.',
  initial: { Area: '' },
  tabs: [],
  propertiesTab: 'Parameters',
  warnings: ({ node }) =>
    node.area === '' ? [] : ['Alarm notification needs the area of a Modem to be blank. Blank it on the ID tab.'],
};
