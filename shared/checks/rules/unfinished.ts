import { typeOf } from '../../tag-types';
import { found, type Rule } from '../rule';

const WITH_OWN_RULES = ['AnalogStatus', 'AnalogControl', 'MultiWrite', 'WellTest', 'SQLView', 'Modem', 'Roster'];

export const unfinished: Rule = {
  id: 'unfinished',
  title: 'A tag that lacks a setting which it needs',
  why: 'It does nothing, or not what was meant.',
  grade: 'warning',
  affects: ({ tag, parent }) => (tag.type === 'MeterRun' ? (parent?.children ?? []) : []),
  check(node, survey) {
    const { type, params } = node.tag;
    if (type === 'IO')
      return found(
        'Calculation',
        params.DataType === 'Calculation' && params.Calculation === undefined && 'This calculation has no expression.',
      );
    if (WITH_OWN_RULES.includes(type)) return [];
    if (type === 'MeterRun') for (const sibling of node.parent?.children ?? []) survey.uses(sibling);
    const [field = ''] = typeOf(type).tabs[0]?.groups[0]?.fields.map(({ key }) => key) ?? [];
    return (typeOf(type).warnings?.({ project: survey.project, node }) ?? []).map((message) => ({ field, message }));
  },
};
