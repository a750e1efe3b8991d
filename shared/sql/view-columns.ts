import { compileFilter, type TagFilter } from '../browse/filter';
import { isPlaceholder } from '../model/records';
import type { TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import { isReference, plainText, rowsOf, type Params, type Row } from '../model/values';

export const MAX_QUERY_COLUMNS = 64;

const ALL_BITS = 'Value!';
export const ATTRIBUTES = [
  ALL_BITS,
  'ManualData',
  'ManualEntry',
  'EditedData',
  'Questionable',
  'Imported',
  'Quality',
  'StaleData',
  'CommFail',
  'DriverCommFail',
  'DriverQuality',
  'DriverOverridden',
  'DriverNoData',
];
const BITWISE_MODES = ['BitwiseOR', 'BitwiseAND'];
export const TPP_MODES = [
  'Average',
  'Minimum',
  'Maximum',
  'Delta',
  'ValueAtStart',
  'TimeOfMin',
  'TimeOfMax',
  'ZToNZCount',
  'NonZeroTime',
  'Total',
  'Interpolated',
  'RolloverTotal',
  ...BITWISE_MODES,
  'ValueAtEnd',
];

export const attributeKey = (name: string): string => `Attribute${name === ALL_BITS ? 'Bits' : name}`;
export const modeKey = (name: string): string => `TPP${name}`;

const attributesOf = (params: Params): string[] => ATTRIBUTES.filter((name) => params[attributeKey(name)] === true);
const modesOf = (params: Params): string[] => TPP_MODES.filter((name) => params[modeKey(name)] === true);

export function lacksBitwiseMode(params: Params): boolean {
  return attributesOf(params).length > 0 && !modesOf(params).some((mode) => BITWISE_MODES.includes(mode));
}

const WITHOUT_HISTORY = new Set(['ContextTag', 'MultiWrite', 'SQLView', 'WellTest', 'MenuItemTag', 'StyleSettings']);

/** Whether a tag can have a logged value. A type that is not known gets the benefit of the doubt. */
export function canBeInView(node: TagNode): boolean {
  return !isPlaceholder(node.tag) && !WITHOUT_HISTORY.has(node.tag.type);
}

export function queryFilter(query: Row): TagFilter {
  const one = (key: string): string[] => (query[key] === undefined ? [] : [plainText(query[key])]);
  return {
    name: plainText(query.Name),
    text: plainText(query.Text),
    areas: one('Area'),
    types: one('Type'),
    equipmentTypes: one('EquipmentType'),
  };
}

/** The picked tags, then those that match any saved query, each once. */
export function viewTags(tree: TagTree, params: Params): TagNode[] {
  const picked = rowsOf(params.Tags).flatMap((row) => (isReference(row.Tag) ? (tree.get(row.Tag.ref) ?? []) : []));
  const tests = rowsOf(params.Queries).map((query) => compileFilter(queryFilter(query)));
  const matches = (node: TagNode): boolean => tests.some((test) => !test || test(node)) && canBeInView(node);
  const unique = new Set(picked);
  const queried = tests.length > 0 ? tree.root.descendants().filter((node) => matches(node) && !unique.has(node)) : [];
  return [...unique, ...queried];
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

export function describeQuery(query: Row): string {
  const parts = Object.entries(query).map(([key, cell]) => `${key} ${plainText(cell) || '(none)'}`);
  return `Query: ${parts.sort().join(', ') || 'every tag'}`;
}
