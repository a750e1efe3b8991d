import { InputError } from '../errors';
import { settingsOf } from '../formats/application-properties';
import { findSections, parseSettings, type Property, type Settings } from '../formats/settings';
import { withNewProperty, withNewSection, withValue, withoutLine } from '../formats/settings-edits';
import type { TextFile } from '../model/records';
import { MASK, unlessSecret } from '../secrets';
import { fold } from '../text';

export type Entry = readonly [name: string, value: string];

export function propertiesIn(text: string, section: string): Property[] {
  return within(parseSettings(text), section);
}

/** The same for a file of the project, which is parsed only once. */
export function propertiesOfFile(file: TextFile | undefined, section: string): Property[] {
  return file ? within(settingsOf(file), section) : [];
}

function within(settings: Settings, section: string): Property[] {
  const sections = findSections(settings, section);
  return settings.properties.filter((property) => property.section && sections.includes(property.section));
}

/** Makes a section hold just these. A line that stays keeps its place and its comment, and the rest of the file is untouched. */
export function withSection(text: string, section: string, entries: readonly Entry[]): string {
  const [wanted, old] = [[...entries], propertiesIn(text, section)];
  const take = (test: (entry: Entry) => boolean): Entry | undefined => {
    const at = wanted.findIndex(test);
    return at < 0 ? undefined : wanted.splice(at, 1)[0];
  };
  // Repeated names are a list, whose order counts, so they are paired off in order.
  const partners = old.map((property) => take(([name]) => fold(name) === fold(property.name)));
  let result = text;
  for (const [at, property] of [...old.entries()].reverse()) {
    const partner = partners[at];
    result = partner ? withValue(result, property, partner[1]) : withoutLine(result, property.line);
  }
  return wanted.reduce(
    (edited, [name, value]) => withNewProperty(edited, section, name, value),
    withNewSection(result, section),
  );
}

export function withoutSection(text: string, section: string): string {
  const emptied = withSection(text, section, []);
  return findSections(parseSettings(emptied), section).reduceRight(
    (edited, { line }) => withoutLine(edited, line),
    emptied,
  );
}

/** As lines to edit. A secret shows as its mask. */
export function sectionLines(text: string, section: string): string {
  return propertiesIn(text, section)
    .map(({ name, value }) => `${name} = ${unlessSecret(name, value, section)}`.trim())
    .join('\n');
}

/** A mask that is left as it is keeps the value behind it. */
export function withSectionLines(text: string, section: string, lines: string): string {
  const { properties, damaged, sections } = parseSettings(`[Typed]\n${lines}`);
  const fault =
    damaged[0] ??
    (sections[1] && { line: sections[1].line, cause: 'Give only the properties, without a section header.' });
  if (fault) throw new InputError('The new section', fault.cause, fault.line - 1);
  const old = propertiesIn(text, section);
  const entries = properties.map(({ name, value, line }): Entry => {
    const [kept] = old.splice(old.findIndex((it) => fold(it.name) === fold(name)) >>> 0, 1);
    if (value === MASK && !kept)
      throw new InputError('The new section', `${name} has no earlier value for the mask to stand for.`, line - 1);
    return [name, value === MASK ? (kept?.value ?? '') : value];
  });
  return withSection(text, section, entries);
}
