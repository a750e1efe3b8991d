import { plainText, rowsOf } from '../../model/values';
import { found, type Rule } from '../rule';

export const callOutOffRoster: Rule = {
  id: 'call-out-off-roster',
  title: 'Contacts on the call-out-off roster',
  why: 'Operators choose it to stop calls, and these people would still be called.',
  grade: 'warning',
  types: ['Roster'],
  check: ({ tag }) =>
    found(
      'Contacts',
      /call.?out.?off/i.test(`${tag.name} ${plainText(tag.params.Description)}`) &&
        rowsOf(tag.params.Contacts).length > 0 &&
        'The roster that turns call-out off has contacts.',
    ),
};
