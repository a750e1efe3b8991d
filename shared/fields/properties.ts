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

/** What VTScada makes of a Context property's text, where that could surprise. The text is kept as typed. */
export function describePropertyValue(text: string): string | undefined {
  if (/^(0x[\da-f]+|0b[01]+)$/i.test(text))
    return `VTScada reads this as the number ${BigInt.asIntN(32, BigInt(text))}.`;
  if (!DECIMAL.test(text)) return undefined;
  if (/e/i.test(text)) return 'VTScada keeps a number with an exponent as text.';
  if (text.replace(/\D/g, '').replace(/^0+/, '').length > 15)
    return 'VTScada keeps a number of more than 15 digits as text.';
  return /^[+-]?0\d/.test(text)
    ? 'VTScada reads this as a number, and may take the leading 0 to mean octal.'
    : undefined;
}
