import { getOrAdd } from '../collections';
import { InputError } from '../errors';
import { MAX_NESTING, requireTagCount } from '../limits';
import {
  ROOT_ID,
  noRecords,
  placeholderTag,
  type Notice,
  type RecordLists,
  type Tag,
  type TextFile,
  type UserType,
} from '../model/records';
import { forEach, type Task } from '../task';
import { fold, freeName, quoted } from '../text';
import { readableText } from './encoding';
import { repairHierarchy } from './hierarchy';
import { Lines } from './lines';
import { Notices, type Place } from './notices';
import { shapeError } from './record-shapes';
import { SettingsParser, type Property, type Section } from './settings';
import { readTagSection, readType, type SectionContext } from './tags-ini-section';
import {
  HEADER_SECTION,
  KEPT_SECTION,
  LAYOUT_VERSION,
  LineError,
  PREAMBLE,
  RECORD_SECTIONS,
  TYPE_SECTION,
  readText,
  unescaped,
} from './tags-ini-syntax';
import { parseJson } from '../json';
import type { Item } from '../model/records';
import type { Scenario } from '../rehearsal/scenario';

/** The type of a section that gives none. It opens in the generic editor, with an error. */
const UNKNOWN_TYPE = 'Unknown';

interface Entry {
  readonly section: Section;
  readonly names: string[];
  readonly id: string;
}

export function looksLikeTagsIni(text: string): boolean {
  return /^[ \t]*<Tagwright>/im.test(text.slice(0, 10_000));
}

export function readTagsIni(source: TextFile, notices = new Notices()): Task<RecordLists> {
  return new TagsIniReader(source, notices).read();
}

const namesIn = (path: string): string[] => path.split('\\').map((part) => unescaped(part.trim()));
const keyOf = (names: readonly string[]): string => JSON.stringify(names.map(fold));

class TagsIniReader implements SectionContext {
  readonly #parser = new SettingsParser();
  readonly #lines: Lines;
  /** Of a tag's section only its ID. The rest is parsed again when it is needed, as all at once would fill the memory. */
  readonly #kept = new Map<Section | undefined, Property[]>();
  readonly #idsByName = new Map<string, string[]>();
  readonly #ids = new Set<string>([ROOT_ID]);
  readonly #tags: Tag[] = [];
  readonly #types = new Map<string, UserType>();
  readonly #records = { scenario: new Map<string, Scenario>(), item: new Map<string, Item>() };
  #tagInHand: string | undefined;

  constructor(
    private readonly source: TextFile,
    private readonly notices: Notices,
  ) {
    this.#lines = new Lines(readableText(source));
  }

