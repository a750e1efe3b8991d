import { specificationOf } from '../../items/specification';
import { isOutput } from '../../tag-types/write-list';
import { found, type Rule } from '../rule';

export const noSafeState: Rule = {
  id: 'no-safe-state',
  title: 'An output with no safe state',
  why: 'Nothing says what a shutdown or a lost signal should leave it at.',
  grade: 'note',
  check: (node, { project }) =>
    found(
      'Control.SafeState',
      isOutput(node.tag) &&
        specificationOf(project, node).params.SafeState === undefined &&
        'This output has no safe state.',
    ),
};
