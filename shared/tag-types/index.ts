import { deepEqual, getOrAdd } from '../collections';
import type { Field, TagField } from '../fields/field';
import { PLACEHOLDER_TYPE, type Tag } from '../model/records';
import { plainText } from '../model/values';
import { compareFolded, compareNatural, fold } from '../text';
import { alarm } from './alarm';
import { alarmDatabase } from './alarm-database';
import { alarmPriority } from './alarm-priority';
import { analogControl } from './analog-control';
import { analogStatus } from './analog-status';
import { COMMON_FIELDS } from './common';
import { context } from './context';
import { digitalControl } from './digital-control';
import { digitalStatus } from './digital-status';
import { flowComputer } from './flow-computer';
import { functionTag } from './function';
import { genericDriver } from './generic-driver';
import { historian } from './historian';
import { io } from './io';
import { logger } from './logger';
import { meterRun } from './meter-run';
import { modbusDriver } from './modbus-driver';
import { modem } from './modem';
import { multiWrite } from './multi-write';
import { roster } from './roster';
import { script } from './script';
import { serialPort } from './serial-port';
import { sqlView } from './sql-view';
import { styleSettings } from './style-settings';
import type { TagType } from './tag-type';
import { tcpIpPort } from './tcp-ip-port';
import { trigger } from './trigger';
import { wellTest } from './well-test';

/** In the order that the Add dialog offers them: the everyday types, then the rest by label. */
export const TAG_TYPES: readonly TagType[] = [
  context,
  io,
  multiWrite,
  wellTest,
  sqlView,
  alarm,
  alarmDatabase,
  alarmPriority,
  analogControl,
  analogStatus,
  digitalControl,
  digitalStatus,
  flowComputer,
  functionTag,
  genericDriver,
  historian,
  logger,
  meterRun,
  modbusDriver,
  modem,
  roster,
  script,
  serialPort,
  styleSettings,
  tcpIpPort,
  trigger,
];

const byName = new Map(TAG_TYPES.map((type) => [type.name, type]));
const GENERIC: TagType = { name: '', label: '', summary: '', tabs: [], propertiesTab: 'Parameters' };

export function isKnownType(name: string): boolean {
  return byName.has(name);
}

/** A type that Tagwright does not know gets the ID tab and a tab of all its parameters. */
export function typeOf(name: string): TagType {
  return byName.get(name) ?? { ...GENERIC, name, label: name === PLACEHOLDER_TYPE ? 'Placeholder' : name };
}

export function fieldsIn({ idFields = [], tabs }: TagType): ReadonlyMap<string, Field> {
  const inTabs = tabs.flatMap((tab) => tab.groups.flatMap((group) => group.fields));
  return new Map([...COMMON_FIELDS, ...idFields, ...inTabs].map((field) => [field.key, field]));
}

const fieldsByType = new Map<TagType, ReadonlyMap<string, Field>>();

export function fieldsOf(typeName: string): ReadonlyMap<string, Field> {
  const type = byName.get(typeName) ?? GENERIC;
  return getOrAdd(fieldsByType, type, () => fieldsIn(type));
}

/** The parameters that no field describes: custom properties, and whatever else a source held. */
export function propertyKeys(tag: Tag, fields = fieldsOf(tag.type)): string[] {
  return Object.keys(tag.params)
    .filter((key) => !fields.has(key))
    .sort((a, b) => compareFolded(a, b) || compareNatural(a, b));
}

/** Types without an editor of their own whose kind VTScada's help gives. */
const OTHER_KINDS = new Map([
  ['AnalogInput', ['Numeric']],
  ['DigitalInput', ['Numeric']],
]);
const kindsByType = new Map<string, ReadonlySet<string>>();

/** Whether [*kind] finds this tag: by a kind that its type declares, its type's name, or a Context's Type property. */
export function isOfKind({ type, params }: Tag, kind: string): boolean {
  const kinds = getOrAdd(
    kindsByType,
    type,
    () => new Set([type, ...(byName.get(type)?.kinds ?? OTHER_KINDS.get(type) ?? [])].map(fold)),
  );
  return (
    kind !== '' && (kinds.has(fold(kind)) || (type === context.name && fold(plainText(params.Type)) === fold(kind)))
  );
}

type AutoLink = TagField & Required<Pick<TagField, 'of' | 'autoLink'>>;

const AUTO_LINKS = new Map(
  TAG_TYPES.map(({ name }) => [
    name,
    [...fieldsOf(name).values()].filter((field): field is AutoLink => field.kind === 'tag' && !!field.autoLink),
  ]),
);
const AUTO_LINKED_KINDS = [...new Set([...AUTO_LINKS.values()].flat().map(({ of }) => of))];

/** The empty fields of this tag that VTScada links to the nearest tag of a kind. */
export function autoLinksOf({ type, params }: Tag): AutoLink[] {
  return (AUTO_LINKS.get(type) ?? []).filter(({ key, autoLink }) => params[key] === undefined && autoLink(params));
}

/** The kinds under which such a field could find this tag. */
export function autoLinksTo(tag: Tag): string[] {
  return AUTO_LINKED_KINDS.filter((kind) => isOfKind(tag, kind));
}

/** The old and new name, where the only change to a tag's set of properties is that one value has another name. */
export function renamedProperty(before: Tag, after: Tag): { from: string; to: string } | undefined {
  const onlyIn = (a: Tag, b: Tag): string[] => propertyKeys(a).filter((key) => !Object.hasOwn(b.params, key));
  const [[from, ...moreGone], [to, ...moreNew]] = [onlyIn(before, after), onlyIn(after, before)];
  const isRename =
    from !== undefined &&
    to !== undefined &&
    moreGone.length + moreNew.length === 0 &&
    deepEqual(before.params[from], after.params[to]);
  return isRename ? { from, to } : undefined;
}

/** Gives the title of the editor's tab that has a parameter. */
export function tabFinder(type: TagType): (key: string) => string {
  const fields = fieldsIn(type);
  const tabs = new Map(
    type.tabs.flatMap(({ title, groups }) => groups.flatMap((it) => it.fields.map(({ key }) => [key, title] as const))),
  );
  return (key) => tabs.get(key) ?? (fields.has(key) ? 'ID' : (type.propertiesTab ?? 'Other'));
}
