import { deepEqual, isRecord } from '../collections';
import { parseJson } from '../json';
import type { TagTree } from '../model/tag-tree';
import {
  isConstant,
  isExpression,
  isList,
  isReference,
  isValidValue,
  plainText,
  type Row,
  type Scalar,
  type Value,
} from '../model/values';
import { quoted } from '../text';
import { refused, type Entry } from './edit';
import { parseCell, parseExpression, parseReference } from './entries';
import type { Field, ListField } from './field';
import { columnOf } from './stored-text';

// One spelling of a value for the grid, the clipboard, CSV and workbooks. docs/bulk-editing.md describes it.

/** References are held by ID and written by full name. */
export interface TagNames {
  nameOf(id: string): string | undefined;
  /** Undefined unless exactly one tag has the name. */
  idOf(fullName: string): string | undefined;
}

export function namesIn(tree: TagTree): TagNames {
  return {
    nameOf: (id) => tree.get(id)?.fullName,
    idOf(fullName) {
      const [node, other] = tree.named(fullName);
      return other ? undefined : node?.id;
    },
  };
}

const PREFIXED = /^(expression|tag|exactly): (.*)$/s;

function exactly(value: Value): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `exactly: ${JSON.stringify(value).replace(/[\x7f-\x9f\uFEFF\uFFFE\uFFFF]/g, escape)}`;
}

/** What a cell shows. */
export function cellText(field: Field | undefined, value: Value | undefined, names: TagNames): string {
  if (value === undefined || typeof value === 'string') return value ?? '';
  if (isConstant(value))
    return (field?.kind === 'choice' && field.options.find((it) => it.value === value)?.label) || plainText(value);
  if (isExpression(value)) return field?.kind === 'expression' ? value.expr : `expression: ${value.expr}`;
  if (isReference(value)) {
    const name = names.nameOf(value.ref);
    return name === undefined ? exactly(value) : field?.kind === 'tag' ? name : `tag: ${name}`;
  }
  const rowJson = (row: Row): string =>
    JSON.stringify(
      Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, exactText(columnOf(field, key), cell, names)])),
    );
  return `[${value.map(rowJson).join(',\n')}]`;
}

/** The same, unless that would not read back as this value in a project that does not hold it already. */
export function exactText(field: Field | undefined, value: Value | undefined, names: TagNames): string {
  if (value === undefined) return '';
  const text = cellText(field, value, names);
  const entry = /(?!\n)[\p{Cc}\p{Cs}\uFEFF\uFFFE\uFFFF]/u.test(text) ? undefined : readCell(field, tidied(text), names);
  return entry?.ok && deepEqual(entry.value, value) ? text : exactly(value);
}

/** Space around a cell's text, and the kind of its line ends, are accidents of how a file was saved. */
export function tidied(text: string): string {
  return text.includes('\r') ? text.trim().replace(/\r\n?/g, '\n') : text.trim();
}

/** The value that a cell stands for, by the same rules as the field's own control. */
export function readCell(field: Field | undefined, text: string, names: TagNames): Entry<Value> {
  if (text === '') return { ok: true, value: undefined };
  const [, prefix, rest = ''] = (text.includes(': ') && PREFIXED.exec(text)) || [];
  if (prefix === 'exactly') {
    const value = parseJson(rest);
    return isValidValue(value) ? { ok: true, value } : refused(`${quoted(rest)} is not a value written as JSON.`);
  }
  if (field?.kind === 'list') return readList(field, text, names);
  if (prefix === 'expression') return parseExpression(rest);
  if (prefix === 'tag' && (!field || field.kind === 'source' || field.kind === 'tag'))
    return parseReference(rest, names);
  return parseCell(field, text, names);
}

function readList(field: ListField, text: string, names: TagNames): Entry<Value> {
  const written = parseJson(text);
  if (!Array.isArray(written) || !written.every(isRecord))
    return refused('A list is written as an export writes it. Edit its rows in the tag’s own editor.');
  const most = field.rows?.max ?? field.maxRows ?? Infinity;
  if (written.length > most) return refused(`The list holds ${most} rows at most; this has ${written.length}.`);
  const rows: Row[] = [];
  for (const [index, row] of written.entries()) {
    const cells: [string, Scalar][] = [];
    for (const [key, cell] of Object.entries(row)) {
      const entry =
        typeof cell === 'object'
          ? refused('A cell of a list is text.')
          : readCell(columnOf(field, key), String(cell), names);
      if (!entry.ok) return refused(`Row ${index + 1}, ${key}: ${entry.reason}`);
      if (entry.value !== undefined && !isList(entry.value)) cells.push([key, entry.value]);
    }
    rows.push(Object.fromEntries(cells));
  }
  return { ok: true, value: rows.length > 0 ? rows : undefined };
}
