import { getOrAdd } from '../collections';
import type { Project } from '../model/project';
import type { TextFile } from '../model/records';
import { fold } from '../text';
import { findFile } from './application-files';
import { parseSettings } from './settings';

type Properties = ReadonlyMap<string, readonly string[]>;

const byFile = new WeakMap<TextFile, Properties>();

function propertiesIn(file: TextFile): Properties {
  let properties = byFile.get(file);
  if (!properties) {
    const found = new Map<string, { section: string; values: string[] }>();
    for (const { section, name, value } of parseSettings(file.text).properties) {
      if (!section || section.hidden) continue;
      // A name is a list only within one section. Of two sections that have it, the first counts.
      const entry = getOrAdd(found, fold(name), () => ({ section: fold(section.name), values: [] }));
      if (entry.section === fold(section.name)) entry.values.push(value);
    }
    byFile.set(file, (properties = new Map([...found].map(([name, { values }]) => [name, values]))));
  }
  return properties;
}

/** The values in the visible sections of the application's own settings files, by folded name. */
export function applicationProperties(project: Project): Properties {
  const files = ['Settings.Startup', 'Settings.Dynamic'].flatMap((path) => findFile(project, path) ?? []);
  return new Map(files.flatMap((file) => [...propertiesIn(file)]));
}
