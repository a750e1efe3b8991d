import { rowFaults } from '../row-rule';
import type { Rule } from '../rule';

export const writePulsedZero: Rule = {
  id: 'write-pulsed-zero',
  title: 'A zero written to a pulsed output',
  why: 'A pulsed output acts on a 1. The zero does not stop what a pulse started.',
  grade: 'warning',
  ...rowFaults('pulse', 'Value'),
};
