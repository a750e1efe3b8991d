import type { Field } from '../fields/field';
import { parseJson } from '../json';
import { columnLetters } from '../tables/table';
import { fold } from '../text';

export const ROLES = {
  '@name': 'Name',
  '@parent': 'Parent',
  '@type': 'Tag type or data type',
  '@id': 'Unique ID',
  '@enabled': 'Enabled',
  '@ignore': 'Do not import',
} as const;

/** What a column gives. It is text so that it can be remembered, and given on the command line. */
export type Target = keyof typeof ROLES | `field:${string}` | `property:${string}`;

export function isTarget(text: string): text is Target {
  return Object.hasOwn(ROLES, text) || /^(field|property):./s.test(text);
}

export function keyOf(target: Target): string {
  return target.slice(target.indexOf(':') + 1);
}

/** Headings compare without case, spaces or punctuation. */
export function bare(heading: string): string {
  return fold(heading.normalize('NFKC')).replace(/[^\p{L}\p{N}]/gu, '');
}

/** An address that does not say whether it is read or written. */
export const ANY_ADDRESS = 'Address';

/** The usual headings of I/O lists. Where several columns could give one thing, the earlier word wins. */
const USUAL: Partial<Record<Target, string>> = {
  '@name':
    'name fullname tagname tag tagno tagnumber tagid iotag instrumenttag pointname signalname symbol point variable',
  '@parent': 'parent parenttag folder',
  '@type': 'type tagtype iotype signaltype pointtype io',
  '@enabled': 'enabled',
  'field:Description': 'description desc tagdescription servicedescription service comment comments',
  'field:Area': 'area',
  'field:DataType': 'datatype',
  'field:Address': 'address plcaddress ioaddress modbusaddress logicaladdress addr register',
  'field:Units': 'units unit engunits engunit engineeringunits engineeringunit eu uom',
  'field:UnscaledMin': 'rawmin rawlow rawlo',
  'field:UnscaledMax': 'rawmax rawhigh rawhi',
  'field:ScaledMin': 'scaledlow scalemin eumin eulow engmin englow rangemin rangelow lrv min minimum',
  'field:ScaledMax': 'scaledhigh scalemax eumax euhigh engmax enghigh rangemax rangehigh urv max maximum',
  'field:AlarmLoLo': 'lolo lowlow alarmlowlow lowlowalarm',
  'field:AlarmLo': 'alarmlow lowalarm',
  'field:AlarmHi': 'alarmhigh highalarm',
  'field:AlarmHiHi': 'hihi highhigh alarmhighhigh highhighalarm',
};

const BY_WORD = new Map(
  Object.entries(USUAL).flatMap(([target, words = '']) =>
    words.split(' ').map((word, rank) => [word, { target: target as Target, rank: rank + 1 }] as const),
  ),
);

export function usualTarget(heading: string): Target | undefined {
  return BY_WORD.get(bare(heading))?.target;
}

const AS_PROPERTY = /^property: (.+)$/s;

/** A heading that can only be taken for this property. */
export function propertyHeading(key: string): string {
  return `property: ${/^[\w#]+$/.test(key) ? key : JSON.stringify(key)}`;
}

/** "DWG Number" gives DWGNumber. */
export function propertyKeyFor(heading: string, column: number): string {
  const written = AS_PROPERTY.exec(heading)?.[1];
  if (written !== undefined) return written.startsWith('"') ? String(parseJson(written) ?? written) : written;
  const words =
    heading
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .match(/[\w#]+/g) ?? [];
  const key = words.map((word, index) => (index > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word)).join('');
  return key === '' ? `Column${columnLetters(column)}` : key.replace(/^\d/, '_$&');
}

export interface Candidate {
  readonly target: Target;
  /** Lower is surer. */
  readonly rank: number;
}

/** What a heading could mean, among these fields. With `byNameOnly`, the usual headings of lists do not count. */
export function candidatesFor(heading: string, fields: readonly Field[], byNameOnly = false): Candidate[] {
  if (AS_PROPERTY.test(heading)) return [];
  const word = bare(heading);
  const usual = byNameOnly ? undefined : BY_WORD.get(word);
  const named = (rank: number, test: (field: Field) => boolean): Candidate[] =>
    fields
      .filter(test)
      .slice(0, 1)
      .map(({ key }) => ({ target: `field:${key}`, rank }));
  return [
    ...named(0, ({ key }) => key === heading),
    ...(usual ? [usual] : []),
    ...named(0.5, ({ key }) => bare(key) === word),
    ...named(0.75, ({ label }) => bare(label) === word),
  ];
}
