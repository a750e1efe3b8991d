import { fold, quoted } from '../text';
import { DECIMAL } from './edit';

/** Why a custom property cannot have this name. `taken` holds the tag's other parameters. */
export function propertyNameError(name: string, taken: readonly string[]): string | undefined {
  if (name === '') return 'A property needs a name.';
  if (!/^[A-Za-z_#][\w#]*$/.test(name))
    return 'A property name has letters, digits, _ and #, and does not begin with a digit.';
  const twin = ['Name', 'ShortName', 'AuditName', ...taken].find((other) => fold(other) === fold(name));
  return twin && `This tag already has a parameter named ${quoted(twin)}.`;
}

const IN_ANOTHER_BASE = /^(0x[\da-f]+|0b[01]+)$/i;

/** What VTScada makes of a Context property's text: a number where it is plainly one of up to 15 digits. */
export function readPropertyValue(text: string): number | string {
  if (IN_ANOTHER_BASE.test(text)) return Number(BigInt.asIntN(32, BigInt(text)));
  const isNumber = DECIMAL.test(text) && !/e/i.test(text) && text.replace(/\D/g, '').replace(/^0+/, '').length <= 15;
  return isNumber ? Number(text) + 0 : text;
}

/** That reading in words, where it could surprise. The text itself is kept as typed. */
export function describePropertyValue(text: string): string | undefined {
  const value = readPropertyValue(text);
  if (IN_ANOTHER_BASE.test(text)) return `VTScada reads this as the number ${value}.`;
  if (typeof value === 'string')
    return DECIMAL.test(text)
      ? 'VTScada keeps a number with an exponent, or of more than 15 digits, as text.'
      : undefined;
  return /^[+-]?0\d/.test(text)
    ? 'VTScada reads this as a number, and may take the leading 0 to mean octal.'
    : undefined;
}
