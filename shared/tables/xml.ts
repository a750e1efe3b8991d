import { getOrAdd } from '../collections';

// A workbook's parts are flat, and a patch must leave every other byte alone. So they are scanned for
// elements by name, with offsets, and never built into a tree. No entity is ever defined or fetched.

export interface Element {
  /** The text of the start tag after the name. */
  readonly attributes: string;
  readonly content: string;
  /** The namespace prefix with its colon, or empty. */
  readonly prefix: string;
  readonly from: number;
  readonly to: number;
}

const startTags = new Map<string, RegExp>();

/** The elements of a name that never nests in itself, with any prefix. It stops at one that is not closed. */
export function elements(xml: string, name: string): Element[] {
  const start = getOrAdd(startTags, name, () => new RegExp(`<(\\w{1,20}:)?${name}(\\s[^<>]*|/)?>`, 'g'));
  const found: Element[] = [];
  start.lastIndex = 0;
  for (let match = start.exec(xml); match; match = start.exec(xml)) {
    const prefix = match[1] ?? '';
    const attributes = match[2] ?? '';
    const from = match.index;
    if (attributes.endsWith('/')) {
      found.push({ attributes: attributes.slice(0, -1), content: '', prefix, from, to: start.lastIndex });
      continue;
    }
    const endTag = `</${prefix}${name}>`;
    const end = xml.indexOf(endTag, start.lastIndex);
    if (end < 0) break;
    found.push({ attributes, content: xml.slice(start.lastIndex, end), prefix, from, to: end + endTag.length });
    start.lastIndex = end + endTag.length;
  }
  return found;
}

const attributePatterns = new Map<string, RegExp>();

export function attribute({ attributes }: Pick<Element, 'attributes'>, name: string): string | undefined {
  const pattern = getOrAdd(attributePatterns, name, () => new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`));
  const match = pattern.exec(attributes);
  return match ? decoded(match[1] ?? match[2] ?? '') : undefined;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Undoes XML's escapes, and the _x000D_ form that workbooks have for characters that XML cannot hold. */
export function decoded(text: string): string {
  if (!/[&\r<]|_x/.test(text)) return text;
  const character = (code: number): string => (code <= 0x10ffff ? String.fromCodePoint(code) : '\uFFFD');
  const plain = text.replace(/\r\n?/g, '\n');
  if (plain.startsWith('<![CDATA[') && plain.endsWith(']]>')) return plain.slice(9, -3);
  return plain
    .replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, name?: string, code?: string) =>
      name ? (ENTITIES[name] ?? '') : character(Number(`0${code}`)),
    )
    .replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => character(parseInt(code, 16)));
}

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function encoded(text: string): string {
  return escapeMarkup(text).replace(
    /_(?=x[\da-fA-F]{4})|(?![\n\t])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}
