import { InputError } from '../errors';
import { requireFileSize, requireWritableSize } from '../limits';
import type { CodePage, EncodedText, Encoding } from '../model/records';
import type { Task } from '../task';
import { DEFAULT_CODE_PAGE, codePageName, fromCodePage, isCodePage, toCodePage } from './code-pages';

const UTF8_MARK = [0xef, 0xbb, 0xbf];

/** A file can carry UTF-8's mark and still hold bytes that are not UTF-8. */
function markOf(encoding: Encoding): readonly number[] {
  return encoding === 'utf-16le' ? [0xff, 0xfe] : encoding === 'utf-16be' ? [0xfe, 0xff] : UTF8_MARK;
}

/** Decodes without loss: encodeText gives the same bytes back. The code page is for text that is not Unicode. */
export function decodeText(file: string, bytes: Uint8Array, codePage: CodePage = DEFAULT_CODE_PAGE): EncodedText {
  requireFileSize(file, bytes.length);
  const hasMark = (encoding: Encoding): boolean => markOf(encoding).every((byte, index) => bytes[index] === byte);
  if (hasMark('utf-16le') && bytes[2] === 0 && bytes[3] === 0)
    throw new InputError(file, 'it is UTF-32. Save it as UTF-8.');
  const encoding = (['utf-8', 'utf-16le', 'utf-16be'] as const).find(hasMark) ?? unmarkedEncoding(bytes);
  const bom = hasMark(encoding);
  const body = bytes.subarray(bom ? markOf(encoding).length : 0);
  try {
    return { text: new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(body), encoding, bom };
  } catch {
    if (encoding !== 'utf-8') throw new InputError(file, 'it begins as UTF-16 text, but is cut off or damaged.');
    return { text: fromCodePage(body, codePage), encoding: codePage, bom };
  }
}

/** These files are mostly ASCII, so in UTF-16 every other byte is zero. */
function unmarkedEncoding([a, b, c, d]: Uint8Array): Encoding {
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  return a === 0 && b && c === 0 && d ? 'utf-16be' : 'utf-8';
}

export function encodeText({ text, encoding, bom }: EncodedText): Uint8Array {
  const body = encodeBody(text, encoding);
  if (!bom) return body;
  const bytes = new Uint8Array(markOf(encoding).length + body.length);
  bytes.set(markOf(encoding));
  bytes.set(body, markOf(encoding).length);
  return bytes;
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

const LINES_PER_STEP = 256;

/**
 * A long file's lines, each with its line feed. Joining and encoding them at once would freeze the window,
 * and hold the file in memory three times. `count` is for the progress.
 */
export function* utf8Lines(what: string, lines: Iterable<string>, count: number): Task<Uint8Array> {
  const parts: Uint8Array[] = [];
  const waiting: string[] = [];
  let size = 0;
  const encodeWaiting = (): void => {
    const part = utf8([...waiting.splice(0), ''].join('\n'));
    parts.push(part);
    requireWritableSize(what, (size += part.length));
  };
  for (const line of lines) {
    if (waiting.push(line) < LINES_PER_STEP) continue;
    encodeWaiting();
    yield (parts.length * LINES_PER_STEP) / count;
  }
  encodeWaiting();
  const bytes = new Uint8Array(size);
  for (let part = parts.pop(); part; part = parts.pop()) {
    bytes.set(part, (size -= part.length));
    yield;
  }
  return bytes;
}

function encodeBody(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-8') return utf8(text);
  if (isCodePage(encoding)) return toCodePage(text, encoding);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}

function asUtf8(line: string, codePage: CodePage): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(toCodePage(line, codePage));
  } catch {
    return undefined;
  }
}

/** The text for reading rather than writing back: one stray byte must not garble the lines that are good UTF-8. */
export function readableText({ text, encoding }: EncodedText): string {
  return isCodePage(encoding)
    ? text.replace(/[^\r\n]+/g, (line) => (/\P{ASCII}/u.test(line) && asUtf8(line, encoding)) || line)
    : text;
}

export function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n|\n|\r/) : text.split('\n');
}

export interface EncodingWarning {
  readonly line: number;
  /** The text around the first doubtful character. */
  readonly sample: string;
  readonly message: string;
}

/** A file does not say which code page it is in, so reading it as one is a guess that the user must see. */
export function encodingWarning({ text, encoding }: EncodedText): EncodingWarning | undefined {
  if (!isCodePage(encoding)) return undefined;
  const lines = splitLines(text);
  const index = lines.findIndex((line) => /\P{ASCII}/u.test(line) && asUtf8(line, encoding) === undefined);
  const start = Math.max(0, (lines[index]?.search(/\P{ASCII}/u) ?? 0) - 20);
  return {
    line: index + 1,
    sample: lines[index]?.slice(start, start + 50).trim() ?? '',
    message: `This line is not UTF-8, so it and others like it were read as ${codePageName(encoding)}. If accents or symbols look wrong, open the file again with another code page (--encoding).`,
  };
}
