import { nameWarning } from '../../model/names';
import { found, type Rule } from '../rule';

export const nameDiscouraged: Rule = {
  id: 'name-discouraged',
  title: 'A name that is allowed but unwise',
  why: 'It may clash with a function, or be misread.',
  grade: 'note',
  includesDisabled: true,
  check: ({ tag }) => found('Name', nameWarning(tag.name)),
};
