import { isMisplaced, knownProperty, type FileKind } from '../application/known-properties';
import { getOrAdd } from '../collections';
import type { Project } from '../model/project';
import type { TextFile } from '../model/records';
import { fold } from '../text';
import { findFile, isSettingsFile } from './application-files';
import { parseSettings, sectionHeader, type Settings } from './settings';

type Properties = ReadonlyMap<string, readonly string[]>;

const byFile = new WeakMap<TextFile, Properties>();

const parsedByFile = new WeakMap<TextFile, Settings>();

/** Empty for a file of another kind. */
export function settingsOf(file: TextFile): Settings {
  return getOrAdd(parsedByFile, file, () => parseSettings(isSettingsFile(file.id) ? file.text : ''));
}

function visibleProperties(file: TextFile, kind: FileKind): Properties {
  let properties = byFile.get(file);
  if (!properties) {
    const found = new Map<string, { section: string; values: string[] }>();
    for (const { section, name, value } of settingsOf(file).properties) {
      if (!section || section.hidden) continue;
      if (isMisplaced({ known: knownProperty(name), section: sectionHeader(section), kind })) continue;
      // A name is a list only within one section. Of two sections that have it, the first counts.
      const entry = getOrAdd(found, fold(name), () => ({ section: fold(section.name), values: [] }));
      if (entry.section === fold(section.name)) entry.values.push(value);
    }
    byFile.set(file, (properties = new Map([...found].map(([name, { values }]) => [name, values]))));
  }
  return properties;
}

/** The values in the visible sections of the application's own settings files, by folded name. Misplaced ones are left out. */
export function applicationProperties(project: Project): Properties {
  return new Map(
    (['Startup', 'Dynamic'] as const).flatMap((kind) => {
      const file = findFile(project, `Settings.${kind}`);
      return file ? [...visibleProperties(file, kind)] : [];
    }),
  );
}
