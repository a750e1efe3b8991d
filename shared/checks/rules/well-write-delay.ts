import { found, type Rule } from '../rule';

export const wellWriteDelay: Rule = {
  id: 'well-write-delay',
  title: 'A Well Test with no write delay',
  why: 'The test can be recorded before its values have arrived.',
  grade: 'warning',
  types: ['WellTest'],
  check: ({ tag }) => found('WriteDelay', !tag.params.WriteDelay && 'There is no write delay.'),
};
