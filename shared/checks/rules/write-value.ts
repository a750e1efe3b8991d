import { rowFaults } from '../row-rule';
import type { Rule } from '../rule';

export const writeValue: Rule = {
  id: 'write-value',
  title: 'A value that is missing, of the wrong type or out of range',
  why: 'The row is skipped, or the device gets a value that it should not.',
  grade: 'error',
  ...rowFaults('value', 'Value'),
};
