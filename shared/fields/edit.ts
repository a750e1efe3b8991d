import type { Constant } from '../model/values';
import { counted, grouped, quoted } from '../text';
import type { EditFormat, EditType, Field, LetterCase } from './field';

/** An accepted entry has no value where the field was emptied. Its note says how it was read. */
export type Entry<Accepted = Constant> =
  | { readonly ok: true; readonly value: Accepted | undefined; readonly note?: string }
  | { readonly ok: false; readonly reason: string };

type NumberType = Exclude<EditType, 'text'>;
type Reading = { number: number; stored?: string; note?: string } | string;

const RANGES: Record<NumberType, readonly [low: number, high: number]> = {
  byte: [0, 255],
  short: [-32_768, 32_767],
  long: [-2_147_483_648, 2_147_483_647],
  double: [-Number.MAX_VALUE, Number.MAX_VALUE],
  octal: [0, 0xffff_ffff],
  hexadecimal: [0, 0xffff_ffff],
};
const DEFAULT_TEXT_LENGTH = 32_767;
export const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function refused(reason: string): Entry<never> {
  return { ok: false, reason };
}

function inCase(text: string, letterCase: LetterCase | undefined): string {
  return letterCase === 'upper' ? text.toUpperCase() : letterCase === 'lower' ? text.toLowerCase() : text;
}

export function parseEntry(format: EditFormat, typed: string): Entry {
  return format.type === 'text' ? parseText(format, typed) : parseNumber(format, format.type, typed.trim());
}

/** A constant of no fixed type. It is a number only where that loses nothing: "007" stays text. */
export function parseAnyConstant(typed: string): Entry {
  if (typed === '') return { ok: true, value: undefined };
  if (isPlainNumber(typed)) return { ok: true, value: Number(typed) };
  return { ok: true, value: typed, note: DECIMAL.test(typed.trim()) ? 'Kept as text, exactly as typed.' : undefined };
}

/** True where the text is exactly how its number prints. */
export function isPlainNumber(text: string): boolean {
  return Number.isFinite(Number(text)) && String(Number(text)) === text;
}

function parseText(format: EditFormat, typed: string): Entry {
  const text = inCase(typed, format.letterCase);
  const { low = 0, high = DEFAULT_TEXT_LENGTH } = format;
  const length = text.length > high || low > 0 ? [...text].length : text.length;
  if (length < low) return refused(`At least ${counted(low, 'character')} needed; this has ${length}.`);
  if (length > high) return refused(`At most ${counted(high, 'character')} allowed; this has ${grouped(length)}.`);
  return { ok: true, value: text === '' ? undefined : text };
}

function parseNumber(format: EditFormat, type: NumberType, text: string): Entry {
  if (text === '') return { ok: true, value: undefined };
  const reading = readNumber(type, text);
  if (typeof reading === 'string') return refused(reading);
  const { number, stored, note } = reading;
  const low = Math.max(format.low ?? -Infinity, RANGES[type][0]);
  const high = Math.min(format.high ?? Infinity, RANGES[type][1]);
  const subject = (): string => (note ? `${text} (${number} in decimal)` : quoted(text));
  if (!Number.isFinite(number)) return refused(`${quoted(text)} is too large to store.`);
  if (number < low) return refused(`${subject()} is below the lowest value allowed, ${grouped(low)}.`);
  if (number > high) return refused(`${subject()} is above the highest value allowed, ${grouped(high)}.`);
  // Adding zero turns -0 into 0, which is what a file would give back.
  return { ok: true, value: stored ?? number + 0, note };
}

function readNumber(type: NumberType, text: string): Reading {
  if (type === 'double') return readDouble(text);
  if (type === 'octal') return readDigits(text, /^([0-7]+)$/, 8, 'octal, which has the digits 0 to 7');
  if (type === 'hexadecimal')
    return readDigits(text, /^(?:0x)?([\da-f]+)$/i, 16, 'hexadecimal, which has 0 to 9 and A to F');
  return readInteger(text);
}

function readDouble(text: string): Reading {
  if (text.includes(','))
    return `${quoted(text)} has a comma. Use a full stop for decimals, and no thousands separator.`;
  if (!DECIMAL.test(text)) return `${quoted(text)} is not a decimal number.`;
  const number = Number(text);
  return { number, note: /^[+-]?0\d/.test(text) ? `${text} is read as decimal here: ${number}.` : undefined };
}

function readDigits(text: string, pattern: RegExp, radix: number, notation: string): Reading {
  const digits = pattern.exec(text)?.[1];
  if (digits === undefined) return `${quoted(text)} is not ${notation}.`;
  const number = parseInt(digits, radix);
  return { number, stored: digits.toUpperCase(), note: `${text} is ${number} in decimal.` };
}

function readInteger(text: string): Reading {
  const [, sign, hexadecimal, digits = ''] = /^([+-]?)(?:0x([\da-f]+)|(\d+))$/i.exec(text) ?? [];
  if (sign === undefined) return `${quoted(text)} is not a whole number.`;
  const inBase = (body: string, radix: number, notation: string): Reading => {
    const number = parseInt(sign + body, radix);
    return { number, note: `${text} is ${notation}: ${number} in decimal.` };
  };
  if (hexadecimal) return inBase(hexadecimal, 16, 'hexadecimal');
  if (!/^0./.test(digits)) return { number: Number(text) };
  if (/[89]/.test(digits))
    return `A leading 0 means octal, which has no 8 or 9. Leave the 0 out of ${quoted(text)} for decimal.`;
  return inBase(digits, 8, 'octal');
}

export function isNumeric(field: Field | undefined): boolean {
  const format = field?.kind === 'source' ? field.constant : field?.kind === 'edit' ? field : undefined;
  return format !== undefined && format.type !== 'text' && format.type !== 'octal' && format.type !== 'hexadecimal';
}
