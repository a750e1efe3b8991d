import { fieldsOf } from '../../tag-types';
import { found, type Rule } from '../rule';

export const wellTimes: Rule = {
  id: 'well-times',
  title: 'A Well Test without its trigger or times',
  why: 'No test is recorded, or none can be placed in time.',
  grade: 'error',
  types: ['WellTest'],
  check: ({ tag }) =>
    ['Trigger', 'TimeFormat', 'StartTime', 'EndTime'].flatMap((key) =>
      found(key, tag.params[key] === undefined && `${fieldsOf(tag.type).get(key)?.label} is not set.`),
    ),
};
