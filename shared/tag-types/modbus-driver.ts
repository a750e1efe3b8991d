import { PORT, flag, missing, secondsField, tab, whole } from './common';
import type { TagType } from './tag-type';

export const modbusDriver: TagType = {
  name: 'ModbusDriver',
  label: 'Modbus Driver',
  summary: 'Talks to one Modbus device through a port.',
  kinds: ['Driver'],
  tabs: [
    tab(
      'Communication',
      PORT,
      whole('Station', 'Station address', 0, 255),
      secondsField('TimeLimit', 'Time limit'),
      whole('Retries', 'Retries', 0),
      {
        ...flag('Hold', 'Hold the last value'),
        help: 'When communication fails, the I/O keeps its last value and does not go Invalid.',
      },
    ),
  ],
  warnings: ({ node }) => missing(node.tag.params, { Station: 'Set the station address.' }),
};
