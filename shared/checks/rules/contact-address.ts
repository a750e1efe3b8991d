import { rowsOf } from '../../model/values';
import { contactWarning } from '../../tag-types/roster';
import { found, type Rule } from '../rule';

export const contactAddress: Rule = {
  id: 'contact-address',
  title: 'A contact with a bad or missing address',
  why: 'The dialer passes over them.',
  grade: 'error',
  types: ['Roster'],
  check: ({ tag }) =>
    rowsOf(tag.params.Contacts).flatMap((contact, index) => {
      const error = contactWarning(contact);
      return found(`Contacts.${index + 1}`, error && `Contact ${index + 1}: ${error}`);
    }),
};
