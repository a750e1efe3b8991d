import { found, type Rule } from '../rule';
import { firstViewTags, viewsTaking } from '../view-tags';

export const viewEmpty: Rule = {
  id: 'view-empty',
  title: 'A view with no tags',
  why: 'It has no column but Timestamp.',
  grade: 'warning',
  types: ['SQLView'],
  affects: viewsTaking,
  check: (node, survey) =>
    found('Tags', firstViewTags(node, survey).length === 0 && 'No tag is picked, and no saved query matches any.'),
};
