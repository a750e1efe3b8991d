import { rowFaults } from '../row-rule';
import type { Rule } from '../rule';

export const writeTarget: Rule = {
  id: 'write-target',
  title: 'A target that cannot be written',
  why: 'The row does nothing, and the sequence goes on without it.',
  grade: 'error',
  ...rowFaults('target', 'Tag'),
};
