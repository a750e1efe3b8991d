import { addressOf } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { plainText } from '../model/values';
import { typeOf } from '../tag-types';
import { dataTypeOf } from '../tag-types/io';

export interface ListColumn {
  readonly id: string;
  readonly label: string;
  readonly text: (node: TagNode) => string;
}

const parameter = (key: string, label: string): ListColumn => ({
  id: key,
  label,
  text: (node) => plainText(node.tag.params[key]),
});

export const LIST_COLUMNS: readonly ListColumn[] = [
  { id: 'Name', label: 'Name', text: (node) => node.fullName },
  parameter('Description', 'Description'),
  { id: 'Type', label: 'Type', text: (node) => typeOf(node.tag.type).label },
  { id: 'Area', label: 'Area', text: (node) => node.area },
  { id: 'Address', label: 'Address', text: (node) => addressOf(node.tag) },
  { id: 'DataType', label: 'Data type', text: ({ tag }) => (tag.type === 'IO' ? dataTypeOf(tag.params) : '') },
  parameter('EquipmentType', 'Equipment type'),
  parameter('Units', 'Units'),
  parameter('WriteAddress', 'Write address'),
  { id: 'State', label: 'State', text: (node) => (node.enabled ? 'Enabled' : 'Disabled') },
  { id: 'ID', label: 'ID', text: (node) => node.id },
];
