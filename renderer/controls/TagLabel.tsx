import {
  Bell,
  Box,
  Cable,
  CircleDashed,
  Clock,
  Cpu,
  Database,
  FileCode,
  Phone,
  Sigma,
  ClipboardList,
  Folder,
  Gauge,
  ListOrdered,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { PLACEHOLDER_TYPE } from '../../shared/model/records';
import type { TagNode } from '../../shared/model/tag-node';

const ICONS = new Map<string, LucideIcon>([
  [PLACEHOLDER_TYPE, CircleDashed],
  ['ContextTag', Folder],
  ['IO', Gauge],
  ['MultiWrite', ListOrdered],
  ['WellTest', ClipboardList],
  ['SQLView', Table2],
  ['Function', Sigma],
  ['Script', FileCode],
  ['Trigger', Clock],
  ...['AnalogStatus', 'AnalogControl', 'DigitalStatus', 'DigitalControl'].map((type) => [type, Gauge] as const),
  ...['Alarm', 'AlarmPriority', 'AlarmDatabase'].map((type) => [type, Bell] as const),
  ...['Roster', 'Modem'].map((type) => [type, Phone] as const),
  ...['Historian', 'Logger'].map((type) => [type, Database] as const),
  ...['TCPIPPort', 'SerialPort'].map((type) => [type, Cable] as const),
  ...['ModbusDriver', 'GenericDriver', 'FlowComputer'].map((type) => [type, Cpu] as const),
]);

export const TypeIcon = memo(function TypeIcon({ type }: { type: string }): ReactNode {
  const Icon = ICONS.get(type) ?? Box;
  return <Icon aria-hidden className="type-icon" />;
});

/** A tag's name from `below` down. Where room is short, the start of the path gives way before the short name. */
export function TagLabel({ node, below }: { node: TagNode; below?: TagNode }): ReactNode {
  const parents = node.path.slice(below?.depth ?? 0, -1);
  return (
    <span className="tag-label" data-disabled={!node.enabled || undefined} title={node.fullName}>
      <TypeIcon type={node.tag.type} />
      {parents.length > 0 && (
        <span className="parents">
          <bdi>{parents.map((parent) => `${parent.tag.name}\\`).join('')}</bdi>
        </span>
      )}
      <span className="short-name">{node.tag.name}</span>
      {node.tag.disabled && <span className="badge">disabled</span>}
    </span>
  );
}
