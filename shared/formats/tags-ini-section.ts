import { getOrAdd } from '../collections';
import type { Field } from '../fields/field';
import { PLACEHOLDER_TYPE, type Tag } from '../model/records';
import type { Scalar, Value } from '../model/values';
import { fieldsOf } from '../tag-types';
import { fold } from '../text';
import type { Property } from './settings';
import { EMPTY_LIST, LineError, PLACEHOLDER_WORD, readScalar, readText, unescaped } from './tags-ini-syntax';
import { columnOf } from '../fields/stored-text';

export interface SectionContext {
  /** The ID of the one tag with this written name; throws a LineError if there is not exactly one. */
  idOf(path: string): string;
  /** Runs `read`; if it throws a LineError, keeps the line as damaged. */
  attempt<Result>(property: Property, read: () => Result): Result | undefined;
}

/** The reader needs these before it can read the rest of any section. */
const IDENTITY_KEYS = ['@type', '@id', '@parentid'];

export function readType(written: string): string {
  return written === PLACEHOLDER_WORD ? PLACEHOLDER_TYPE : readText(written);
}

function readFlag(written: string): true | undefined {
  if (written !== '0' && written !== '1') throw new LineError('This must be 0 or 1.');
  return written === '1' || undefined;
}

/** Reads all that a section says about a tag, apart from its identity and place. */
export function readTagSection(
  identity: Omit<Tag, 'params'>,
  properties: readonly Property[],
  context: SectionContext,
): Tag {
  const fields = fieldsOf(identity.type);
  const scalars = new Map<string, Value>();
  const lists = new Map<string, Map<number, { first: Property; cells: Map<string, Scalar> }>>();
  const texts = { '@stamp': new Map<string, string>(), '@phrase': new Map<string, string>() };
  const extras: { -readonly [Key in 'disabled' | 'override' | 'auditName']?: Tag[Key] } = {};
  const member: { of?: string; key?: string } = {};
  const seen = new Set<string>();

  const scalar = (written: string, field: Field | undefined): Scalar => {
    const value = readScalar(written, field);
    return typeof value === 'object' && 'path' in value ? { ref: context.idOf(value.path) } : value;
  };

  const readTagKey = (head: string, parts: string[], written: string): void => {
    if (parts.length === 1 && (head === '@stamp' || head === '@phrase'))
      texts[head].set(unescaped(parts.join('')), readText(written));
    else if (parts.length > 0) throw new LineError('This name is not known.');
    else if (head === '@disabled') extras.disabled = readFlag(written);
    else if (head === '@override') extras.override = readFlag(written);
    else if (head === '@memberof') member.of = readText(written);
    else if (head === '@memberkey') member.key = readText(written);
    else if (head === '@auditname') extras.auditName = readText(written);
    else if (!IDENTITY_KEYS.includes(head)) throw new LineError('This name is not known.');
  };

  const readParameter = (property: Property, key: string, [row, column, ...excess]: string[]): void => {
    const { value } = property;
    if ((row === undefined ? lists : scalars).has(key))
      throw new LineError(`${key} is given both as a list and as one value.`);
    if (row === undefined) {
      scalars.set(key, value === EMPTY_LIST ? [] : scalar(value, fields.get(key)));
      return;
    }
    if (!/^[1-9]\d{0,8}$/.test(row) || excess.length > 0 || (column === undefined && value !== '')) {
      throw new LineError('A cell of a list is named as in “WriteList.1.Tag”, with rows counted from 1.');
    }
    const rows = getOrAdd(lists, key, () => new Map<number, { first: Property; cells: Map<string, Scalar> }>());
    // The row is made first: a cell that cannot be read must not move the later rows up.
    const { cells } = getOrAdd(rows, Number(row), () => ({ first: property, cells: new Map<string, Scalar>() }));
    if (column !== undefined) cells.set(unescaped(column), scalar(value, columnOf(fields.get(key), unescaped(column))));
  };

  for (const property of properties) {
    context.attempt(property, () => {
      const [head = '', ...parts] = property.name.split('.');
      const isTagKey = head.startsWith('@');
      const canonicalName = [isTagKey ? fold(head) : head, ...parts].join('.');
      if (seen.has(canonicalName))
        throw new LineError('An earlier line of this section has the same name, and is the one used.');
      seen.add(canonicalName);
      if (isTagKey) readTagKey(fold(head), parts, property.value);
      else readParameter(property, unescaped(head), parts);
    });
  }

  for (const [key, rows] of lists) {
    const ordered = [...rows].sort(([a], [b]) => a - b);
    const afterGap = ordered.find(([number], index) => number !== index + 1);
    if (afterGap) {
      context.attempt(afterGap[1].first, () => {
        throw new LineError(`A row of ${key} is missing before this one. The rows that are there were kept, in order.`);
      });
    }
    scalars.set(
      key,
      ordered.map(([, { cells }]) => Object.fromEntries(cells)),
    );
  }
  const record = (map: Map<string, string>): Tag['stamps'] => (map.size > 0 ? Object.fromEntries(map) : undefined);
  return {
    ...identity,
    ...extras,
    member: member.of && member.key ? { of: member.of, key: member.key } : undefined,
    params: Object.fromEntries(scalars),
    stamps: record(texts['@stamp']),
    phrases: record(texts['@phrase']),
  };
}
