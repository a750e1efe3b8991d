import { plainText } from '../model/values';
import { labelsOf, pairedTab, tab, text } from './common';
import type { TagType } from './tag-type';

export const styleSettings: TagType = {
  name: 'StyleSettings',
  label: 'Style Settings',
  summary: 'Holds the colours and labels that widgets use.',
  tabs: [
    pairedTab(
      'Colours',
      { kind: 'colour', key: 'P_OffColor', label: 'Off colour' },
      { kind: 'colour', key: 'P_OnColor', label: 'On colour' },
    ),
    tab('Equipment', {
      kind: 'list',
      key: 'Equipment',
      label: 'Equipment types',
      columns: [
        {
          kind: 'suggest',
          key: 'Type',
          label: 'Equipment type',
          sorted: true,
          suggestions: (tree) => labelsOf(tree.equipmentTypes),
        },
        text('OffLabel', 'Off label'),
        text('OnLabel', 'On label'),
      ],
      rows: {
        noun: 'equipment type',
        max: 100,
        summary: {
          'Equipment type': (row) => plainText(row.Type),
          Off: (row) => plainText(row.OffLabel),
          On: (row) => plainText(row.OnLabel),
        },
      },
    }),
  ],
};
