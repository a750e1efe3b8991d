import { renameTag } from '../../edits/tags';
import { nameError } from '../../model/names';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';

export const nameRepeatsParent: Rule = {
  id: 'name-repeats-parent',
  title: 'A child that repeats its parent’s name',
  why: 'The full name already says it, and the branch cannot be copied as it is.',
  grade: 'warning',
  includesDisabled: true,
  check(node, { project: { tree } }) {
    const { parent } = node;
    const repeated =
      parent &&
      !parent.isRoot &&
      node.key.startsWith(parent.key) &&
      /^[ _-]+\p{L}/u.test(node.key.slice(parent.key.length));
    if (!repeated) return [];
    const rest = node.tag.name.slice(parent.tag.name.length).replace(/^[ _-]+/, '');
    const fix = nameError(tree, parent, rest, node)
      ? undefined
      : { label: `Rename to ${quoted(rest)}`, change: () => renameTag(tree, node, rest) };
    return found('Name', `The name repeats its parent’s, ${quoted(parent.tag.name)}.`, fix);
  },
};
