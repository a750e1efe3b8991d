import { getOrAdd } from '../collections';
import { Refusal } from '../errors';
import { CODE_PAGES, type CodePage } from '../model/records';
import { quoted } from '../text';

export const DEFAULT_CODE_PAGE: CodePage = 'windows-1252';

/** These can be read but not written, so they serve for tag lists and not for the files that a project keeps. */
const DOUBLE_BYTE = {
  'windows-932': 'shift_jis',
  'windows-936': 'gbk',
  'windows-949': 'euc-kr',
  'windows-950': 'big5',
};
export type ListCodePage = CodePage | keyof typeof DOUBLE_BYTE;
export const LIST_CODE_PAGES = [...CODE_PAGES, ...Object.keys(DOUBLE_BYTE)] as readonly ListCodePage[];

const SCRIPTS: Record<ListCodePage, string> = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  'windows-932': 'Japanese',
  'windows-936': 'Simplified Chinese',
  'windows-949': 'Korean',
  'windows-950': 'Traditional Chinese',
};

// Bytes 0x80 to 0x9F. Some Node releases decode this code page as Latin-1, so TextDecoder cannot be used.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
/** A byte that a code page leaves undefined goes here, so that it can be written back. */
const PRIVATE_USE = 0xf700;

const upperHalves = new Map<CodePage, string>();

/** The characters of the bytes from 0x80 up. */
function upperHalf(codePage: CodePage): string {
  return getOrAdd(upperHalves, codePage, () =>
    Array.from({ length: 0x80 }, (_, index) => {
      const byte = 0x80 + index;
      if (codePage === 'windows-1252') return WINDOWS_1252_HIGH[index] ?? String.fromCharCode(byte);
      const character = new TextDecoder(codePage).decode(Uint8Array.of(byte));
      return character === '\uFFFD' ? String.fromCharCode(PRIVATE_USE + byte) : character;
    }).join(''),
  );
}

export function isCodePage(encoding: string): encoding is CodePage {
  return (CODE_PAGES as readonly string[]).includes(encoding);
}

export function codePageName(codePage: ListCodePage): string {
  return codePage.replace('w', 'W');
}

export function describeCodePage(codePage: ListCodePage): string {
  return `${SCRIPTS[codePage]} (${codePageName(codePage)})`;
}

export function writableCodePage(codePage: ListCodePage | undefined): CodePage | undefined {
  if (codePage === undefined || isCodePage(codePage)) return codePage;
  throw new Refusal(`Only a tag list can be read as ${codePageName(codePage)}. Save this as UTF-8 first.`);
}

export function fromCodePage(bytes: Uint8Array, codePage: ListCodePage): string {
  if (!isCodePage(codePage)) return new TextDecoder(DOUBLE_BYTE[codePage]).decode(bytes);
  const upper = upperHalf(codePage);
  const units = new Uint16Array(bytes).map((byte) => (byte < 0x80 ? byte : upper.charCodeAt(byte - 0x80)));
  return new TextDecoder('utf-16le').decode(units);
}

export function toCodePage(text: string, codePage: CodePage): Uint8Array {
  const upper = upperHalf(codePage);
  return Uint8Array.from(text, (character) => {
    if (character < '\x80') return character.charCodeAt(0);
    const index = upper.indexOf(character);
    if (index < 0)
      throw new Refusal(`The file's encoding, ${codePageName(codePage)}, has no character ${quoted(character)}.`);
    return 0x80 + index;
  });
}
