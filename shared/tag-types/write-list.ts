import { Refusal } from '../errors';
import { parseEntry } from '../fields/edit';
import type { EditFormat, ListField, TagContext } from '../fields/field';
import { addressOf, type Tag } from '../model/records';
import type { TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import { isConstant, isReference, plainText, rowsOf, type Row } from '../model/values';
import { counted, quoted } from '../text';
import { dataTypeOf } from './io';

export const MAX_WRITE_ROWS = 100;

export const WRITE_LIST: ListField = {
  kind: 'list',
  key: 'WriteList',
  label: 'Write List',
  maxRows: MAX_WRITE_ROWS,
  columns: [
    { kind: 'tag', key: 'Tag', label: 'Tag' },
    { kind: 'source', key: 'Value', label: 'Value' },
  ],
};

const ANALOG: EditFormat = { type: 'double' };
const DIGITAL: EditFormat = { type: 'byte', high: 1 };
const FORMAT_BY_DATA_TYPE = new Map<string, EditFormat>([
  ['Analog', ANALOG],
  ['Discrete', { type: 'long' }],
  ['Digital', DIGITAL],
  ['2-bit Digital', { type: 'byte', high: 3 }],
  ['String', { type: 'text' }],
]);
const FORMAT_BY_OUTPUT_TYPE = new Map<string, EditFormat>([
  ['AnalogControl', ANALOG],
  ['AnalogOutput', ANALOG],
  ['DigitalControl', DIGITAL],
  ['DigitalOutput', DIGITAL],
  ['MultiWrite', ANALOG],
]);

/** Why a MultiWrite cannot write to this tag. */
export function targetError(target: TagNode, writer: TagNode): string | undefined {
  if (target === writer) return 'A MultiWrite cannot write to itself.';
  const { type, params } = target.tag;
  if (FORMAT_BY_OUTPUT_TYPE.has(type)) return undefined;
  if (type !== 'IO') return 'This tag is not an output, a memory tag or a MultiWrite.';
  if (dataTypeOf(params) === 'Calculation') return 'A calculation cannot be written to.';
  if (plainText(params.WriteAddress) !== '') return undefined;
  if (addressOf(target.tag) !== '') return 'This tag is an input: it has no write address.';
  return dataTypeOf(params) === '2-bit Digital' ? 'A 2-bit Digital tag cannot be a memory tag.' : undefined;
}

/** How a constant for this target is read; undefined where its data type is not known. */
export function valueFormatFor(target: TagNode): EditFormat | undefined {
  const { type, params } = target.tag;
  return type === 'IO' ? FORMAT_BY_DATA_TYPE.get(dataTypeOf(params)) : FORMAT_BY_OUTPUT_TYPE.get(type);
}

export function targetOf(tree: TagTree, row: Row): TagNode | undefined {
  return isReference(row.Tag) ? tree.get(row.Tag.ref) : undefined;
}

export interface RowFault {
  readonly kind: 'missing' | 'target' | 'value' | 'pulse' | 'twin';
  readonly message: string;
}

/** What would keep this row from doing what it appears to do. */
export function writeRowFaults({ project: { tree }, node }: TagContext, row: Row): RowFault[] {
  const target = targetOf(tree, row);
  if (!target)
    return [{ kind: row.Tag === undefined ? 'target' : 'missing', message: 'The target tag is not in the project.' }];
  const error = targetError(target, node) ?? (target.enabled ? undefined : 'The target is disabled.');
  if (error) return [{ kind: 'target', message: error }];
  const value = row.Value;
  if (value === undefined) return [{ kind: 'value', message: 'No value is set, so VTScada skips this row.' }];
  const isPulsedZero =
    plainText(value) === '0' && valueFormatFor(target) === DIGITAL && Number(target.tag.params.PulseDuration) > 0;
  const hasTwin = rowsOf(node.tag.params.WriteList).some((other) => other !== row && targetOf(tree, other) === target);
  const faults: [RowFault['kind'], string | false | undefined][] = [
    ['missing', isReference(value) && !tree.get(value.ref) && 'The tag that gives the value is not in the project.'],
    ['value', isConstant(value) && constantError(target, plainText(value))],
    ['pulse', isPulsedZero && 'This sends a zero to a pulsed output.'],
    ['twin', hasTwin && 'Another row writes to the same tag.'],
  ];
  return faults.flatMap(([kind, message]) => (message ? [{ kind, message }] : []));
}

export function writeRowWarning(context: TagContext, row: Row): string | undefined {
  return writeRowFaults(context, row)[0]?.message;
}

function constantError(target: TagNode, text: string): string | undefined {
  const format = valueFormatFor(target);
  const entry = format && parseEntry(format, text);
  if (entry && !entry.ok) return `The value does not suit the target. ${entry.reason}`;
  const { ScaledMin, ScaledMax } = target.tag.params;
  if (typeof entry?.value !== 'number' || typeof ScaledMin !== 'number' || typeof ScaledMax !== 'number')
    return undefined;
  const isOutside = entry.value < Math.min(ScaledMin, ScaledMax) || entry.value > Math.max(ScaledMin, ScaledMax);
  return isOutside ? `${text} is outside the target's range, ${ScaledMin} to ${ScaledMax}.` : undefined;
}

/** Adds a row for each target, all or none. `typedValue` is read by each target's own data type. */
export function withTargets(
  rows: readonly Row[],
  writer: TagNode,
  targets: readonly TagNode[],
  typedValue: string,
): Row[] {
  const room = MAX_WRITE_ROWS - rows.length;
  if (targets.length > room) {
    throw new Refusal(
      `A Write List holds ${MAX_WRITE_ROWS} rows: there is room for ${room} more, not ${counted(targets.length, 'tag')}. For a longer sequence, make the last row trigger another MultiWrite.`,
    );
  }
  const added = targets.map((target): Row => {
    const entry = parseEntry(valueFormatFor(target) ?? ANALOG, typedValue);
    const error = targetError(target, writer) ?? (entry.ok ? undefined : entry.reason);
    if (error) throw new Refusal(`${quoted(target.fullName)}: ${error}`);
    const Tag = { ref: target.id };
    return entry.ok && entry.value !== undefined ? { Tag, Value: entry.value } : { Tag };
  });
  return [...rows, ...added];
}

/** Whether the tag writes to a device. */
export function isOutput({ type, params }: Tag): boolean {
  return params.WriteAddress !== undefined || (FORMAT_BY_OUTPUT_TYPE.has(type) && params.Address !== undefined);
}
