import type { TagNode } from '../../model/tag-node';
import { isConstant, plainText } from '../../model/values';
import { viewNameError } from '../../sql/view-name';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

function errorOf(node: TagNode, project: Survey['project']): string | undefined {
  const name = node.tag.params.ViewName;
  return plainText(name) === ''
    ? 'The view has no name.'
    : isConstant(name)
      ? viewNameError(plainText(name), { project, node })
      : undefined;
}

export const viewName: Rule = {
  id: 'view-name',
  title: 'A view name that is missing, bad or taken',
  why: 'The view cannot be queried.',
  grade: 'error',
  types: ['SQLView'],
  premise: ({ project }) =>
    [...project.tree.views].flatMap((node) => (node.enabled ? (errorOf(node, project) ?? []) : [])).join(),
  check: (node, { project }) => found('ViewName', errorOf(node, project)),
};
