import { missing, ofText, pairedTab, text, whole } from './common';
import type { TagType } from './tag-type';

export const tcpIpPort: TagType = {
  name: 'TCPIPPort',
  label: 'TCP/IP Port',
  summary: 'A network connection, which the drivers beneath it use.',
  kinds: ['Port'],
  tabs: [
    pairedTab(
      'Connection',
      {
        ...text('Host', 'Name or IP address'),
        refuse: ofText((host) => (/\s/.test(host) ? 'A host name has no spaces.' : undefined)),
      },
      whole('PortNumber', 'Port number', 1, 65_535),
    ),
  ],
  warnings: ({ node }) =>
    missing(node.tag.params, { Host: 'Set the name or address of the device.', PortNumber: 'Set the port number.' }),
};
