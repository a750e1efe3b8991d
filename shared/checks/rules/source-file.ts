import { unlessSecretLine } from '../../application/secret-lines';
import { dismissNotices } from '../../edits/files';
import { place } from '../../errors';
import { settingsOf } from '../../formats/application-properties';
import { MERGE_MARKER } from '../../formats/settings';
import { isConflictNotice } from '../../merge/conflicts';
import { problemsOf } from '../../formats/problems';
import type { Rule } from '../rule';

export const sourceFile: Rule = {
  id: 'source-file',
  title: 'A line of a source could not be used',
  why: 'What it held is kept, but is no part of the configuration.',
  grade: 'error',

  checkProject: ({ project }) =>
    problemsOf(project)
      .filter(({ file, text = '' }) => !(project.files.has(file) && MERGE_MARKER.test(text.trim())))
      .filter((notice) => !isConflictNotice(notice))
      .map((notice) => {
        const { file, line, severity, message, text, tag } = notice;
        const kept = project.files.get(file);
        const section = kept && settingsOf(kept).sections.findLast((it) => it.line < (line ?? 0))?.name;
        const fix =
          project.notices.get(notice.id) === notice
            ? { label: 'Dismiss', change: () => dismissNotices([notice]) }
            : undefined;
        return {
          subject: place(file, line),
          field: '',
          file,
          line,
          severity,
          message,
          text: text && unlessSecretLine(text, section),
          node: project.tree.get(tag ?? ''),
          fix,
        };
      }),
};
