import type { TagType } from './tag-type';

export const context: TagType = {
  name: 'ContextTag',
  label: 'Context',
  summary: 'Groups the tags of a site or a piece of equipment, and holds custom properties.',
  tabs: [],
  propertiesTab: 'Settings',
};
