import { loggableFields, logsItself } from '../history/logged-fields';
import { ATTRIBUTE_BITS, Series, bitOf, type HistorySource } from '../history/series';
import type { TagNode } from '../model/tag-node';
import type { Rehearsal } from '../rehearsal/rehearsal';
import { fold, quoted } from '../text';
import { DAY, HOUR, MINUTE, SECOND } from '../time/zones';
import type { HistoryColumn, HistoryTable } from './table';
import { viewTables, viewTags } from './view-columns';
import { ALL_BITS, BITWISE_MODES, TPP_MODES, attributesOf, modesOf } from './view-options';

export const TIMESTAMP: HistoryColumn = { name: 'Timestamp', kind: 'time' };
export const STORAGE_TIMESTAMP: HistoryColumn = { name: 'StorageTimestamp', kind: 'time' };

const TPP_UNITS = new Map([
  ['', SECOND],
  ['ms', 1],
  ['s', SECOND],
  ['m', MINUTE],
  ['h', HOUR],
  ['d', DAY],
  ['w', 7 * DAY],
  ['y', 365 * DAY],
]);

/** "History_15m" is History with periods of 15 minutes. */
export function splitTpp(name: string): { base: string; tpp: number } {
  const [, base, count, unit = ''] = /^(.+)[_:](\d+(?:\.\d+)?)([a-z]{0,2})$/is.exec(name) ?? [];
  const tpp = Math.round(Number(count) * (TPP_UNITS.get(fold(unit)) ?? NaN));
  return base === undefined || Number.isNaN(tpp) ? { base: name, tpp: 0 } : { base, tpp };
}

export interface HistoryContext {
  readonly rehearsal: Rehearsal;
  readonly history: HistorySource;
  /** The tags that a Logger logs. */
  readonly loggers: ReadonlyMap<TagNode, TagNode>;
}

interface Parts {
  readonly node: TagNode;
  readonly field: string;
  readonly attribute?: string;
  readonly mode?: string;
}

const among = (names: readonly string[], name: string | undefined): string | undefined =>
  names.find((known) => fold(known) === fold(name ?? ''));

function columnOf(
  { rehearsal, history }: HistoryContext,
  { node, field, attribute, mode }: Parts,
  withOverridden = false,
): HistoryColumn {
  const name = [node.fullName, attribute ? ALL_BITS : field, attribute === ALL_BITS ? undefined : attribute, mode]
    .filter(Boolean)
    .join(':');
  const [low = 0, high] = ['ScaledMin', 'ScaledMax'].map((key) => rehearsal.number(node, key));
  const isText = !attribute && (field === 'ErrorAddress' || node.tag.params.DataType === 'String');
  const bit = ATTRIBUTE_BITS.find((it) => it === attribute);
  return {
    name,
    kind: mode?.startsWith('TimeOf') ? 'time' : isText ? 'text' : 'number',
    mode,
    rollover: high === undefined ? undefined : high - low + 1,
    samples() {
      const samples = (history.seriesOf(node.id, field) ?? new Series()).inOrder(withOverridden);
      return attribute
        ? { ...samples, values: samples.attributes.map((bits = 0) => (bit ? Number((bits & bitOf(bit)) !== 0) : bits)) }
        : samples;
    },
  };
}

const timeColumn = (name: string, tpp: number): HistoryColumn | undefined =>
  [TIMESTAMP, ...(tpp === 0 ? [STORAGE_TIMESTAMP] : [])].find((column) => fold(column.name) === fold(name));

export function historyTable(context: HistoryContext, name: string, tpp: number, withOverridden = false): HistoryTable {
  const { project } = context.rehearsal;
  const fieldsOf = (node: TagNode): readonly string[] => {
    const fields = node.enabled ? loggableFields(project, node) : [];
    return fields.length !== 1 ||
      logsItself(node.tag) ||
      context.loggers.has(node) ||
      context.history.seriesOf(node.id, 'Value')
      ? fields
      : [];
  };
  return {
    kind: 'history',
    name,
    tpp,
    isView: false,
    *columnNames() {
      yield* tpp === 0 ? [TIMESTAMP.name, STORAGE_TIMESTAMP.name] : [TIMESTAMP.name];
      for (const node of project.tree.root.descendants())
        for (const field of fieldsOf(node))
          yield* tpp === 0
            ? [`${node.fullName}:${field}`]
            : TPP_MODES.map((mode) => `${node.fullName}:${field}:${mode}`);
    },
    column(written) {
      const [tagName = '', fieldName, modeName, ...rest] = written.split(':');
      const [node] = project.tree.named(tagName);
      if (!node || timeColumn(written, tpp))
        return (
          timeColumn(written, tpp) ??
          (fieldName === undefined
            ? undefined
            : `There is no tag named ${quoted(tagName)}. A column has its tag’s full name.`)
        );
      if (fold(fieldName ?? '') === fold(ALL_BITS)) return 'Value attributes can be queried only through an SQL View.';
      const [field, mode] = [among(fieldsOf(node), fieldName), among(TPP_MODES, modeName)];
      if (fieldsOf(node).length === 0)
        return `${quoted(node.fullName)} is ${node.enabled ? 'not logged' : 'disabled'}.`;
      if (!field)
        return `Its logged fields are ${fieldsOf(node)
          .map((it) => `:${it}`)
          .join(', ')}.`;
      if (tpp === 0)
        return modeName === undefined
          ? columnOf(context, { node, field }, withOverridden)
          : 'A mode needs a TPP table, such as History_1H.';
      return mode && rest.length === 0
        ? columnOf(context, { node, field, mode }, withOverridden)
        : `A TPP column ends with one of ${TPP_MODES.join(', ')}.`;
    },
  };
}

export function viewTable(context: HistoryContext, view: TagNode, name: string, tpp: number): HistoryTable {
  const { project } = context.rehearsal;
  const { params } = view.tag;
  const tags = viewTags(project, params).filter(({ enabled }) => enabled);
  const members = new Set(tags);
  return {
    kind: 'history',
    name,
    tpp,
    isView: true,
    *columnNames() {
      const table = viewTables(tags, params)[tpp === 0 ? 'raw' : 'tpp'];
      for (let index = 0; index < (table?.length ?? 1); index++) yield table?.at(index) ?? TIMESTAMP.name;
    },
    column(written) {
      if (fold(written) === fold(TIMESTAMP.name)) return TIMESTAMP;
      const [tagName = '', fieldName = '', ...rest] = written.split(':');
      const node = project.tree.named(tagName).find((it) => members.has(it));
      const mode = tpp === 0 ? undefined : among(modesOf(params), rest.pop());
      if (!node || (tpp > 0 && !mode)) return undefined;
      if (fold(fieldName) === 'value' && rest.length === 0) return columnOf(context, { node, field: 'Value', mode });
      const attribute =
        fold(fieldName) === fold(ALL_BITS) && rest.length <= 1
          ? among(attributesOf(params), rest[0] ?? ALL_BITS)
          : undefined;
      return attribute && (!mode || BITWISE_MODES.includes(mode))
        ? columnOf(context, { node, field: 'Value', attribute, mode })
        : undefined;
    },
  };
}
