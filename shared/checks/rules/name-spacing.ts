import { getOrAdd, groupBy } from '../../collections';
import type { TagNode } from '../../model/tag-node';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

/** Grouping a family costs as much as this many scans of it, and an edit needs only one or two. */
const SCANS_BEFORE_GROUPING = 30;
const SPACE = 32;

interface Family {
  scans: number;
  groups?: Map<string, TagNode[]>;
}

const squashed = ({ key }: TagNode): string => key.replace(/\s/g, '');
const largeFamilies = (): Map<TagNode, Family> => new Map();

/** False at the first plain characters that differ, from the end, where the names of siblings mostly do. */
function mayBeAlike(a: string, b: string): boolean {
  for (let back = 1; ; back++) {
    const [x, y] = [a.charCodeAt(a.length - back), b.charCodeAt(b.length - back)];
    if (x !== y) return !(x > SPACE && y > SPACE && x < 128 && y < 128);
  }
}

function namesakes(node: TagNode, survey: Survey): readonly TagNode[] {
  const { parent = node } = node;
  const { children } = parent;
  if (children.length > SCANS_BEFORE_GROUPING) {
    const family = getOrAdd(survey.memo(largeFamilies), parent, (): Family => ({ scans: 0 }));
    if (++family.scans > SCANS_BEFORE_GROUPING)
      return (family.groups ??= groupBy(children, squashed)).get(squashed(node)) ?? [];
  }
  return children.filter(
    (other) => other === node || (mayBeAlike(other.key, node.key) && squashed(other) === squashed(node)),
  );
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
