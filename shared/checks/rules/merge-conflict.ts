import { dismissNotices } from '../../edits/files';
import { isConflictNotice } from '../../merge/conflicts';
import type { Rule } from '../rule';

export const mergeConflict: Rule = {
  id: 'merge-conflict',
  title: 'A conflict that a merge left unsettled',
  why: 'Their side of it is not in the project.',
  grade: 'error',
  checkProject: ({ project }) =>
    [...project.notices.values()].filter(isConflictNotice).map((notice) => ({
      subject: 'Merge',
      field: '',
      message: notice.message,
      node: project.tree.get(notice.tag ?? ''),
      fix: { label: 'Mark as settled', change: () => dismissNotices([notice]) },
    })),
};
