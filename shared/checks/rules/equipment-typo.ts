import type { Rule } from '../rule';
import { typosIn } from '../typo-rule';

export const equipmentTypo: Rule = {
  id: 'equipment-typo',
  title: 'Equipment types that look like slips for one another',
  why: 'Reports and styles go by the exact type.',
  grade: 'warning',
  ...typosIn('EquipmentType', (tree) => tree.equipmentTypes),
};
