import { compileWildcard } from '../browse/wildcard';
import { Refusal } from '../errors';
import { findFile } from '../formats/application-files';
import { settingsOf } from '../formats/application-properties';
import { withSetting } from '../formats/settings-edits';
import type { Change } from '../model/change';
import type { Project } from '../model/project';
import type { SlotTest } from '../model/tag-columns';
import { fold, quoted } from '../text';
import { editSettings, fileIdOf, placeOfFile, workstationsOf } from './properties';
import { propertiesIn, propertiesOfFile, withSection, withoutSection, type Entry } from './sections';

const AREAS = '[AREAS]';

export interface AreaFilter {
  readonly workstation: string;
  readonly isOn: boolean;
  readonly excludesUnlisted: boolean;
  /** By folded area: whether it loads. */
  readonly listed: ReadonlyMap<string, boolean>;
  /** The listed areas, as they are written. */
  readonly names: readonly string[];
}

export function areaFilterOf(project: Project, workstation: string): AreaFilter {
  const [own, shared] = [workstation, ''].map((name) => findFile(project, fileIdOf(name, 'Startup')));
  const flag = (name: string, otherwise: boolean): boolean => {
    const stated = [own, shared]
      .flatMap((file) => (file ? settingsOf(file).properties : []))
      .find((it) => fold(it.name) === fold(name) && fold(it.section?.name ?? '') === 'system');
    return stated?.value ? !/^(0|false)$/i.test(stated.value) : otherwise;
  };
  const entries = [shared, own].flatMap((file) => propertiesOfFile(file, AREAS));
  return {
    workstation,
    isOn: flag('AreaFilter', true),
    excludesUnlisted: flag('AreaExclude', false),
    listed: new Map(entries.map(({ name, value }) => [fold(name), !/^(0|false)$/i.test(value)])),
    names: [...new Map(entries.map(({ name }) => [fold(name), name])).values()],
  };
}

export function loads({ isOn, excludesUnlisted, listed }: AreaFilter, area: string): boolean {
  return !isOn || (listed.get(fold(area)) ?? !excludesUnlisted);
}

/** Those that leave anything out. */
export function areaFiltersOf(project: Project): AreaFilter[] {
  return workstationsOf(project)
    .map((name) => areaFilterOf(project, name))
    .filter((it) => it.isOn && (it.excludesUnlisted || [...it.listed.values()].includes(false)));
}

export function areaEntryError(area: string): string | undefined {
  return /[\s*?]/.test(area) || area === ''
    ? 'An area filter takes only areas of one word, without wildcards.'
    : undefined;
}

/** Undefined takes the area off the list. */
export function setAreaLoading(
  project: Project,
  workstation: string,
  area: string,
  isLoaded: boolean | undefined,
): Change {
  const error = isLoaded === undefined ? undefined : areaEntryError(area);
  if (error) throw new Refusal(error);
  const lists = (name: string): boolean =>
    propertiesOfFile(findFile(project, fileIdOf(name, 'Startup')), AREAS).some((it) => fold(it.name) === fold(area));
  if (isLoaded === undefined && lists('') && !lists(workstation))
    throw new Refusal(`${quoted(area)} is listed in Settings.Startup. Remove it there, under Settings files.`);
  return editSettings(project, fileIdOf(workstation, 'Startup'), `Filter the area ${quoted(area)}`, (text) => {
    const others = propertiesIn(text, AREAS)
      .filter(({ name }) => fold(name) !== fold(area))
      .map(({ name, value }): Entry => [name, value]);
    const entries: Entry[] = isLoaded === undefined ? others : [...others, [area, String(Number(isLoaded))]];
    return entries.length > 0 ? withSection(text, AREAS, entries) : withoutSection(text, AREAS);
  });
}

export function setAreaFlag(
  project: Project,
  workstation: string,
  name: 'AreaFilter' | 'AreaExclude',
  isOn: boolean,
): Change {
  return editSettings(project, fileIdOf(workstation, 'Startup'), `Set ${name}`, (text) =>
    withSetting(text, '[System]', name, String(Number(isOn)), 1),
  );
}

export interface RealmFilter {
  readonly id: string;
  /** Empty for users who are signed out, and * for those in no realm. */
  readonly realm: string;
  readonly file: string;
  /** Without its brackets. */
  readonly section: string;
  readonly areas: readonly string[];
  readonly names: readonly string[];
}

