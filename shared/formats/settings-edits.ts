import { Refusal } from '../errors';
import { quoted } from '../text';
import {
  VTSCADA_LAYOUT,
  findProperties,
  findSections,
  parseSectionName,
  parseSettings,
  propertyLine,
  sectionHeader,
  type Layout,
  type Property,
  type Settings,
} from './settings';

// Each function takes a file's text and returns it with only the lines concerned changed.

/** Replaces `count` lines from `line` on. Every other line keeps its own line end. */
export function spliceLines(text: string, line: number, count: number, replacement: readonly string[]): string {
  const lines: string[] = text.match(/[^\r\n]*(?:\r\n|\n|\r)|[^\r\n]+/g) ?? [];
  const endOf = (index: number): string | undefined => /\r\n$|\n$|\r$/.exec(lines[index] ?? '')?.[0];
  const lineEnd = endOf(line - 1) ?? endOf(line - 2) ?? endOf(0) ?? '\n';
  const endsOpen = lines.length > 0 && endOf(lines.length - 1) === undefined;
  if (endsOpen) lines.push(`${lines.pop()}${lineEnd}`);
  lines.splice(line - 1, count, ...replacement.map((content) => content + lineEnd));
  return endsOpen ? lines.join('').replace(/\r\n$|\n$|\r$/, '') : lines.join('');
}

function requireOneLine(text: string, what: string): void {
  if (/[^\P{Cc}\t]|\p{Cs}/u.test(text))
    throw new Refusal(`A ${what} cannot contain a line break or another control character.`);
}

function requireValue(value: string): void {
  requireOneLine(value, 'value');
  if (value !== value.trim())
    throw new Refusal('A value cannot begin or end with a space: a settings file does not keep it.');
}

function requireName(name: string, what: string): void {
  requireOneLine(name, what);
  if (name.trim() === '') throw new Refusal(`A ${what} cannot be empty.`);
  if (name !== name.trim()) throw new Refusal(`A ${what} cannot begin or end with a space.`);
  if (/[[\]<>=;]|^\|{7}/.test(name))
    throw new Refusal(`A ${what} cannot contain [ ] < > = or ; and ${quoted(name)} does.`);
}

export function valueWarning(value: string): string | undefined {
  return /\s;/.test(value)
    ? 'VTScada takes a comment after a value as part of the value. Put it on the line below.'
    : undefined;
}

function lineOf(text: string, property: Property): { head: string; tail: string } {
  const line = parseSettings(text).lines[property.line - 1] ?? '';
  const equals = line.indexOf('=');
  return { head: line.slice(0, equals), tail: line.slice(equals + 1) };
}

export function withValue(text: string, property: Property, value: string): string {
  requireValue(value);
  if (value === property.value) return text;
  const { head, tail } = lineOf(text, property);
  const gap =
    property.value === '' ? (/\s$/.test(head) ? ' ' : '') : tail.slice(0, tail.length - tail.trimStart().length);
  return spliceLines(text, property.line, 1, [`${head}=${value === '' ? '' : gap + value}`]);
}

export function withName(text: string, property: Property, name: string): string {
  requireName(name, 'property name');
  if (name === property.name) return text;
  const { head, tail } = lineOf(text, property);
  const { indent, equalsAt, gap } = layoutOf(head);
  return spliceLines(text, property.line, 1, [`${(indent + name + gap).padEnd(equalsAt)}=${tail}`]);
}

export function commentOf(property: Property): string {
  return property.comments.join(' ').trim();
}

export function withComment(text: string, property: Property, comment: string): string {
  requireOneLine(comment, 'comment');
  if (comment === commentOf(property)) return text;
  const { equalsAt, gap } = layoutOf(lineOf(text, property).head);
  const lines = comment === '' ? [] : [`${' '.repeat(gap === '' ? 0 : equalsAt + 2)};${comment}`];
  return spliceLines(text, property.line + 1, property.comments.length, lines);
}

/** A property's comment goes with it; left behind, it would describe the property above. */
export function withoutLine(text: string, line: number): string {
  const comments = parseSettings(text).properties.find((property) => property.line === line)?.comments ?? [];
  return spliceLines(text, line, 1 + comments.length, []);
}

/** For mending a damaged line. */
export function withLine(text: string, line: number, content: string): string {
  requireOneLine(content, 'line');
  return spliceLines(text, line, 1, [content]);
}

function layoutOf(head: string): Layout {
  const gap = /\s$/.test(head) ? ' ' : '';
  return { indent: /^[ \t]*/.exec(head)?.[0] ?? '', equalsAt: gap === '' ? 0 : head.length, gap };
}

/** The layout that most of these properties have. A long name pushes its "=" right, so a tie goes left. */
function usualLayout(settings: Settings, properties: readonly Property[]): Layout | undefined {
  const counts = new Map<string, { layout: Layout; count: number }>();
  for (const { line } of properties) {
    const layout = layoutOf(settings.lines[line - 1]?.split('=', 1)[0] ?? '');
    const key = JSON.stringify(layout);
    counts.set(key, { layout, count: (counts.get(key)?.count ?? 0) + 1 });
  }
  return [...counts.values()].sort((a, b) => b.count - a.count || a.layout.equalsAt - b.layout.equalsAt)[0]?.layout;
}

/** Adds a line at the end of the section, which is created if it is missing. */
export function withNewProperty(text: string, section: string, name: string, value: string): string {
  requireName(name, 'property name');
  requireValue(value);
  const headed = withNewSection(text, section);
  const settings = parseSettings(headed);
  const existing = findSections(settings, section).at(-1);
  if (!existing) throw new Refusal(`${quoted(section)} cannot be the name of a section.`);
  const neighbours = settings.properties.filter((property) => property.section === existing);
  const layout = usualLayout(settings, neighbours) ?? usualLayout(settings, settings.properties) ?? VTSCADA_LAYOUT;
  return spliceLines(headed, existing.lastLine + 1, 0, [propertyLine(name, value, layout)]);
}

/** Adds the header of a section, unless the file has it. */
export function withNewSection(text: string, section: string): string {
  const settings = parseSettings(text);
  if (findSections(settings, section).length > 0) return text;
  const wanted = parseSectionName(section);
  requireName(wanted.name, 'section name');
  const lastLine = settings.lines.findLastIndex((content) => !['', '\x1a'].includes(content.trim())) + 1;
  return spliceLines(text, lastLine + 1, 0, [sectionHeader(wanted)]);
}

/** Changes a property or adds it. `occurrence`, from 1, picks among the lines of a repeated name. */
export function withSetting(text: string, section: string, name: string, value: string, occurrence?: number): string {
  const found = findProperties(parseSettings(text), section, name);
  if (found.length > 1 && occurrence === undefined) {
    const lines = found.map((property) => property.line).join(', ');
    throw new Refusal(
      `${quoted(name)} is repeated in this section, on lines ${lines}. Say which to change with --occurrence.`,
    );
  }
  const property = found[(occurrence ?? 1) - 1];
  if (property) return withValue(text, property, value);
  if ((occurrence ?? 1) !== found.length + 1)
    throw new Refusal(`${quoted(name)} has no occurrence ${occurrence} in this section.`);
  return withNewProperty(text, section, name, value);
}
