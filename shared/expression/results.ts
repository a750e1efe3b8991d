import { DECIMAL } from '../fields/edit';

/**
 * What an expression gives: a number, a text, or undefined for Invalid. As in VTScada a text is a run
 * of bytes, held here one to a character, so that lengths and offsets count bytes.
 */
export type Result = number | string | undefined;

/** VTScada allows 2 GB, which no window should be asked to hold for a preview. */
export const MAX_TEXT_BYTES = 1_048_576;

export function toBytes(text: string): string {
  return /\P{ASCII}/u.test(text)
    ? Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('')
    : text;
}

export function fromBytes(bytes: string): string {
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

/** Illegal maths gives Invalid. */
export function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value + 0 : undefined;
}

export function asNumber(result: Result): number | undefined {
  return typeof result !== 'string' ? result : DECIMAL.test(result.trim()) ? finite(Number(result)) : undefined;
}

export function asText(result: Result): string | undefined {
  return result === undefined ? undefined : String(result);
}

export function asTruth(result: Result): boolean | undefined {
  const number = asNumber(result);
  return number === undefined ? undefined : number !== 0;
}

/** The signed 64-bit integer that bit operations work on; undefined outside that range. */
export function asBits(result: Result): bigint | undefined {
  const number = asNumber(result);
  return number === undefined || number < -(2 ** 63) || number >= 2 ** 63 ? undefined : BigInt(Math.trunc(number));
}

export function foldBytes(bytes: string): string {
  return bytes.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function showResult(result: Result): string {
  // JavaScript prints only the first 17 digits of a 64-bit integer, and zeros for the rest.
  if (typeof result === 'number' && Number.isInteger(result) && Math.abs(result) <= 2 ** 63)
    return String(BigInt(result));
  return result === undefined ? 'Invalid' : typeof result === 'string' ? fromBytes(result) : String(result);
}
