import { getOrAdd, groupBy } from '../../collections';
import type { TagNode } from '../../model/tag-node';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

const squashed = ({ key }: TagNode): string => key.replace(/\s/g, '');
const byParent = (): Map<TagNode, Map<string, TagNode[]>> => new Map();

function namesakes(node: TagNode, survey: Survey): TagNode[] {
  const { parent = node } = node;
  // Only the clashes are kept, which most families lack.
  const clashes = getOrAdd(survey.memo(byParent), parent, () => {
    return new Map([...groupBy(parent.children, squashed)].filter(([, alike]) => alike.length > 1));
  });
  return (clashes.size > 0 && clashes.get(squashed(node))) || [];
}

export const nameSpacing: Rule = {
  id: 'name-spacing',
  title: 'Names that differ only in spaces',
  why: 'They are two tags that read as one.',
  grade: 'warning',
  includesDisabled: true,
  affects: (node, survey, isPlaced) => (isPlaced ? namesakes(node, survey) : []),
  check(node, survey) {
    const twin = survey.uses(namesakes(node, survey).find(({ key }) => key !== node.key));
    return found('Name', twin && `It differs from ${quoted(twin.tag.name)} only in spaces.`);
  },
};
