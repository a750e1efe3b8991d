import { plainText, type Params } from './values';
import type { Scenario } from '../rehearsal/scenario';

/** The parent of a top-level tag. */
export const ROOT_ID = '';
/** The type of a stand-in for an ancestor that the source does not hold. */
export const PLACEHOLDER_TYPE = '';

export interface Tag {
  readonly id: string;
  readonly parent: string;
  /** The short name. The full name is derived. */
  readonly name: string;
  readonly type: string;
  /** Only what was set. An absent Area is inherited; an empty one is blank on purpose. */
  readonly params: Params;
  readonly disabled?: true;
  /** The tag comes from a type or a lower layer, and its parameters override what that gives. */
  readonly override?: true;
  /** The full name that VTScada recorded, which renames here leave alone. */
  readonly auditName?: string;
  /** VTScada's mark on each parameter, as written: usually "user|seconds". */
  readonly stamps?: Readonly<Record<string, string>>;
  /** The phrase key behind each translatable parameter; empty until VTScada gives it one. */
  readonly phrases?: Readonly<Record<string, string>>;
  /** For a tag that a user-defined type gave: the ID of the instance, and the member's key in the type. */
  readonly member?: { readonly of: string; readonly key: string };
}

/** The key, and so the ID, of the first member of a user-defined type: the tag that an instance is. */
export const TYPE_ROOT = '.';

export interface UserType {
  /** The type's name. */
  readonly id: string;
  /** A pattern of tags, parents first, whose IDs are their keys. */
  readonly members: readonly Tag[];
}

export const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-1258',
  'windows-874',
] as const;
export type CodePage = (typeof CODE_PAGES)[number];
export const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', ...CODE_PAGES] as const;
export type Encoding = (typeof ENCODINGS)[number];

export interface EncodedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
}

/** A settings, phrase or source file, whole, so that it can be written back byte for byte. */
export interface TextFile extends EncodedText {
  /** Its path in the application folder, with forward slashes. */
  readonly id: string;
}

/** Something a reader found. It holds the line that could not be used, so that nothing is lost. */
export interface Notice {
  readonly id: string;
  readonly severity: 'error' | 'warning';
  readonly file: string;
  readonly line?: number;
  readonly message: string;
  readonly text?: string;
  readonly tag?: string;
}

/** How an edited tag stood when its source was opened. It has no tag for one that was added since. */
export interface Original {
  readonly id: string;
  readonly tag?: Tag;
  /** The same for an item that is entered in VTScada. Its `id` is then "item:" and the item's. */
  readonly item?: Item;
}

/** A file of the folder that was opened. */
export interface ListedFile {
  /** Its path. */
  readonly id: string;
  readonly size?: number;
  readonly modified?: number;
  readonly attributes: string;
  /** What opening did with it, in words. */
  readonly use: string;
  /** As it was read, for one that the project keeps. */
  readonly read?: TextFile;
}

/** Anything with fields that is not a tag: a waiver, a row of the matrix. `shared/items/` describes each type. */
export interface Item {
  readonly id: string;
  readonly type: string;
  readonly params: Params;
}

/** Who did something, and when, in ISO 8601. */
export interface Signature {
  readonly user: string;
  readonly time: string;
}

export interface LoggedChange {
  readonly kind: string;
  readonly name: string;
  readonly tag?: string;
  readonly fields: readonly { readonly label: string; readonly before?: string; readonly after?: string }[];
}

export interface LogEntry extends Signature {
  readonly id: string;
  readonly label: string;
  readonly reason?: string;
  /** The ID of every tag that it edited. */
  readonly tags: readonly string[];
  /** In words. A very large change has only its first ones. */
  readonly changes: readonly LoggedChange[];
}

export interface Checkpoint extends Signature {
  readonly id: string;
  readonly name: string;
  /** Of the configuration as it then was, to prove that it has been rebuilt rightly. */
  readonly digest: string;
}

/** How a record stood at a checkpoint, kept once it is edited. It has no `record` for one that was added since. */
export interface Earlier {
  readonly id: string;
  readonly checkpoint: string;
  readonly kind: ConfigurationKind;
  readonly of: string;
  readonly record?: Records[ConfigurationKind];
}

/** The kinds that users edit, compare and restore. The others say how they came to be. */
export const CONFIGURATION_KINDS = ['file', 'type', 'scenario', 'item', 'tag'] as const;
export type ConfigurationKind = (typeof CONFIGURATION_KINDS)[number];

export function isConfiguration(kind: unknown): kind is ConfigurationKind {
  return CONFIGURATION_KINDS.includes(kind as ConfigurationKind);
}

export interface Records {
  listed: ListedFile;
  item: Item;
  log: LogEntry;
  checkpoint: Checkpoint;
  earlier: Earlier;
  file: TextFile;
  notice: Notice;
  type: UserType;
  tag: Tag;
  original: Original;
  scenario: Scenario;
}
export type Kind = keyof Records;
/** In the order of the project file. */
export const KINDS: readonly Kind[] = [
  'file',
  'notice',
  'type',
  'scenario',
  'item',
  'tag',
  'original',
  'log',
  'checkpoint',
  'earlier',
  'listed',
];
export type RecordLists = { [K in Kind]: Records[K][] };

export function noRecords(): RecordLists {
  return listsOf(recordMaps());
}

/** An empty map for each kind of record. */
export function recordMaps<Item>(): Record<Kind, Map<string, Item>> {
  return Object.fromEntries(KINDS.map((kind) => [kind, new Map<string, Item>()])) as Record<Kind, Map<string, Item>>;
}

export function listsOf(maps: Record<Kind, ReadonlyMap<string, Records[Kind]>>): RecordLists {
  return Object.fromEntries(KINDS.map((kind) => [kind, [...maps[kind].values()]])) as RecordLists;
}

export function isPlaceholder(tag: Tag): boolean {
  return tag.type === PLACEHOLDER_TYPE;
}

export function placeholderTag(id: string, parent: string, name: string): Tag {
  return { id, parent, name, type: PLACEHOLDER_TYPE, params: {} };
}

export const ADDRESS_KEYS = ['ReadAddress', 'WriteAddress', 'Address', 'HistoryAddress'];

/** The address that a list shows: the first that is set. */
export function addressOf(tag: Tag): string {
  for (const key of ADDRESS_KEYS) {
    const address = plainText(tag.params[key]);
    if (address !== '') return address;
  }
  return '';
}

const ID_ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';

export function randomId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(14));
  return Array.from(bytes, (byte) => ID_ALPHABET.charAt(byte % ID_ALPHABET.length)).join('');
}

/** VTScada's IDs hold no colon, so one made here cannot be taken for one of them. */
export function newTagId(): string {
  return `tw:${randomId()}`;
}
