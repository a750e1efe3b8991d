import { parse } from '../expression/parse';
import { firstError, located } from '../expression/syntax';
import type { TagTree } from '../model/tag-tree';
import type { Expression, Scalar } from '../model/values';
import { fold, quoted } from '../text';
import { parseColour } from './colour';
import { parseAnyConstant, parseEntry, refused, type Entry } from './edit';
import type { Field } from './field';
import { parseTimeZone } from './time-zones';

/** A syntax error keeps an expression from being saved. An Invalid result does not. */
export function parseExpression(typed: string): Entry<Expression> {
  if (typed.trim() === '') return { ok: true, value: undefined };
  const error = firstError(parse(typed));
  return error ? refused(located(typed, error)) : { ok: true, value: { expr: typed } };
}

const FLAG_WORDS = new Map([
  ['1', true],
  ['true', true],
  ['yes', true],
  ['0', false],
  ['false', false],
  ['no', false],
]);

/** Reads a table's cell as a field's own control would. A parameter without a field is text. */
export function parseCell(field: Field | undefined, text: string, tree: TagTree): Entry<Scalar> {
  const orRefuse = (value: Scalar | undefined, expected: string): Entry<Scalar> =>
    value === undefined ? refused(`${quoted(text)} is not ${expected}.`) : { ok: true, value };
  switch (field?.kind) {
    case 'edit':
      return parseEntry(field, text);
    case 'source':
      return field.constant ? parseEntry(field.constant, text) : parseAnyConstant(text);
    case 'expression':
      return parseExpression(text);
    case 'colour':
      return parseColour(text);
    case 'timeZone':
      return parseTimeZone(text);
    case 'privilege':
      return parseEntry({ type: 'short', low: 16 }, text);
    case 'flag':
      return orRefuse(FLAG_WORDS.get(fold(text)), '1, 0, yes or no');
    case 'choice': {
      const option = field.options.find(({ value, label }) => [String(value), label].map(fold).includes(fold(text)));
      return orRefuse(option?.value, `one of ${field.options.map(({ label }) => label).join(', ')}`);
    }
    case 'tag': {
      const [node, other] = tree.named(text);
      return orRefuse(node && !other ? { ref: node.id } : undefined, 'the full name of one tag');
    }
    case 'list':
      return refused('A list cannot be set from a table.');
    default:
      return { ok: true, value: text };
  }
}
