import { setParameter } from '../../edits/parameters';
import { usesDates } from '../../tag-types/well-test';
import { found, type Rule } from '../rule';

export const wellDates: Rule = {
  id: 'well-dates',
  title: 'Dates that do not suit the time format',
  why: 'VTScada reads the times in another format.',
  grade: 'error',
  types: ['WellTest'],
  check(node) {
    const { params } = node.tag;
    if (params.TimeFormat === undefined) return [];
    return ['StartDate', 'EndDate'].flatMap((key) => {
      const which = key === 'StartDate' ? 'start' : 'end';
      return usesDates(params)
        ? found(key, params[key] === undefined && `This time format needs the ${which} date.`)
        : found(key, params[key] !== undefined && `This time format takes no ${which} date.`, {
            label: 'Clear it',
            change: () => setParameter(node, key, undefined),
          });
    });
  },
};
