import { isRecord } from '../collections';
import { InputError } from '../errors';
import { requireTagCount } from '../limits';
import {
  KINDS,
  type Kind,
  type Notice,
  type RecordLists,
  type Records,
  type Tag,
  type TextFile,
  listsOf,
  recordMaps,
} from '../model/records';
import { forEach, sorted, type Task } from '../task';
import { compareCodeUnits } from '../text';
import { readableText, splitLines, utf8Lines } from './encoding';
import { repairById } from './hierarchy';
import { Notices } from './notices';
import { knownKeys, shapeError } from './record-shapes';
import { parseJson } from '../json';
import { FORMAT_VERSION, tooNew, upgraded } from './versions';

export const PROJECT_EXTENSION = '.tagwright';
const FORMAT = 'tagwright';
/** Shows that the file is whole. A count in the header would do too, but would conflict in every Git merge. */
const END = '{"end":true}';

/** A folder's dates are true only of one computer, and would give one project different bytes on each. */
const FILED_KINDS = KINDS.filter((kind) => kind !== 'listed');

/** Whether JSON.stringify gives its keys in order as it is, as it does for all that was read from a project file. */
function isInOrder(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isInOrder);
  if (!isRecord(value)) return true;
  let previous = '';
  for (const key in value) {
    if (key < previous || !isInOrder(value[key])) return false;
    previous = key;
  }
  return true;
}

/** JSON with keys in a fixed order, so that equal records give equal bytes. */
export function canonical(value: unknown, leadingKeys: readonly string[] = []): string {
  if (leadingKeys.length === 0 && isInOrder(value)) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => canonical(item)).join(',')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const others = Object.keys(value).filter((key) => !leadingKeys.includes(key));
  const members = leadingKeys
    .concat(others.sort())
    .filter((key) => value[key] !== undefined)
    .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`);
  return `{${members.join(',')}}`;
}

function* linesOf(ordered: ReadonlyMap<Kind, readonly Records[Kind][]>): Generator<string> {
  yield JSON.stringify({ format: FORMAT, version: FORMAT_VERSION });
  for (const [kind, records] of ordered) {
    const keys = knownKeys(kind);
    for (const record of records) yield `{"${kind}":${canonical(record, keys)}}`;
  }
  yield END;
}

/** Records go by ID, not by name, so that a rename or a move changes one line. */
export function* writeProjectFile(records: Partial<RecordLists>): Task<Uint8Array> {
  const ordered = new Map<Kind, Records[Kind][]>();
  for (const kind of FILED_KINDS)
    ordered.set(kind, yield* sorted<Records[Kind]>(records[kind] ?? [], (a, b) => compareCodeUnits(a.id, b.id)));
  const count = [...ordered.values()].reduce((sum, { length }) => sum + length, 0);
  return yield* utf8Lines('The project file', linesOf(ordered), count);
}

export function looksLikeProjectFile(text: string): boolean {
  return /^\s*\{\s*"format"\s*:\s*"tagwright"/.test(text.slice(0, 200));
}

export class NewerFile extends InputError {}

/** Gives the file's format version. */
function readHeader(file: string, text: string | undefined, line: number, acceptsNewer: boolean): number {
  if (text === undefined) throw new InputError(file, 'the file is empty.');
  const header = parseJson(text);
  if (
    !isRecord(header) ||
    header.format !== FORMAT ||
    !Number.isInteger(header.version) ||
    Number(header.version) < 1
  ) {
    throw new InputError(file, 'this is not the header of a Tagwright project file.', line);
  }
  const version = Number(header.version);
  if (version > FORMAT_VERSION && !acceptsNewer) throw new NewerFile(file, tooNew(version), line);
  return version;
}

export function* readProjectFile(source: TextFile, acceptsNewer = false): Task<RecordLists> {
  const file = source.id;
  const lines = splitLines(readableText(source));
  const headerIndex = lines.findIndex((line) => line.trim() !== '');
  const notices = new Notices();
  const version = readHeader(file, lines[headerIndex], headerIndex + 1, acceptsNewer);
  if (version > FORMAT_VERSION)
    notices.warning(
      { file, line: headerIndex + 1 },
      'A newer Tagwright wrote this file. Some of it may mean something else here, so do not save over it.',
    );
  notices.checkEncoding(file, source);
  const found = recordMaps<Records[Kind]>();
  const highest = new Map<Kind, string>();
  let isWhole = false;

  /** Returns why the line cannot be used. */
  const take = (text: string): string | undefined => {
    const entry = parseJson(text);
    if (!isRecord(entry)) return 'This line is not a complete JSON object.';
    const keys = Object.keys(entry);
    if (keys.length === 1 && entry.end === true) {
      isWhole = true;
      return undefined;
    }
    const kind = FILED_KINDS.find((kind) => keys.length === 1 && kind === keys[0]);
    if (!kind) return 'This kind of record is not known.';
    const record = upgraded(kind, entry[kind], version);
    const error = shapeError(kind, record);
    if (error) return error;
    const { id } = record as Records[Kind];
    // IDs stand in order unless the file was edited, and one that is the highest so far cannot be a repeat.
    if (id > (highest.get(kind) ?? '')) highest.set(kind, id);
    else if (found[kind].has(id)) return `An earlier line has a ${kind} with the same ID, and is the one used.`;
    found[kind].set(id, record as Records[Kind]);
    requireTagCount(found.tag.size, file);
    return undefined;
  };

  yield* forEach(lines, (text, index) => {
    const error = index <= headerIndex || text.trim() === '' ? undefined : take(text);
    if (error) notices.error({ file, line: index + 1, text }, error);
  });
  if (!isWhole)
    notices.error(
      { file, line: lines.length },
      'The file is cut off here. All that stands before this point was read.',
    );
  for (const notice of found.notice.values()) notices.keep(notice as Notice);
  const tag = yield* repairById(file, found.tag as Map<string, Tag>, notices);
  return { ...listsOf(found), notice: notices.all, tag };
}
