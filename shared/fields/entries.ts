import { parse } from '../expression/parse';
import { firstError, located } from '../expression/syntax';
import type { Expression, Scalar } from '../model/values';
import { fold, quoted } from '../text';
import { parseColour } from './colour';
import { parseAnyConstant, parseEntry, refused, type Entry } from './edit';
import type { EditFormat, Field } from './field';
import { parseTimeZone } from './time-zones';
import type { TagNames } from './cell-text';

/** A syntax error keeps an expression from being saved. An Invalid result does not. */
export function parseExpression(typed: string): Entry<Expression> {
  if (typed.trim() === '') return { ok: true, value: undefined };
  const error = firstError(parse(typed));
  return error ? refused(located(typed, error)) : { ok: true, value: { expr: typed } };
}

const FLAG_WORDS = new Map([
  ...['1', 'true', 'yes', 'y', 'on'].map((word) => [word, true] as const),
  ...['0', 'false', 'no', 'n', 'off'].map((word) => [word, false] as const),
]);

function orRefuse<Accepted>(value: Accepted | undefined, text: string, expected: string): Entry<Accepted> {
  return value === undefined ? refused(`${quoted(text)} is not ${expected}.`) : { ok: true, value };
}

export function parseFlag(text: string): Entry<boolean> {
  return orRefuse(FLAG_WORDS.get(fold(text).replace(/\.0+$/, '')), text, '1, 0, yes or no');
}

export function parseReference(fullName: string, names: TagNames): Entry<Scalar> {
  const ref = names.idOf(fullName);
  return orRefuse(ref === undefined ? undefined : { ref }, fullName, 'the full name of one tag');
}

/** An editor shows how it read a number with a leading 0. A table has nowhere to, so it must not be in doubt. */
function parseTableEntry(format: EditFormat, text: string): Entry {
  const entry = parseEntry(format, text);
  return entry.ok && entry.note && typeof entry.value === 'number' && /^[+-]?0\d/.test(text)
    ? refused(`${entry.note} Write it without the leading 0.`)
    : entry;
}

/** Reads a table's cell as a field's own control would. A parameter without a field is text. */
export function parseCell(field: Field | undefined, text: string, names: TagNames): Entry<Scalar> {
  switch (field?.kind) {
    case 'edit':
      return parseTableEntry(field, text);
    case 'source':
      return field.constant ? parseTableEntry(field.constant, text) : parseAnyConstant(text);
    case 'expression':
      return parseExpression(text);
    case 'colour':
      return parseColour(text);
    case 'timeZone':
      return parseTimeZone(text);
    case 'privilege':
      return parseTableEntry({ type: 'short', low: 16 }, text);
    case 'flag':
      return parseFlag(text);
    case 'choice': {
      // "High" will do for "2 High".
      const option = field.options.find(({ value, label }) =>
        [String(value), label, label.replace(`${value} `, '')].some((name) => fold(name) === fold(text)),
      );
      if (option) return { ok: true, value: option.value };
      return refused(`${quoted(text)} is not one of ${field.options.map(({ label }) => label).join(', ')}.`);
    }
    case 'tag':
      return parseReference(text, names);
    case 'list':
      return refused('A list cannot be set from a table.');
    default:
      return { ok: true, value: text };
  }
}