  *read(): Task<RecordLists> {
    const { sections, properties, damaged } = this.#parser;
    this.notices.checkEncoding(this.source.id, this.source);
    yield* this.#lines.read((text, index) => {
      this.#parser.read(text, index);
      const property = properties.pop();
      if (property && (property.section?.hidden !== false || /^@id$/i.test(property.name)))
        getOrAdd(this.#kept, property.section, () => []).push(property);
      const comment = text.trim();
      if (comment.startsWith(';') && !PREAMBLE.includes(comment))
        this.notices.warning(this.#at(index + 1), 'A comment, kept here because a tag has no place for one.');
    });
    this.#requireLayout();
    for (const { line, cause } of damaged) this.notices.error(this.#at(line), cause);
    this.#keepUnused(undefined, 'This line stands above the first section.');

    const damagedLines = new Set(damaged.map(({ line }) => line));
    const entries: Entry[] = [];
    yield* forEach(sections, (section) => {
      if (damagedLines.has(section.line)) this.#keepUnused(section, 'This line stands under a damaged section header.');
      else if (section.hidden) this.#readHidden(section);
      else entries.push(...this.#identify(section));
      requireTagCount(entries.length, this.source.id);
    });
    yield* forEach(entries, (entry) => this.#readTag(entry));
    const tag = yield* repairHierarchy(this.source.id, this.#tags, this.notices);
    return {
      ...noRecords(),
      notice: this.notices.all,
      type: [...this.#types.values()],
      scenario: [...this.#records.scenario.values()],
      item: [...this.#records.item.values()],
      tag,
    };
  }

  idOf(path: string): string {
    const [id, other] = this.#idsByName.get(keyOf(namesIn(path))) ?? [];
    if (id === undefined) throw new LineError(`No section of this file is named ${quoted(path)}.`);
    if (other !== undefined)
      throw new LineError(`Several sections are named ${quoted(path)}. Use “tag-id:” with the ID.`);
    return id;
  }

  attempt<Result>(property: Property, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      this.notices.error(this.#at(property.line), error.message);
      return undefined;
    }
  }

  #at(line: number): Place {
    return { file: this.source.id, line, text: this.#lines.at(line - 1), tag: this.#tagInHand };
  }

  #within(section: Section | undefined): Property[] {
    if (!section || section.hidden) return this.#kept.get(section) ?? [];
    const { read, properties } = new SettingsParser();
    for (let index = section.line; index < section.lastLine; index++) read(this.#lines.at(index), index);
    return properties;
  }

  #value(among: readonly Property[], key: string, read: (written: string) => string = readText): string | undefined {
    const property = among.find(({ name }) => name.length === key.length && fold(name) === key);
    return property && this.attempt(property, () => read(property.value));
  }

  #keepUnused(section: Section | undefined, why: string): void {
    for (const { line } of this.#within(section)) this.notices.error(this.#at(line), why);
  }

  #requireLayout(): void {
    const header = this.#parser.sections.find(({ name, hidden }) => hidden && fold(name) === fold(HEADER_SECTION));
    if (!header)
      throw new InputError(
        this.source.id,
        `it has no <${HEADER_SECTION}> section, so it is not in Tagwright's layout.`,
      );
    const version = this.#value(this.#within(header), 'layout');
    if (version === String(LAYOUT_VERSION)) return;
    throw new InputError(
      this.source.id,
      `its layout is ${quoted(version ?? '')}, and this Tagwright reads layout ${LAYOUT_VERSION}.`,
      header.line,
    );
  }

  #readHidden(section: Section): void {
    if (fold(section.name) === fold(HEADER_SECTION)) return;
    const properties = this.#within(section);
    if (fold(section.name) === fold(TYPE_SECTION)) {
      const members = properties.filter(({ name }) => fold(name) === 'member');
      const type = {
        id: this.#value(properties, 'name') ?? '',
        members: members.map((line) => this.attempt(line, () => parseJson(readText(line.value)))),
      };
      if (!shapeError('type', type) && !this.#types.has(type.id))
        return void this.#types.set(type.id, type as UserType);
    }
    for (const kind of ['scenario', 'item'] as const) {
      if (fold(section.name) !== fold(RECORD_SECTIONS[kind])) continue;
      const record = parseJson(this.#value(properties, 'record') ?? '') as Scenario & Item;
      if (!shapeError(kind, record) && !this.#records[kind].has(record.id))
        return void this.#records[kind].set(record.id, record);
    }
    if (fold(section.name) === fold(KEPT_SECTION)) {
      const [id, severity, file, line, message, text, tag] = [
        'id',
        'severity',
        'file',
        'line',
        'message',
        'text',
        'tag',
      ].map((key) => this.#value(properties, key));
      const notice = { id, severity, file, line: line === undefined ? undefined : Number(line), message, text, tag };
      if (!shapeError('notice', notice)) return this.notices.keep(notice as Notice);
    }
    this.#keepUnused(section, `The section <${section.name}> is not understood.`);
  }

  /** An ID for a tag that the file gives none. It follows from the name, so that each reading gives the same. */
  #claimId(wanted: string): string {
    const id = freeName(wanted, (id) => this.#ids.has(id));
    this.#ids.add(id);
    return id;
  }

  #identify(section: Section): Entry[] {
    const names = namesIn(section.name);
    if (names.length > MAX_NESTING)
      throw new InputError(this.source.id, `Tags nest deeper than the limit of ${MAX_NESTING}.`, section.line);
    const given = this.#value(this.#kept.get(section) ?? [], '@id');
    const isOwn = !!given && !this.#ids.has(given);
    if (!isOwn && this.#idsByName.has(keyOf(names))) {
      this.notices.error(this.#at(section.line), 'An earlier section has the same name, and is the one used.');
      this.#keepUnused(section, `This line belongs to a repeated section, [${section.name}].`);
      return [];
    }
    const id = this.#claimId(isOwn ? given : `name:${names.join('\\')}`);
    if (given && !isOwn)
      this.notices.error(
        { ...this.#at(section.line), tag: id },
        `An earlier section has the ID ${quoted(given)}, so this one was read as a new tag.`,
      );
    getOrAdd(this.#idsByName, keyOf(names), () => []).push(id);
    return [{ section, names, id }];
  }

  #ancestor(names: readonly string[]): string {
    if (names.length === 0) return ROOT_ID;
    const [id = ROOT_ID] = getOrAdd(this.#idsByName, keyOf(names), () => {
      const made = placeholderTag(
        this.#claimId(`name:${names.join('\\')}`),
        this.#ancestor(names.slice(0, -1)),
        names.at(-1) ?? '',
      );
      this.#tags.push(made);
      return [made.id];
    });
    return id;
  }

  #readTag({ section, names, id }: Entry): void {
    this.#tagInHand = id;
    const properties = this.#within(section);
    const type = this.#value(properties, '@type', (written) => (written === '' ? UNKNOWN_TYPE : readType(written)));
    if (type === undefined)
      this.notices.error(
        this.#at(section.line),
        'This section has no @Type. Its parameters are kept under the type “Unknown”.',
      );
    const parent = this.#value(properties, '@parentid') ?? this.#ancestor(names.slice(0, -1));
    this.#tags.push(
      readTagSection({ id, parent, name: names.at(-1) ?? '', type: type ?? UNKNOWN_TYPE }, properties, this),
    );
  }
}
