import type { EditField } from '../fields/field';
import { missing, pairedTab, secondsField, whole } from './common';
import type { TagType } from './tag-type';

const tone = (key: string, label: string): EditField => ({ ...whole(key, label, 0), suffix: 'Hz' });

export const alarmPriority: TagType = {
  name: 'AlarmPriority',
  label: 'Alarm Priority',
  summary: 'Gives one priority of alarm its colour and sound.',
  tabs: [
    pairedTab(
      'Priority',
      { ...whole('Priority', 'Priority number', 0), help: '0 is an event, which is only logged.' },
      { kind: 'colour', key: 'Color', label: 'Colour' },
    ),
    pairedTab(
      'Sound',
      tone('Tone1', 'First tone'),
      tone('Tone2', 'Second tone'),
      secondsField('ToneLength', 'Length of each tone'),
      { ...whole('Repeats', 'Repeats', 0), placeholder: 'Unlimited', help: '0 is silent.' },
    ),
  ],
  warnings: ({ node }) =>
    missing(node.tag.params, { Priority: 'Set the number of the priority that this tag describes.' }),
};
