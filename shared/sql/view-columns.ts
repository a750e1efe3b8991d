import { compileFilter, type NodeTest, type TagFilter } from '../browse/filter';
import type { Project } from '../model/project';
import { isPlaceholder } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { isReference, plainText, rowsOf, type Params, type Row } from '../model/values';
import { isKnownType, isOfKind, typeOf } from '../tag-types';
import { sqlName } from './tokens';
import { ALL_BITS, BITWISE_MODES, attributesOf, modesOf } from './view-options';

export const MAX_QUERY_COLUMNS = 64;

/** Whether a tag can have a logged value. A type that is not known gets the benefit of the doubt. */
export function canBeInView(project: Project, { tag }: TagNode): boolean {
  if (isKnownType(tag.type)) return isOfKind(tag, 'Numeric');
  return !isPlaceholder(tag) && tag.type !== 'MenuItemTag' && !project.userTypes.has(tag.type);
}

function queryFilter(query: Row): TagFilter {
  const one = (key: string): string[] => (query[key] === undefined ? [] : [plainText(query[key])]);
  return {
    name: plainText(query.Name),
    text: plainText(query.Text),
    areas: one('Area'),
    types: one('Type'),
    equipmentTypes: one('EquipmentType'),
  };
}

export function queryTests(project: Project, params: Params): NodeTest[] {
  return rowsOf(params.Queries).map((query) => {
    const test = compileFilter(queryFilter(query));
    return (node) => (!test || test(node)) && canBeInView(project, node);
  });
}

/** The picked tags, then those that match any saved query, each once. */
export function viewTags(project: Project, params: Params): TagNode[] {
  const { tree } = project;
  const picked = new Set(
    rowsOf(params.Tags).flatMap((row) => (isReference(row.Tag) ? (tree.get(row.Tag.ref) ?? []) : [])),
  );
  const tests = queryTests(project, params);
  const queried =
    tests.length > 0
      ? tree.root.descendants().filter((node) => tests.some((test) => test(node)) && !picked.has(node))
      : [];
  return [...picked, ...queried];
}

/** A table's columns, named on demand: a query can select more than would fit in memory as text. */
export interface ViewTable {
  readonly length: number;
  at(index: number): string;
}

function table(tags: readonly TagNode[], suffixes: readonly string[]): ViewTable {
  return {
    length: 1 + tags.length * suffixes.length,
    at: (index) =>
      index === 0
        ? 'Timestamp'
        : `${tags[Math.floor((index - 1) / suffixes.length)]?.fullName}:${suffixes[(index - 1) % suffixes.length]}`,
  };
}

/** The raw table, and the time-per-point table where a mode is on. */
export function viewTables(tags: readonly TagNode[], params: Params): { raw: ViewTable; tpp?: ViewTable } {
  const attributes = attributesOf(params).map((name) => (name === ALL_BITS ? name : `${ALL_BITS}:${name}`));
  const modes = modesOf(params);
  const bitwise = modes.filter((mode) => BITWISE_MODES.includes(mode));
  const aggregates = [
    ...modes.map((mode) => `Value:${mode}`),
    ...attributes.flatMap((name) => bitwise.map((mode) => `${name}:${mode}`)),
  ];
  return { raw: table(tags, ['Value', ...attributes]), tpp: modes.length > 0 ? table(tags, aggregates) : undefined };
}

/** A query of all its raw columns, or of as many as a result may have. */
export function viewQuery(tags: readonly TagNode[], params: Params): string {
  const { raw } = viewTables(tags, params);
  const columns =
    raw.length <= MAX_QUERY_COLUMNS
      ? ['*']
      : Array.from({ length: MAX_QUERY_COLUMNS }, (_, index) => sqlName(raw.at(index)));
  return `SELECT ${columns.join(', ')} FROM ${sqlName(plainText(params.ViewName))}`;
}

/** The row that saves a filter. A query has at most one area, type and equipment type. */
export function queryOf({ name, text, areas, types, equipmentTypes }: TagFilter): Row {
  const cells = {
    Name: name || undefined,
    Text: text?.trim() || undefined,
    Area: areas?.[0],
    Type: types?.[0],
    EquipmentType: equipmentTypes?.[0],
  };
  return Object.fromEntries(Object.entries(cells).filter((cell): cell is [string, string] => cell[1] !== undefined));
}

const QUERY_WORDS = new Map([
  ['EquipmentType', 'equipment type'],
  ['Text', 'description or address'],
]);

export function describeQuery(query: Row): string {
  const parts = Object.entries(query).map(([key, cell]) => {
    const text = key === 'Type' ? typeOf(plainText(cell)).label : plainText(cell);
    return `${QUERY_WORDS.get(key) ?? key.toLowerCase()} ${text === '' ? 'not set' : `“${text}”`}`;
  });
  return `Query: ${parts.sort().join(', ') || 'every tag'}`;
}
