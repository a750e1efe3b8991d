import { InputError, Refusal } from '../errors';
import { requireFileSize } from '../limits';
import type { EncodedText, Encoding } from '../model/records';
import { quoted } from '../text';

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const MARKS: Record<Encoding, readonly number[]> = {
  'utf-8': UTF8_MARK,
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
  // A file can carry UTF-8's mark and still hold bytes that are not UTF-8.
  'windows-1252': UTF8_MARK,
};

// Bytes 0x80 to 0x9F. Some Node releases decode this code page as Latin-1, so TextDecoder cannot be used.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** Decodes without loss: encodeText gives the same bytes back. */
export function decodeText(file: string, bytes: Uint8Array): EncodedText {
  requireFileSize(file, bytes.length);
  const hasMark = (encoding: Encoding): boolean => MARKS[encoding].every((byte, index) => bytes[index] === byte);
  if (hasMark('utf-16le') && bytes[2] === 0 && bytes[3] === 0)
    throw new InputError(file, 'it is UTF-32. Save it as UTF-8.');
  const encoding = (['utf-8', 'utf-16le', 'utf-16be'] as const).find(hasMark) ?? unmarkedEncoding(bytes);
  const bom = hasMark(encoding);
  const body = bytes.subarray(bom ? MARKS[encoding].length : 0);
  try {
    return { text: new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(body), encoding, bom };
  } catch {
    if (encoding !== 'utf-8') throw new InputError(file, 'it begins as UTF-16 text, but is cut off or damaged.');
    return { text: decodeWindows1252(body), encoding: 'windows-1252', bom };
  }
}

/** These files are mostly ASCII, so in UTF-16 every other byte is zero. */
function unmarkedEncoding([a, b, c, d]: Uint8Array): Encoding {
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  return a === 0 && b && c === 0 && d ? 'utf-16be' : 'utf-8';
}

function decodeWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) =>
    byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252_HIGH.charCodeAt(byte - 0x80) : byte,
  );
  return new TextDecoder('utf-16le').decode(units);
}

export function encodeText({ text, encoding, bom }: EncodedText): Uint8Array {
  const body = encodeBody(text, encoding);
  if (!bom) return body;
  const bytes = new Uint8Array(MARKS[encoding].length + body.length);
  bytes.set(MARKS[encoding]);
  bytes.set(body, MARKS[encoding].length);
  return bytes;
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function encodeBody(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-8') return utf8(text);
  if (encoding === 'windows-1252') return Uint8Array.from(text, windows1252Byte);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}

function windows1252Byte(character: string): number {
  const code = character.charCodeAt(0);
  if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
  const high = WINDOWS_1252_HIGH.indexOf(character);
  if (high < 0) throw new Refusal(`The file's encoding, Windows-1252, has no character ${quoted(character)}.`);
  return 0x80 + high;
}

function asUtf8(line: string): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(encodeBody(line, 'windows-1252'));
  } catch {
    return undefined;
  }
}

/** The text for reading rather than writing back: one stray byte must not garble the lines that are good UTF-8. */
export function readableText({ text, encoding }: EncodedText): string {
  return encoding === 'windows-1252'
    ? text.replace(/[^\r\n]+/g, (line) => (/\P{ASCII}/u.test(line) && asUtf8(line)) || line)
    : text;
}

export function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n|\n|\r/) : text.split('\n');
}

/** A file does not say which code page it is in, so reading it as one is a guess that the user must see. */
export function encodingWarning({ text, encoding }: EncodedText): { line: number; message: string } | undefined {
  if (encoding !== 'windows-1252') return undefined;
  return {
    line: splitLines(text).findIndex((line) => /\P{ASCII}/u.test(line) && asUtf8(line) === undefined) + 1,
    message:
      'This line is not UTF-8, so it and others like it were read as Windows-1252. If accents or symbols look wrong, save the file as UTF-8 and open it again.',
  };
}
