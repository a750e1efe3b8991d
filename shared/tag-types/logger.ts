import { HISTORIAN, nearestField, secondsField, source, tab } from './common';
import type { TagType } from './tag-type';

export const logger: TagType = {
  name: 'Logger',
  label: 'Logger',
  summary: 'Decides when a tag without logging of its own is recorded.',
  tabs: [
    tab(
      'Logging',
      nearestField('Input', 'Tag to log', 'Numeric'),
      HISTORIAN,
      secondsField('Interval', 'Interval'),
      source('Enable', 'Log only while'),
    ),
  ],
};
