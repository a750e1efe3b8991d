import { rowsOf } from '../model/values';
import { counted } from '../text';
import { privilegeField } from './common';
import type { TagType } from './tag-type';
import { WRITE_LIST, writeRowWarning } from './write-list';

export const multiWrite: TagType = {
  name: 'MultiWrite',
  label: 'MultiWrite',
  summary: 'Writes a list of values to outputs, in order, when it is triggered.',
  tabs: [
    { title: 'Write List', builder: 'writeList', groups: [{ fields: [WRITE_LIST] }] },
    {
      title: 'Activation',
      groups: [
        {
          fields: [
            {
              kind: 'source',
              key: 'Trigger',
              label: 'Activation trigger',
              startAs: 'tag',
              constant: { type: 'double' },
              help: 'The list is written each time this goes from 0 to any other number.',
            },
            privilegeField('Privilege', 'An operator needs it to start this MultiWrite.'),
            {
              kind: 'flag',
              key: 'LogAutomatic',
              label: 'Log an event on automatic multi-write',
              default: true,
              help: 'A write that an operator starts is always logged.',
            },
          ],
        },
      ],
    },
  ],
  warnings(context) {
    const rows = rowsOf(context.node.tag.params.WriteList);
    const doubtful = rows.filter((row) => writeRowWarning(context, row)).length;
    return doubtful > 0 ? [`The Write List has ${counted(doubtful, 'row')} to look at.`] : [];
  },
};
