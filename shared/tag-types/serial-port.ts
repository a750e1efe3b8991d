import { optionsOf } from '../fields/field';
import { choice, missing, numbered, pairedTab, whole } from './common';
import type { TagType } from './tag-type';

export const serialPort: TagType = {
  name: 'SerialPort',
  label: 'Serial Port',
  summary: 'A COM port, which the drivers beneath it use.',
  kinds: ['Port'],
  tabs: [
    pairedTab(
      'Connection',
      { ...whole('PortNumber', 'Port number', 1), prefix: 'COM', align: 'left' },
      choice('BaudRate', 'Baud rate', numbered(300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200)),
      choice('DataBits', 'Data bits', numbered(5, 6, 7, 8)),
      choice('StopBits', 'Stop bits', numbered(1, 2)),
      choice('Parity', 'Parity', optionsOf('None', 'Odd', 'Even', 'Mark', 'Space')),
    ),
  ],
  warnings: ({ node }) => missing(node.tag.params, { PortNumber: 'Set the port number.' }),
};
