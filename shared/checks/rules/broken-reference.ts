import { cellName } from '../../links/cells';
import { found, type Rule } from '../rule';

export const brokenReference: Rule = {
  id: 'broken-reference',
  title: 'A reference that leads nowhere',
  why: 'Its value is Invalid, so whatever depends on it does nothing.',
  grade: 'error',
  check: (_, { links }) =>
    links.flatMap(({ binding, place: cell, mention }) =>
      found(
        cellName(cell),
        !binding && (mention ? `${mention.text} names nothing.` : 'The tag that it refers to is not in the project.'),
      ),
    ),
};
