import { isPlainNumber } from '../fields/edit';
import type { Field } from '../fields/field';
import { fromStoredText } from '../fields/stored-text';
import type { Constant, Expression } from '../model/values';
import { detached, quoted } from '../text';

// What the reader and the writer of Tags.ini agree on. docs/formats.md describes the layout.

export const HEADER_SECTION = 'Tagwright';
export const KEPT_SECTION = 'Kept';
/** The sections that each hold one record as JSON. */
export const RECORD_SECTIONS = { scenario: 'Scenario', item: 'Item' } as const;
export const TYPE_SECTION = 'Type';
export const LAYOUT_VERSION = 1;
export const PREAMBLE = [
  ";Tagwright's own layout: a section for each tag. VTScada does not import this file.",
  ';Names that begin with @ describe the tag. All others are its parameters.',
];
export const PLACEHOLDER_WORD = '(placeholder)';

/** Controls, line separators, byte-order marks and halves of surrogate pairs. */
const UNPRINTABLE = String.raw`\p{Cc}\p{Cs}\u2028\u2029\uFEFF`;
const escapePattern = (characters: string, more = ''): RegExp =>
  new RegExp(String.raw`[${UNPRINTABLE}${characters}]|^\s|\s$|%(?=[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|-)${more}`, 'gu');
const IN_NAME = escapePattern(String.raw`\[\]\\`);
const IN_KEY = escapePattern(String.raw`\[\]<>=;.|`, '|^@');
const EMPTY = '%-';

function escaped(text: string, pattern: RegExp): string {
  if (text === '') return EMPTY;
  if (/^\w+$/.test(text)) return text;
  return text.replace(pattern, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return code.length <= 2 ? `%${code.padStart(2, '0')}` : `%u${code.padStart(4, '0')}`;
  });
}

/** One level of a tag's name, for a section header. */
export const escapeName = (name: string): string => escaped(name, IN_NAME);
/** A parameter's or a column's name, for the left of "=". */
export const escapeKey = (key: string): string => escaped(key, IN_KEY);

export function unescaped(text: string): string {
  if (text === EMPTY) return '';
  if (!text.includes('%')) return detached(text);
  return text.replace(/%([\dA-Fa-f]{2})|%u([\dA-Fa-f]{4})/g, (_, short?: string, long?: string) =>
    String.fromCharCode(parseInt(short ?? long ?? '', 16)),
  );
}

const NEEDS_QUOTES = new RegExp(String.raw`[${UNPRINTABLE}]|^["\s]|\s$`, 'u');
const PREFIXED = /^(expression|tag|tag-id|number|flag|list):\s*(.*)$/s;
export const EMPTY_LIST = 'list: empty';

function inQuotes(text: string): string {
  const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\uFEFF]/g, unicodeEscape);
}

/** Text stands bare wherever that reads back the same, and otherwise as a JSON string. */
export function writeText(text: string): string {
  return NEEDS_QUOTES.test(text) ? inQuotes(text) : text;
}

/** Thrown for one line; the reader keeps the line and goes on. */
export class LineError extends Error {}

export function readText(written: string): string {
  if (!written.startsWith('"')) return detached(written);
  try {
    return String(JSON.parse(written));
  } catch {
    throw new LineError('The quoted text is not closed, or has a wrong escape.');
  }
}

export function writeConstant(value: Constant, field: Field | undefined): string {
  const bare = typeof value === 'boolean' ? String(Number(value)) : String(value);
  const readsBack = fromStoredText(field, bare) === value;
  if (typeof value === 'string') return readsBack && !PREFIXED.test(value) ? writeText(value) : inQuotes(value);
  return readsBack ? bare : `${typeof value === 'number' ? 'number' : 'flag'}: ${bare}`;
}

export type WrittenScalar = Constant | Expression | { readonly ref: string } | { readonly path: string };

export function readScalar(written: string, field: Field | undefined): WrittenScalar {
  const [, prefix, rest = ''] = PREFIXED.exec(written) ?? [];
  if (prefix === undefined)
    return written.startsWith('"') ? readText(written) : fromStoredText(field, detached(written));
  if (prefix === 'expression') return { expr: readText(rest) };
  if (prefix === 'tag') return { path: rest };
  if (prefix === 'tag-id') return { ref: readText(rest) };
  if (prefix === 'number' && isPlainNumber(rest)) return Number(rest);
  if (prefix === 'flag' && (rest === '0' || rest === '1')) return rest === '1';
  throw new LineError(`${quoted(rest)} is not a ${prefix}.`);
}
