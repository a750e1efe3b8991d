import { setParameter } from '../../edits/parameters';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';

export const modemArea: Rule = {
  id: 'modem-area',
  title: 'A Modem with an area',
  why: 'Alarm notification does not use it.',
  grade: 'error',
  types: ['Modem'],
  check: (node) =>
    found('Area', node.area !== '' && `Its area is ${quoted(node.area)}, and must be blank.`, {
      label: 'Blank the area',
      change: () => setParameter(node, 'Area', ''),
    }),
};
