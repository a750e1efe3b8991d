import { setParameter } from '../../edits/parameters';
import { lacksBitwiseMode, modeKey } from '../../sql/view-options';
import { found, type Rule } from '../rule';

export const viewAttributes: Rule = {
  id: 'view-attributes',
  title: 'Value attributes with no bitwise mode',
  why: 'A TPP query leaves the attributes out.',
  grade: 'warning',
  types: ['SQLView'],
  check: (node) =>
    found(
      modeKey('BitwiseOR'),
      lacksBitwiseMode(node.tag.params) && 'Attributes are on, but neither BitwiseOR nor BitwiseAND is.',
      { label: 'Turn on BitwiseOR', change: () => setParameter(node, modeKey('BitwiseOR'), true) },
    ),
};
