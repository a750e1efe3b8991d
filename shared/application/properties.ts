import { getOrAdd } from '../collections';
import { settingsByName } from '../compare/record-differences';
import { addSettingsFile, setFileText } from '../edits/files';
import { findFile, isSettingsFile } from '../formats/application-files';
import { settingsOf } from '../formats/application-properties';
import { withNewProperty, withValue, withoutLine } from '../formats/settings-edits';
import type { Change } from '../model/change';
import type { Project } from '../model/project';
import type { TextFile } from '../model/records';
import { compareFolded, compareNatural, fold } from '../text';
import {
  KNOWN_PROPERTIES,
  isFilterSection,
  isMisplaced,
  knownProperty,
  type FileKind,
  type KnownProperty,
} from './known-properties';

/** The empty name stands for the whole application. */
export function fileIdOf(workstation: string, kind: FileKind): string {
  return workstation === '' ? `Settings.${kind}` : `WorkstationSettings/${workstation}.${kind}`;
}

export function placeOfFile(id: string): { workstation: string; kind: FileKind } | undefined {
  const [, workstation = '', kind] = /^(?:Settings|WorkstationSettings\/(.+))\.(Dynamic|Startup)$/i.exec(id) ?? [];
  return kind === undefined ? undefined : { workstation, kind: fold(kind) === 'startup' ? 'Startup' : 'Dynamic' };
}

export function workstationsOf({ files }: Project): string[] {
  const names = [...files.keys()].flatMap((id) => placeOfFile(id)?.workstation || []);
  return [...new Map(names.map((name) => [fold(name), name])).values()].sort(compareNatural);
}

/** Edits a settings file, which is made if the project lacks it. */
export function editSettings(project: Project, id: string, action: string, edit: (text: string) => string): Change {
  const existing = findFile(project, id);
  if (existing) return setFileText(existing, edit(existing.text), action);
  const blank = addSettingsFile(project, id).edits[0]?.after as TextFile;
  const { label, edits } = setFileText(blank, edit(''), action);
  return { label, edits: edits.map(({ after }) => ({ kind: 'file', after: after as TextFile })) };
}

export interface Stated {
  readonly file: TextFile;
  readonly line: number;
  readonly value: string;
}

/** One property, across the application and its workstations. Each repeat of a name is a row of its own. */
export interface PropertyRow {
  readonly id: string;
  readonly name: string;
  readonly section: string;
  readonly kind: FileKind;
  readonly known: KnownProperty | undefined;
  /** By folded workstation. */
  readonly stated: Map<string, Stated>;
}

export function propertyRows(project: Project): PropertyRow[] {
  const rows = new Map<string, PropertyRow>();
  const rowFor = (label: string, name: string, section: string, kind: FileKind): PropertyRow =>
    getOrAdd(rows, fold(`${kind} ${label}`), () => ({
      id: fold(`${kind} ${label}`),
      name,
      section,
      kind,
      known: knownProperty(name, section),
      stated: new Map(),
    }));
  for (const file of project.files.values()) {
    const place = isSettingsFile(file.id) ? placeOfFile(file.id) : undefined;
    for (const { label, name, section, line, value } of place ? settingsByName(file.text).values() : [])
      if (place && !isFilterSection(section))
        rowFor(label, name, section, place.kind).stated.set(fold(place.workstation), { file, line, value });
  }
  const present = new Set([...rows.values()].map(({ known }) => known));
  for (const known of KNOWN_PROPERTIES)
    if (known.isPlaceKnown || !present.has(known))
      rowFor(`${known.section} ${known.field.key}`, known.field.key, known.section, known.file);
  return [...rows.values()].sort((a, b) => compareFolded(a.name, b.name) || compareNatural(a.id, b.id));
}

/** A workstation's own value, or else the application's, or else the default. A misplaced line has no effect. */
export function effectiveValue(row: PropertyRow, workstation: string): { value: string | undefined; from: string } {
  const { stated, known } = row;
  if (isMisplaced(row)) return { value: undefined, from: 'Ignored here' };
  const found = stated.get(fold(workstation)) ?? stated.get('');
  return found
    ? { value: found.value, from: found.file.id }
    : { value: known?.default, from: known?.default === undefined ? 'Not set' : 'Default' };
}

/** Undefined removes the line. */
export function setProperty(
  project: Project,
  { name, section, kind, stated }: PropertyRow,
  workstation: string,
  value: string | undefined,
): Change {
  const own = stated.get(fold(workstation));
  const property = own && settingsOf(own.file).properties.find(({ line }) => line === own.line);
  return editSettings(
    project,
    fileIdOf(workstation, kind),
    `${value === undefined ? 'Remove' : 'Set'} ${name}`,
    (text) => {
      if (value === undefined) return property ? withoutLine(text, property.line) : text;
      return property ? withValue(text, property, value) : withNewProperty(text, section, name, value);
    },
  );
}
