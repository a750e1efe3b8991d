import { isConstant, isExpression, isList, isReference, type Constant, type Value } from '../model/values';
import { isPlainNumber } from './edit';
import type { Field } from './field';

/**
 * The value that a file's text stands for in a field. Text that could be read in two ways, such as
 * "010", stays text, so that reading a file never alters a value.
 */
export function fromStoredText(field: Field | undefined, text: string): Constant {
  switch (field?.kind) {
    case 'flag':
      return text === '1' ? true : text === '0' ? false : text;
    case 'choice':
      return field.options.find((option) => String(option.value) === text)?.value ?? text;
    case 'edit':
      if (field.type === 'double' && /^-?(0|[1-9]\d{0,6})\.\d{1,8}$/.test(text)) return Number(text) + 0;
      return ['text', 'octal', 'hexadecimal'].includes(field.type) ? text : numberOrText(text);
    case 'source':
    case 'privilege':
      return numberOrText(text);
    default:
      return text;
  }
}

function numberOrText(text: string): Constant {
  return isPlainNumber(text) ? Number(text) : text;
}

/** False where a source gave the field a value that its control would misrepresent. */
export function fitsField(field: Field, value: Value): boolean {
  switch (field.kind) {
    case 'flag':
      return typeof value === 'boolean';
    case 'choice':
      return field.options.some((option) => option.value === value);
    case 'privilege':
      return typeof value === 'number';
    case 'tag':
      return isReference(value);
    case 'expression':
      return isExpression(value);
    case 'source':
      return !isList(value);
    case 'list':
      return isList(value);
    default:
      return isConstant(value);
  }
}

export function columnOf(list: Field | undefined, key: string): Field | undefined {
  return list?.kind === 'list' ? list.columns.find((column) => column.key === key) : undefined;
}
