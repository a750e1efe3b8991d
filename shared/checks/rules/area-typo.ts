import type { Rule } from '../rule';
import { typosIn } from '../typo-rule';

export const areaTypo: Rule = {
  id: 'area-typo',
  title: 'Areas that look like slips for one another',
  why: 'A misspelt area is another area: its alarms miss their roster, and filters miss its tags.',
  grade: 'warning',
  ...typosIn('Area', (tree) => tree.areas),
};
