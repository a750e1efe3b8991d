import { decodeIsa } from '../checks/isa';
import { utf8 } from '../formats/encoding';
import { itemNameIn, itemsOf } from '../items';
import { CONDITION_KINDS, MATRIX_COLUMNS, specificationOf, stateTable } from '../items/specification';
import { displayValue } from '../model/display';
import type { Project } from '../model/project';
import { addressOf } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { isReference, plainText, rowsOf } from '../model/values';
import { alarmsOf } from '../rehearsal/alarms/definitions';
import { wiringOf } from '../rehearsal/models/io';
import { canBeInView } from '../sql/view-columns';
import { writeWorkbook } from '../tables/workbook-writer';
import { typeOf } from '../tag-types';
import { forEach, type Task } from '../task';
import { compareNatural } from '../text';
import { matrixRows, rowTexts } from './matrix';

export interface TextTable {
  readonly name: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Says which tags a report or an export covers. Undefined stands for what belongs to no tag. */
export type Scope = (node: TagNode | undefined) => boolean;

export const DICTIONARY_HEADINGS = [
  'Tag',
  'Description',
  'Data type',
  'Units',
  'Source or destination',
  'Normal meaning',
  'Safe state',
  ...CONDITION_KINDS.map((kind) => `${kind}s`),
  'Alarms',
  'Safety function',
  'ISA-5.1',
];

export function isInDictionary(project: Project, node: TagNode): boolean {
  return node.enabled && canBeInView(project, node);
}

export function dictionaryRow(project: Project, node: TagNode): string[] {
  const { tag } = node;
  const { params } = specificationOf(project, node);
  const { dataType, reads, writes } = wiringOf(node);
  const isa = decodeIsa(tag.name);
  const conditions = (kind: string): string =>
    rowsOf(params.Conditions)
      .filter(({ Kind }) => Kind === kind)
      .map((row) => [displayValue(project.tree, row.Tag), plainText(row.Condition)].filter(Boolean).join(': '))
      .join('\n');
  const direction = reads && writes ? 'Reads and writes' : writes ? 'Writes' : 'Reads';
  return [
    node.fullName,
    plainText(tag.params.Description),
    dataType || typeOf(tag.type).label,
    plainText(tag.params.Units),
    addressOf(tag) === '' ? plainText(tag.params.Calculation) : `${direction} ${addressOf(tag)}`,
    plainText(params.NormalMeaning),
    plainText(params.SafeState),
    ...CONDITION_KINDS.map(conditions),
    alarmsOf(node)
      .map(
        ({ level, keys }) =>
          `${level || plainText(tag.params.Function)} ${displayValue(project.tree, tag.params[keys.setpoint])}`,
      )
      .join('\n'),
    plainText(params.SafetyFunction),
    isa.error ? '' : isa.words.join(', '),
  ];
}

export function* specificationTables(
  project: Project,
  covers: Scope = () => true,
): Task<Record<'dictionary' | 'matrix' | 'states', TextTable>> {
  const [dictionary, matrix]: [string[][], string[][]] = [[], []];
  yield* forEach(
    project.tree.root.descendants(),
    (node) => covers(node) && isInDictionary(project, node) && dictionary.push(dictionaryRow(project, node)),
  );
  yield* forEach(
    yield* matrixRows(project),
    (row) => (!row.node || covers(row.node)) && matrix.push(rowTexts(project, row)),
  );
  const states = itemsOf(project, stateTable)
    .filter(({ params: { Subsystem } }) => !isReference(Subsystem) || covers(project.tree.get(Subsystem.ref)))
    .sort((a, b) => compareNatural(itemNameIn(project, a), itemNameIn(project, b)))
    .flatMap(({ params }) =>
      rowsOf(params.Transitions).map((row) =>
        [params.Name, params.Subsystem, params.Initial, row.From, row.To, row.When, row.Timeout, row.Kind].map(
          (value) => displayValue(project.tree, value),
        ),
      ),
    );
  return {
    dictionary: { name: 'Dictionary', headings: DICTIONARY_HEADINGS, rows: dictionary },
    matrix: { name: 'Matrix', headings: MATRIX_COLUMNS.map(({ label }) => label), rows: matrix },
    states: {
      name: 'States',
      headings: ['Table', 'Subsystem', 'Starting state', 'From', 'To', 'When', 'Timeout', 'Kind'],
      rows: states,
    },
  };
}

/** A sheet for each table, or in JSON a list for each, of objects by heading. */
export function* specificationBytes(project: Project, format: 'json' | 'xlsx'): Task<Uint8Array> {
  const tables = Object.entries(yield* specificationTables(project));
  if (format === 'xlsx')
    return yield* writeWorkbook(tables.map(([, { name, headings, rows }]) => ({ name, rows: [headings, ...rows] })));
  const parts: string[] = [];
  for (const [key, { headings, rows }] of tables) {
    const lines: string[] = [];
    yield* forEach(rows, (row) =>
      lines.push(JSON.stringify(Object.fromEntries(headings.map((heading, at) => [heading, row[at]])))),
    );
    parts.push(`"${key}": [\n${lines.join(',\n')}\n]`);
  }
  return utf8(`{${parts.join(',\n')}}\n`);
}
