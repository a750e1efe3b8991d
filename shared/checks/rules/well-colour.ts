import { setParameter } from '../../edits/parameters';
import { cssColour, isTooDarkForBlack } from '../../fields/colour';
import { fieldsOf } from '../../tag-types';
import { found, type Rule } from '../rule';

/** Two thirds of the way to white, which is light enough for any colour. */
function lightened(css: string): string {
  const channels = [1, 3, 5].map((at) => Math.round((parseInt(css.slice(at, at + 2), 16) + 510) / 3).toString(16));
  return `<FF${channels.join('').toUpperCase()}>`;
}

export const wellColour: Rule = {
  id: 'well-colour',
  title: 'A column colour too dark for black text',
  why: 'Operators cannot read the column.',
  grade: 'warning',
  types: ['WellTest'],
  check: (node) =>
    Object.entries(node.tag.params).flatMap(([key, value]) => {
      const colour = fieldsOf(node.tag.type).get(key)?.kind === 'colour' ? cssColour(value) : undefined;
      return colour && isTooDarkForBlack(colour)
        ? found(key, `Black text is hard to read on ${colour}.`, {
            label: 'Lighten it',
            change: () => setParameter(node, key, lightened(colour)),
          })
        : [];
    }),
};
