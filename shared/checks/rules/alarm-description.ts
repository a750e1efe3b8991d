import { plainText } from '../../model/values';
import { alarmsOf } from '../../rehearsal/alarms/definitions';
import { found, type Rule } from '../rule';

export const alarmDescription: Rule = {
  id: 'alarm-description',
  title: 'An alarmed tag with no description',
  why: 'A call-out names an alarm by its description.',
  grade: 'warning',
  check: (node) =>
    found(
      'Description',
      plainText(node.tag.params.Description).trim() === '' &&
        alarmsOf(node).length > 0 &&
        'This tag has an alarm but no description.',
    ),
};
