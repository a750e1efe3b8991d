import { own } from '../collections';
import type { Field } from '../fields/field';
import type { Project } from '../model/project';
import { columnLetters, isBlank, textOf, type Cell, type Table, type TableRow } from '../tables/table';
import { fieldsIn, isKnownType } from '../tag-types';
import { typeIn } from '../tag-types/in-project';
import { io } from '../tag-types/io';
import { fold } from '../text';
import { EXPORT_INFO, anyList, formatWith, ownExport, vtscadaExport } from './formats';
import type { ListFormat } from './formats/list-format';
import { ANY_ADDRESS, bare, candidatesFor, propertyKeyFor, usualTarget, type Candidate, type Target } from './headings';
import { dataTypeNamed, typeWords } from './type-words';
import { unreadOutputsNote } from './unread-outputs';

export interface Column {
  readonly index: number;
  readonly heading: string;
  /** Its name as a property. */
  readonly property: string;
  /** What a choice for it is remembered under. */
  readonly memoryKey: string;
  readonly target: Target;
  readonly isChosen: boolean;
  /** Why it does not give what its heading suggests. */
  readonly note?: string;
  readonly samples: readonly string[];
}

/** How a table is read. */
export interface Layout {
  readonly table: Table;
  readonly format: ListFormat;
  readonly header: TableRow;
  readonly body: readonly TableRow[];
  readonly columns: readonly Column[];
  /** Those of the types that its rows may have. */
  readonly fields: readonly Field[];
}

/** The user's choices for columns, by memory key or by bare heading. */
export type Mapping = Readonly<Record<string, Target>>;

/** The header's line in a table whose first row is already a tag. */
export const NO_HEADER = 0;

const ROWS_SEARCHED = 100;
const RECOGNISED = 1000;

function bareHeading(cell: Cell | undefined): string {
  const word = bare(textOf(cell));
  return word.startsWith('exportinfo') ? EXPORT_INFO : word;
}

export const bareHeadings = ({ cells }: TableRow): string[] => Array.from(cells, bareHeading);

/** The row that looks most like a header, and how much. Title rows may stand above it. */
export function findHeader({ rows }: Table): { row: TableRow; score: number } | undefined {
  const top = rows.slice(0, ROWS_SEARCHED);
  const filled = top.map(({ cells }) => cells.filter((cell) => !isBlank(cell)).length);
  const usualWidth = filled.toSorted((a, b) => a - b)[filled.length >> 1] ?? 0;
  const scored = top.map((row, index) => {
    const targets = new Set(row.cells.flatMap((cell) => usualTarget(textOf(cell)) ?? []));
    const known = targets.has('@name') ? targets.size + 0.5 : targets.size > 1 ? targets.size - 1 : 0;
    // Without any known heading, the header is the first row as wide as the table.
    const isWide = (filled[index] ?? 0) >= usualWidth;
    return { row, score: formatWith(new Set(bareHeadings(row))) ? RECOGNISED : known + (isWide ? 0.25 : 0) };
  });
  return scored.reduce<(typeof scored)[number] | undefined>(
    (best, it) => (best && best.score >= it.score ? best : it),
    undefined,
  );
}

/** As wide as most rows of a text file, so that one with a stray separator is still refused. */
function letteredHeader({ rows, delimiter }: Table): TableRow | undefined {
  const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const length = delimiter ? widths[(widths.length - 1) >> 1] : widths.at(-1);
  return length === undefined
    ? undefined
    : { line: NO_HEADER, cells: Array.from({ length }, (_, index) => `Column ${columnLetters(index)}`) };
}

function headerAt(table: Table, wanted: number | undefined): TableRow | undefined {
  if (wanted === undefined) return findHeader(table)?.row;
  return wanted === NO_HEADER ? letteredHeader(table) : table.rows.find(({ line }) => line >= wanted);
}

function valuesIn(body: readonly TableRow[], column: number): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { cells } of column < 0 ? [] : body) {
    const text = textOf(cells[column]).trim();
    if (text !== '') counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  return counts;
}

/** A tie counts, because a row that is refused does less harm than one that gets a default type. */
function isMostly(counts: ReadonlyMap<string, number>, test: (text: string) => unknown): boolean {
  return [...counts].reduce((balance, [text, count]) => balance + (test(text) ? count : -count), 0) >= 0;
}

