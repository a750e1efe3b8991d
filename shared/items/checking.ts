import { text } from '../tag-types/common';
import type { ItemType } from './item-type';

export const waiver: ItemType = {
  name: 'Waiver',
  label: 'Waiver',
  namedBy: 'Tag',
  fields: [
    { kind: 'tag', key: 'Tag', label: 'Tag' },
    text('Rule', 'Rule'),
    text('Field', 'Field'),
    text('Problem', 'Problem'),
    text('Reason', 'Reason'),
    text('User', 'Waived by'),
    text('Time', 'Waived at'),
  ],
};

export const ruleGrade: ItemType = {
  name: 'RuleGrade',
  label: 'Rule',
  namedBy: 'Rule',
  fields: [text('Rule', 'Rule'), text('Grade', 'Grade')],
};
