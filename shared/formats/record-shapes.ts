import { isRecord } from '../collections';
import { MAX_NESTING } from '../limits';
import { ENCODINGS, TYPE_ROOT, isConfiguration, type Kind, type Tag } from '../model/records';
import { isValidValue } from '../model/values';
import { isSafeFileId } from './application-files';
import { areSteps, isStart, isZone } from '../rehearsal/scenario';

// These checks are written out because a schema library copies each record, which at 250,000 tags
// costs more than parsing them, and drops a key named __proto__.

type Test = (value: unknown) => boolean;

const text: Test = (value) => typeof value === 'string';
const id: Test = (value) => text(value) && value !== '';
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const oneOf =
  (...allowed: unknown[]): Test =>
  (value) =>
    allowed.includes(value);
const recordOf =
  (test: Test): Test =>
  (value) => {
    if (!isRecord(value)) return false;
    for (const key in value) if (!test(value[key])) return false;
    return true;
  };
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const isLoggedChange: Test = (value) =>
  isRecord(value) &&
  text(value.kind) &&
  text(value.name) &&
  optional(text)(value.tag) &&
  listOf(recordOf(text))(value.fields);
const shape = (tests: Record<string, Test>): ReadonlyMap<string, Test> => new Map(Object.entries(tests));

/** The type's own tag comes first, and every other after its parent. */
function areMembers(value: unknown): boolean {
  if (!Array.isArray(value) || value.some((member) => shapeError('tag', member))) return false;
  const [first, ...rest] = value as Tag[];
  const seen = new Set([TYPE_ROOT]);
  return first?.id === TYPE_ROOT && rest.every(({ id, parent }) => seen.has(parent) && !seen.has(id) && seen.add(id));
}

const SHAPES: Record<Kind, ReadonlyMap<string, Test>> = {
  file: shape({
    id: (value) => typeof value === 'string' && isSafeFileId(value),
    encoding: oneOf(...ENCODINGS),
    bom: oneOf(true, false),
    text,
  }),
  notice: shape({
    id,
    severity: oneOf('error', 'warning'),
    file: text,
    line: optional(Number.isInteger),
    message: text,
    text: optional(text),
    tag: optional(text),
  }),
  type: shape({ id, members: areMembers }),
  tag: shape({
    id,
    parent: text,
    name: text,
    type: text,
    disabled: oneOf(true, undefined),
    override: oneOf(true, undefined),
    member: optional((value) => isRecord(value) && id(value.of) && id(value.key)),
    params: recordOf(isValidValue),
    phrases: optional(recordOf(text)),
    auditName: optional(text),
    stamps: optional(recordOf(text)),
  }),
  scenario: shape({
    id,
    description: optional(text),
    revision: optional(text),
    lessons: optional(text),
    start: isStart,
    zone: isZone,
    atRest: oneOf(true, false),
    steps: areSteps,
  }),
  item: shape({ id, type: id, params: recordOf(isValidValue) }),
  log: shape({
    id,
    time: isStart,
    user: text,
    label: text,
    reason: optional(text),
    tags: listOf(text),
    changes: listOf(isLoggedChange),
  }),
  checkpoint: shape({ id, name: id, time: isStart, user: text, digest: text }),
  earlier: shape({ id, checkpoint: id, kind: isConfiguration, of: id, record: optional(isRecord) }),
  original: shape({
    id,
    tag: optional((tag) => !shapeError('tag', tag)),
    item: optional((item) => !shapeError('item', item)),
  }),
  listed: shape({ id }),
};

/** The keys of a kind of record, in the order of the project file. */
export function knownKeys(kind: Kind): string[] {
  return [...SHAPES[kind].keys()];
}

function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => nestsWithin(inner, levels - 1));
}

/** Why this is not a record of that kind. Keys that are not known are allowed, and kept. */
export function shapeError(kind: Kind, record: unknown): string | undefined {
  if (!isRecord(record)) return `A ${kind} must be a JSON object.`;
  const tests = SHAPES[kind];
  for (const [key, test] of tests) if (!test(record[key])) return `The ${kind}'s “${key}” is missing or not valid.`;
  if (kind === 'earlier' && record.record !== undefined) return shapeError(record.kind as Kind, record.record);
  for (const key in record) {
    if (!tests.has(key) && !nestsWithin(record[key], MAX_NESTING))
      return `“${key}” nests deeper than the limit of ${MAX_NESTING}.`;
  }
  return undefined;
}