/** Other lists have an ID column too, of row or drawing numbers, which must never be taken for identities. */
function hasOwnIds({ tree }: Project, words: readonly string[], body: readonly TableRow[]): boolean {
  if (!words.includes('id')) return false;
  const top = body.slice(0, 2000);
  const ids = valuesIn(top, words.indexOf('id'));
  const types = [...valuesIn(top, words.indexOf('type')).keys()];
  if ([...ids.keys()].some((id) => /^(tw|name):/.test(id) || tree.get(id.replace(/^'/, '')))) return true;
  const areNumbers = ids.size > 0 && isMostly(ids, (id) => /^[\d.]+$/.test(id));
  return (
    !areNumbers &&
    words.includes('name') &&
    types.some((type) => isKnownType(type) || tree.types.count(type) > 0 || /^\(placeholder\)$/.test(type))
  );
}

export function layOut(project: Project, table: Table, mapping: Mapping = {}, headerLine?: number): Layout | undefined {
  const header = headerAt(table, headerLine);
  if (!header) return undefined;
  const body = table.rows.slice(table.rows.indexOf(header) + 1);
  const words = bareHeadings(header);
  const format = formatWith(new Set(words)) ?? (hasOwnIds(project, words, body) ? ownExport : anyList);
  const isExport = format === vtscadaExport;
  const isGuessed = format === anyList || format === ownExport;
  const lookUp = typeWords(project);

  const typeColumns = words.flatMap((word, index) => (isGuessed && usualTarget(word) === '@type' ? [index] : []));
  const named = typeColumns.flatMap((index) =>
    [...valuesIn(body, index).keys()].flatMap((it) => lookUp(it)?.type ?? []),
  );
  const inProject = isGuessed ? project.tree.types.list().map(({ label }) => label) : [];
  const types = new Set(isExport ? [table.name] : [io.name, ...named, ...inProject]);
  const fields = [...types].flatMap((type) => [...fieldsIn(typeIn(project, type)).values()]);

  // In a text file, cells beyond the header are a fault of their row. In a sheet they are a column without a heading.
  const width = table.delimiter
    ? words.length
    : body.reduce((most, { cells }) => Math.max(most, cells.length), words.length);
  const testsOfMajority = new Map<Target | undefined, (text: string) => unknown>([
    ['@type', lookUp],
    ['field:DataType', dataTypeNamed],
  ]);
  const properties = new Set<string>();
  const drafts = Array.from({ length: width }, (_, index) => {
    const heading = textOf(header.cells[index]).trim();
    const word = words[index] ?? '';
    const samples = new Set<string>();
    for (let at = 0; at < body.length && samples.size < 3 && (at < 500 || (heading === '' && samples.size === 0)); at++)
      if (!isBlank(body[at]?.cells[index])) samples.add(textOf(body[at]?.cells[index]).trim());
    samples.delete(heading);
    if (heading === '' && samples.size === 0) return [];
    const wanted = isExport && heading !== '' ? heading : propertyKeyFor(heading, index);
    // In an export, a field's column may have a property's beside it, for the types without that field.
    const spelling = (key: string): string => (format === ownExport ? `${heading.includes(':')}${key}` : fold(key));
    let property = wanted;
    for (let copy = 2; properties.has(spelling(property)); copy++) property = `${wanted}_${copy}`;
    properties.add(spelling(property));
    const memoryKey = [format.id, ...(isExport ? [table.name] : []), word || `#${index + 1}`].join('/');
    const chosen = own(mapping, memoryKey) ?? own(mapping, word);
    const fixed = own(format.targets, word);
    let candidates: Candidate[] = fixed
      ? [{ target: fixed, rank: -1 }]
      : isGuessed || isExport
        ? candidatesFor(heading, fields, isExport)
        : [];
    const test = format === anyList ? testsOfMajority.get(candidates[0]?.target) : undefined;
    const note =
      test && !chosen && !isMostly(valuesIn(body, index), test)
        ? 'Most of its values name no type, so it is kept as a property.'
        : undefined;
    if (note) candidates = [];
    if (chosen) candidates = [{ target: chosen, rank: -2 }, ...candidates];
    return [{ index, heading, property, memoryKey, samples: [...samples], note, chosen, candidates }];
  }).flat();

  // Each target goes to the column that is surest of it.
  const targets = new Map<number, Target>();
  const given = new Set<Target>();
  const offers = drafts.flatMap(({ index, candidates }) => candidates.map((candidate) => ({ index, ...candidate })));
  for (const { index, target } of offers.sort((a, b) => a.rank - b.rank)) {
    if (targets.has(index) || (given.has(target) && target !== '@ignore')) continue;
    targets.set(index, target);
    given.add(target);
  }
  const typeAt = [...targets].find(([, target]) => target === '@type')?.[0] ?? -1;
  const hasPlainAddresses = format === anyList && given.has(`field:${ANY_ADDRESS}`) && !given.has('field:WriteAddress');
  const columns = drafts.map(({ chosen, candidates, ...column }): Column => {
    const target = targets.get(column.index) ?? `property:${column.property}`;
    const isTaken = candidates.length > 0 && !targets.has(column.index);
    const unread =
      hasPlainAddresses && !targets.has(column.index)
        ? unreadOutputsNote(body, column, ({ cells }) => lookUp(textOf(cells[typeAt]).trim()))
        : undefined;
    return {
      ...column,
      target,
      isChosen: target === chosen,
      note:
        unread ?? (isTaken ? 'Another column gives the same field, so this one is kept as a property.' : column.note),
    };
  });
  return { table, format, header, body, columns, fields };
}

export function columnFor({ columns }: Layout, target: Target): Column | undefined {
  return columns.find((column) => column.target === target);
}
