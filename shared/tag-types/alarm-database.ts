import { HISTORIAN, tab } from './common';
import type { TagType } from './tag-type';

export const alarmDatabase: TagType = {
  name: 'AlarmDatabase',
  label: 'Alarm Database',
  summary: 'Holds the alarms beneath it. A roster beneath it calls out only those.',
  tabs: [
    tab('Historian', {
      ...HISTORIAN,
      placeholder: 'System Alarm Historian',
      help: 'Do not use the historian that records process values.',
    }),
  ],
  propertiesTab: 'Settings',
};
