import { fold } from '../text';
import { splitLines } from './encoding';

// Lines are numbered from 1 throughout.

export interface Section {
  readonly name: string;
  readonly hidden: boolean;
  readonly line: number;
  /** Its last line that is not blank. */
  lastLine: number;
}

export interface Property {
  /** Undefined above the first section. */
  readonly section: Section | undefined;
  readonly name: string;
  readonly value: string;
  readonly line: number;
  /** The comment lines directly below, which is where VTScada puts a property's comment. */
  readonly comments: string[];
}

export interface DamagedLine {
  readonly section: Section | undefined;
  readonly line: number;
  readonly text: string;
  readonly cause: string;
}

export interface Settings {
  readonly lines: readonly string[];
  readonly sections: Section[];
  readonly properties: Property[];
  readonly damaged: DamagedLine[];
}

const HEADER = /^(?:\[([^[\]]*)\]|<([^<>]*)>)\s*(?:;.*)?$/s;
export const MERGE_MARKER = /^(<{7}|={7}|>{7}|\|{7})/;

/** Reads a settings file line by line. It only says what stands where: edits work on the original text. */
export class SettingsParser {
  readonly sections: Section[] = [];
  readonly properties: Property[] = [];
  readonly damaged: DamagedLine[] = [];

  readonly read = (raw: string, index: number): void => {
    const text = raw.trim();
    // Old DOS editors end a file with Ctrl+Z.
    if (text === '' || text === '\x1a') return;
    const line = index + 1;
    const section = this.sections.at(-1);
    const damage = (cause: string): number => this.damaged.push({ section, line, text: raw, cause });

    if (MERGE_MARKER.test(text)) damage('A merge left this marker behind.');
    else if (text.startsWith('[') || text.startsWith('<')) {
      const [header, visible, hidden] = HEADER.exec(text) ?? [];
      if (!header) damage('This section header is not closed properly.');
      // Even a damaged header ends the section above, so that what follows is not taken for part of it.
      this.sections.push({
        name: (visible ?? hidden ?? text).trim(),
        hidden: hidden !== undefined,
        line,
        lastLine: line,
      });
      return;
    } else if (text.startsWith(';')) {
      const above = this.properties.at(-1);
      if (above && above.line + above.comments.length === line - 1) above.comments.push(text.slice(1));
    } else {
      const equals = text.indexOf('=');
      if (equals < 0) damage('This is not a section, a comment or “name = value”.');
      else if (equals === 0) damage('There is no name before the equals sign.');
      else
        this.properties.push({
          section,
          name: text.slice(0, equals).trim(),
          value: text.slice(equals + 1).trim(),
          line,
          comments: [],
        });
    }
    if (section) section.lastLine = line;
  };
}

export function parseSettings(text: string): Settings {
  const lines = splitLines(text);
  const { read, sections, properties, damaged } = new SettingsParser();
  lines.forEach(read);
  return { lines, sections, properties, damaged };
}

/** A section as a user names it: "System", or with brackets to say whether it is hidden. */
export function parseSectionName(typed: string): { name: string; hidden?: boolean } {
  const [header, visible, hidden] = HEADER.exec(typed.trim()) ?? [];
  return { name: (visible ?? hidden ?? typed).trim(), hidden: header === undefined ? undefined : hidden !== undefined };
}

export function sectionHeader({ name, hidden }: { name: string; hidden?: boolean }): string {
  return hidden ? `<${name}>` : `[${name}]`;
}

/** Brackets only matter where the file has the name both hidden and visible. */
export function findSections(settings: Settings, typed: string): Section[] {
  const { name, hidden } = parseSectionName(typed);
  const named = settings.sections.filter((section) => fold(section.name) === fold(name));
  const exact = named.filter((section) => section.hidden === hidden);
  return exact.length > 0 ? exact : named;
}

/** A repeated name is a list to VTScada, so there may be several. */
export function findProperties(settings: Settings, section: string, name: string): Property[] {
  const sections = new Set<Section | undefined>(findSections(settings, section));
  return settings.properties.filter((property) => sections.has(property.section) && fold(property.name) === fold(name));
}

/** VTScada's own layout: two spaces, then the name padded so that "=" stands in column 36. */
export const VTSCADA_LAYOUT: Layout = { indent: '  ', equalsAt: 35, gap: ' ' };

export interface Layout {
  readonly indent: string;
  readonly equalsAt: number;
  /** What stands on each side of "=". */
  readonly gap: string;
}

export function propertyLine(name: string, value: string, { indent, equalsAt, gap } = VTSCADA_LAYOUT): string {
  return `${(indent + name + gap).padEnd(equalsAt)}=${value === '' ? '' : gap + value}`;
}