export function realmFiltersOf({ files }: Project): RealmFilter[] {
  const all = [...files.values()].flatMap((file) =>
    settingsOf(file).sections.flatMap(({ name: section }): RealmFilter[] => {
      const [isFilter, realm = ''] = /^(?:(.+)-)?REALM(?:FILTER|AREAS)$/i.exec(section) ?? [];
      const values = (key: string): string[] =>
        propertiesOfFile(file, section).flatMap(({ name, value }) => (fold(name) === key && value !== '' ? value : []));
      return isFilter
        ? [
            {
              id: fold(`${file.id} ${section}`),
              realm,
              file: file.id,
              section,
              areas: values('area'),
              names: values('name'),
            },
          ]
        : [];
    }),
  );
  return [...new Map(all.map((it) => [it.id, it])).values()];
}

export function describeRealm({ realm, file }: Pick<RealmFilter, 'realm' | 'file'>): string {
  const workstation = placeOfFile(file)?.workstation;
  return (
    (realm === '' ? 'Signed-out users' : realm === '*' ? 'Users in no realm' : `Realm ${realm}`) +
    (workstation ? ` on ${workstation}` : '')
  );
}

export function realmNameError(realm: string): string | undefined {
  return /^(rest|sqlquery)$/i.test(realm) ? `No realm may be called ${quoted(realm)}.` : undefined;
}

export function newRealmFilter(project: Project, realm: string, workstation: string): RealmFilter {
  const [file, section] = [fileIdOf(workstation, 'Dynamic'), realm === '' ? 'REALMFILTER' : `${realm}-REALMFILTER`];
  const isTaken = realmFiltersOf(project).some(
    (it) => fold(describeRealm(it)) === fold(describeRealm({ realm, file })),
  );
  const error = realmNameError(realm) ?? (isTaken ? 'That realm has a filter already.' : undefined);
  if (error) throw new Refusal(error);
  return { id: fold(`${file} ${section}`), realm, file, section, areas: realm === '*' ? ['*'] : [], names: [] };
}

/** A filter with nothing in it gets an empty Area, which is how VTScada is told to show nothing. */
export function setRealmFilter(project: Project, filter: RealmFilter): Change {
  const { file, section, areas, names } = filter;
  return editSettings(project, file, `Set the filter of ${describeRealm(filter)}`, (text) => {
    const others = propertiesIn(text, section).filter(({ name }) => !/^(area|name)$/i.test(name));
    const entries = [
      ...(areas.length + names.length > 0 ? areas : ['']).map((it): Entry => ['Area', it]),
      ...names.map((it): Entry => ['Name', it]),
    ];
    return withSection(text, section, [...entries, ...others.map(({ name, value }): Entry => [name, value])]);
  });
}

export function removeRealmFilter(project: Project, filter: RealmFilter): Change {
  return editSettings(project, filter.file, `Remove the filter of ${describeRealm(filter)}`, (text) =>
    withoutSection(text, filter.section),
  );
}

/** Someone who sees only some of the tags. */
export interface Viewpoint {
  readonly id: string;
  readonly label: string;
  readonly sees: SlotTest;
}

export function workstationViewpoint(filter: AreaFilter): Viewpoint {
  return {
    id: fold(filter.workstation),
    label: `Workstation ${filter.workstation}`,
    sees: ({ area }, slot) => loads(filter, area[slot]?.key ?? ''),
  };
}

/** A tag is seen if any entry matches it. On a workstation, it must also be loaded there. */
export function realmViewpoint(project: Project, filter: RealmFilter): Viewpoint {
  const tests = (patterns: readonly string[]): ((text: string) => boolean)[] =>
    patterns.map((it) => compileWildcard(fold(it)));
  const [areas, names] = [tests(filter.areas), tests(filter.names)];
  const workstation = placeOfFile(filter.file)?.workstation;
  const isLoaded = workstation ? workstationViewpoint(areaFilterOf(project, workstation)).sees : undefined;
  return {
    id: filter.id,
    label: describeRealm(filter),
    sees: (columns, slot) =>
      (isLoaded?.(columns, slot) ?? true) &&
      (areas.some((test) => test(columns.area[slot]?.key ?? '')) ||
        names.some((test) => test(columns.fullName[slot] ?? ''))),
  };
}

export function viewpointsOf(project: Project): Viewpoint[] {
  return [
    ...areaFiltersOf(project).map(workstationViewpoint),
    ...realmFiltersOf(project).map((filter) => realmViewpoint(project, filter)),
  ];
}
