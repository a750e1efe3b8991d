import type { TagType } from './tag-type';

export const historian: TagType = {
  name: 'Historian',
  label: 'Historian',
  summary: 'Writes logged data to storage. Its other options are application properties.',
  tabs: [],
  propertiesTab: 'Parameters',
};
