import { AREA, IO_DEVICE, tab, whole } from './common';
import type { TagType } from './tag-type';

export const flowComputer: TagType = {
  name: 'FlowComputer',
  label: 'Flow Computer',
  summary: 'Stands for one RTU that measures flow. Its Meter Runs go beneath it.',
  idFields: [
    {
      ...AREA,
      key: 'NotificationArea',
      label: 'Alarm notification area',
      help: 'Chooses the roster, in place of the area.',
    },
  ],
  tabs: [
    tab('I/O', IO_DEVICE, {
      ...whole('MeterRuns', 'Meter runs to generate', 0, 11),
      help: 'VTScada makes up to 11 when it runs. Add any others as Meter Run tags.',
    }),
  ],
};
