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

export const PROJECT_EXTENSION = '.tagwright';
const FORMAT = 'tagwright';
const VERSION = 1;
/** Shows that the file is whole. A count in the header would do too, but would conflict in every Git merge. */
const END = '{"end":true}';

/** A folder's dates are true only of one computer, and would give one project different bytes on each. */
const FILED_KINDS = KINDS.filter((kind) => kind !== 'listed');

/** JSON with keys in a fixed order, so that equal records give equal bytes. */
export function canonical(value: unknown, leadingKeys?: readonly string[]): string {
  if (Array.isArray(value)) return `[${value.map((item) => canonical(item)).join(',')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const sortedKeys = Object.keys(value).sort();
  const keys = leadingKeys ? [...new Set([...leadingKeys, ...sortedKeys])] : sortedKeys;
  const members = keys
    .filter((key) => value[key] !== undefined)
    .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`);
  return `{${members.join(',')}}`;
}

/** Records go by ID, not by name, so that a rename or a move changes one line. */
function* linesOf(records: Partial<RecordLists>): Task<string[]> {
  const lines = [JSON.stringify({ format: FORMAT, version: VERSION })];
  for (const kind of FILED_KINDS) {
    const keys = knownKeys(kind);
    const ordered = yield* sorted<Records[Kind]>(records[kind] ?? [], (a, b) => compareCodeUnits(a.id, b.id));
    yield* forEach(ordered, (record) => lines.push(`{"${kind}":${canonical(record, keys)}}`));
  }
  lines.push(END);
  return lines;
}

export function* writeProjectFile(records: Partial<RecordLists>): Task<Uint8Array> {
  return yield* utf8Lines('The project file', yield* linesOf(records));
}

export function looksLikeProjectFile(text: string): boolean {
  return /^\s*\{\s*"format"\s*:\s*"tagwright"/.test(text.slice(0, 200));
}

export class NewerFile extends InputError {}

/** Gives whether the file is of a later version. */
function readHeader(file: string, text: string | undefined, line: number, acceptsNewer: boolean): boolean {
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
  if (header.version !== VERSION && !acceptsNewer) {
    throw new NewerFile(
      file,
      `it has format version ${String(header.version)}, and this Tagwright reads up to version ${VERSION}. Open it with a newer Tagwright.`,
      line,
    );
  }
  return header.version !== VERSION;
}

export function* readProjectFile(source: TextFile, acceptsNewer = false): Task<RecordLists> {
  const file = source.id;
  const lines = splitLines(readableText(source));
  const headerIndex = lines.findIndex((line) => line.trim() !== '');
  const notices = new Notices();
  if (readHeader(file, lines[headerIndex], headerIndex + 1, acceptsNewer))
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
    const error = shapeError(kind, entry[kind]);
    if (error) return error;
    const { id } = entry[kind] as Records[Kind];
    // IDs stand in order unless the file was edited, and one that is the highest so far cannot be a repeat.
    if (id > (highest.get(kind) ?? '')) highest.set(kind, id);
    else if (found[kind].has(id)) return `An earlier line has a ${kind} with the same ID, and is the one used.`;
    found[kind].set(id, entry[kind] as Records[Kind]);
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
