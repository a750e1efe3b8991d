import type { Params } from '../model/values';
import { optionsOf } from '../fields/field';
import { choice, flag, ofText, privilegeField, secondsField, source, text, whole } from './common';
import type { FieldGroup, TagType } from './tag-type';

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

function schedule(side: 'On' | 'Off'): FieldGroup[] {
  const isScheduled = (params: Params): boolean => params[`${side}Time`] !== undefined;
  const refuse = ofText((time) =>
    /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/.test(time)
      ? undefined
      : 'Write the time as HH:MM or HH:MM:SS, on a 24-hour clock.',
  );
  return [
    {
      title: 'Schedule',
      paired: true,
      help: "It follows the server's clock, with daylight saving.",
      fields: [
        { ...text(`${side}Time`, `${side} at`), placeholder: 'HH:MM', refuse },
        {
          ...whole(`${side}Every`, `${side} again every`, 0),
          when: isScheduled,
          help: 'With 0 it comes once on each ticked day.',
        },
        {
          ...choice(`${side}Unit`, `${side} repeat unit`, optionsOf('Seconds', 'Minutes', 'Hours', 'Days', 'Months')),
          when: isScheduled,
        },
      ],
    },
    {
      paired: true,
      fields: WEEKDAYS.map((day) => ({
        ...flag(`${side}${day}`, `${side} ${day}`, true),
        when: (params: Params) => isScheduled(params) && params[`${side}Unit`] !== 'Months',
      })),
    },
  ];
}

export const trigger: TagType = {
  name: 'Trigger',
  label: 'Trigger',
  summary: 'Goes to 1 by a schedule, an expression or an operator, and back to 0.',
  kinds: ['Numeric'],
  tabs: [
    {
      title: 'On Conditions',
      groups: [
        {
          fields: [
            source('Enable', 'Enable'),
            source('OnCondition', 'On when'),
            privilegeField('Privilege', 'An operator needs it to set this trigger.'),
          ],
        },
        ...schedule('On'),
      ],
    },
    {
      title: 'Off Conditions',
      groups: [
        { fields: [secondsField('OffDelay', 'Off after'), source('OffCondition', 'Off when')] },
        ...schedule('Off'),
      ],
    },
  ],
  warnings({
    node: {
      tag: { params },
    },
  }) {
    const hasAny = (...keys: string[]): boolean => keys.some((key) => params[key] !== undefined);
    return [
      ...(hasAny('OffDelay', 'OffCondition', 'OffTime')
        ? []
        : ['Nothing turns this trigger off, so it can fire only once.']),
      ...['On', 'Off']
        .filter((side) => Number(params[`${side}Every`]) > 0 && !hasAny(`${side}Unit`))
        .map((side) => `Choose the unit in which the ${side.toLowerCase()} schedule repeats.`),
    ];
  },
};
