import { getOrAdd } from '../collections';
import { exactText, namesIn } from '../fields/cell-text';
import { candidatesFor, propertyHeading, propertyKeyFor } from '../import/headings';
import type { Project } from '../model/project';
import { isPlaceholder } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { guarded, writeCsv } from '../tables/delimited';
import type { OutputCell } from '../tables/table';
import { MAX_CELL_LENGTH, writeWorkbook, type SheetContent } from '../tables/workbook-writer';
import { TAG_TYPES, fieldsOf } from '../tag-types';
import { COMMON_FIELDS } from '../tag-types/common';
import { io } from '../tag-types/io';
import { forEach, type Task } from '../task';
import { compareNatural, counted, grouped, quoted } from '../text';
import { utf8 } from './encoding';
import { PLACEHOLDER_WORD } from './tags-ini-syntax';

export type TableFormat = 'csv' | 'xlsx';

/** Stands in a cell for a value that it cannot hold. An import leaves that value alone. */
export const TOO_LONG = '(too long for a cell: kept in the project)';

const ALL_FIELDS = [io, ...TAG_TYPES].flatMap(({ name }) => [...fieldsOf(name).values()]);
const FIELD_ORDER = [
  ...new Set(['Description', 'Area', ...ALL_FIELDS.filter((it) => !COMMON_FIELDS.includes(it)).map(({ key }) => key)]),
];
/** Always there, so that a new row has somewhere to put them. */
const USUAL_KEYS = ['Description', 'Area'];
const USUAL_IO_KEYS = ['DataType', 'ReadAddress', 'WriteAddress', 'Units'];

/** A property's own name, unless an import would take that heading for something else. */
function headingOfProperty(key: string): string {
  const isPlain = propertyKeyFor(key, 0) === key && !/^id$/i.test(key) && candidatesFor(key, ALL_FIELDS).length === 0;
  return isPlain ? key : propertyHeading(key);
}

export interface TagTable {
  /** The first is the header. */
  readonly rows: readonly (readonly string[])[];
  /** What the table cannot carry, in sentences. */
  readonly omissions: readonly string[];
}

/** A row for each tag and a column for each parameter that any of them sets. */
export function* tagTable(project: Project, nodes: readonly TagNode[], maxCellLength = Infinity): Task<TagTable> {
  const headings = new Map<string, string>();
  const headingOf = (type: string, key: string): string =>
    fieldsOf(type).has(key) ? key : getOrAdd(headings, key, () => headingOfProperty(key));
  const used = new Set([...USUAL_KEYS, ...(nodes.some(({ tag }) => tag.type === io.name) ? USUAL_IO_KEYS : [])]);
  yield* forEach(nodes, ({ tag }) => Object.keys(tag.params).forEach((key) => used.add(headingOf(tag.type, key))));
  const rank = (heading: string): number =>
    FIELD_ORDER.includes(heading) ? FIELD_ORDER.indexOf(heading) : FIELD_ORDER.length;
  const parameters = [...used].sort((a, b) => rank(a) - rank(b) || compareNatural(a, b));
  const header = ['ID', 'Name', 'Type', ...parameters, 'Enabled'];
  const columns = new Map(parameters.map((heading, index) => [heading, index + 3]));

  const names = namesIn(project.tree);
  const rows = [header];
  const tooLong: string[] = [];
  yield* forEach(nodes, ({ tag, fullName }) => {
    const row = new Array<string>(header.length).fill('');
    row.splice(0, 3, tag.id, fullName, isPlaceholder(tag) ? PLACEHOLDER_WORD : tag.type);
    row[header.length - 1] = tag.disabled ? '0' : '1';
    for (const [key, value] of Object.entries(tag.params)) {
      const field = fieldsOf(tag.type).get(key);
      const text = exactText(field, value, names);
      if (text.length > maxCellLength) tooLong.push(`${key} of ${quoted(fullName)}`);
      row[columns.get(headingOf(tag.type, key)) ?? 0] = text.length > maxCellLength ? TOO_LONG : text;
    }
    rows.push(row);
  });

  const has = (test: (node: TagNode) => unknown): boolean => nodes.some(test);
  const unsaid = [
    project.files.size > 0 && 'settings and phrase files',
    project.scenarios.size > 0 && 'scenarios',
    project.userTypes.size > 0 && 'the definitions of user-defined types',
    has(({ tag }) => tag.stamps ?? tag.phrases ?? tag.override ?? tag.auditName) &&
      'VTScada’s stamps, phrase keys and override marks',
  ].filter(Boolean);
  const omissions = [
    ...(unsaid.length > 0
      ? [`A table does not carry ${unsaid.join('; ')}. They stay as they are when it is imported into this project.`]
      : []),
    ...(tooLong.length > 0
      ? [
          `A cell holds ${grouped(maxCellLength)} characters, which leaves out ${counted(tooLong.length, 'value')}: ${tooLong.slice(0, 10).join(', ')}${tooLong.length > 10 ? ' and more' : ''}. CSV holds them.`,
        ]
      : []),
  ];
  return { rows, omissions };
}

export function tableFor(project: Project, nodes: readonly TagNode[], format: TableFormat): Task<TagTable> {
  return tagTable(project, nodes, format === 'xlsx' ? MAX_CELL_LENGTH : Infinity);
}

export function* tableBytes(
  { rows }: Pick<SheetContent, 'rows'>,
  format: TableFormat,
  name = 'Tags',
): Task<Uint8Array> {
  if (format === 'csv') return utf8(yield* writeCsv(rows));
  // A text cell needs no guard, but an apostrophe of its own must not be taken for one.
  const cell = (it: OutputCell): OutputCell => (typeof it === 'string' && it.startsWith("'") ? guarded(it) : it);
  const written: OutputCell[][] = [];
  yield* forEach(rows, (row) => written.push(row.map(cell)));
  return yield* writeWorkbook([{ name, rows: written }]);
}
