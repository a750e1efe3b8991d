import type { Params } from '../model/values';
import { optionsOf } from '../fields/field';
import {
  choice,
  flag,
  missing,
  nearestField,
  number,
  pairedTab,
  priority,
  secondsField,
  source,
  tab,
  text,
} from './common';
import type { TagType } from './tag-type';

const ON_CHANGE = 'On change';
const hasSetpoint = (params: Params): boolean => params.Function !== ON_CHANGE;

export const alarm: TagType = {
  name: 'Alarm',
  label: 'Alarm',
  summary: 'Raises an alarm when a value meets a condition. Its own value is 1 while the alarm is active.',
  kinds: ['Numeric'],
  tabs: [
    pairedTab(
      'Trigger',
      { ...nearestField('TriggeredBy', 'Triggered by', 'Numeric'), help: 'For an expression, use the ƒx button.' },
      choice(
        'Function',
        'Function',
        optionsOf(ON_CHANGE, '==', '!=', '<', '<=', '>', '>=', 'AND', 'OR', 'XOR', 'NAND', 'NOR'),
      ),
      { ...source('Setpoint', 'Setpoint'), startAs: 'constant', constant: { type: 'double' }, when: hasSetpoint },
      { ...number('Deadband', 'Deadband', hasSetpoint), low: 0, help: 'It only delays clearing.' },
      text('Units', 'Units'),
      secondsField('OnDelay', 'On delay'),
      secondsField('OffDelay', 'Off delay'),
    ),
    tab(
      'Actions',
      priority('Priority', 'Priority'),
      secondsField(
        'RearmDelay',
        'Rearm delay',
        'After this, an acknowledged alarm that is still active is unacknowledged again.',
      ),
      {
        ...flag('Trip', 'Trip alarm', false),
        when: hasSetpoint,
        help: 'It is never listed as active. An on-change alarm is always a trip.',
      },
      flag('Disable', 'Disable the alarm', false),
      {
        ...nearestField('Database', 'Alarm database', 'AlarmDatabase'),
        placeholder: 'The nearest, or else System Alarm DB',
        help: 'Changing the database cuts off the earlier history.',
      },
    ),
  ],
  warnings: ({
    node: {
      tag: { params },
    },
  }) =>
    missing(params, {
      Function: 'Choose a function.',
      Priority: 'Choose a priority.',
      ...(hasSetpoint(params) && { Setpoint: 'This function needs a setpoint.' }),
    }),
};
