import Papa from 'papaparse';
import { withParameter } from '../edits/parameters';
import { describeParent } from '../edits/tags';
import { Refusal } from '../errors';
import { parseCell } from '../fields/entries';
import { requireTagCount } from '../limits';
import { makeChange, tagEdit, type Change } from '../model/change';
import { MAX_FULL_NAME, fullNameError, nameError } from '../model/names';
import type { Project } from '../model/project';
import { TYPE_ROOT, newTagId, type Tag, type UserType } from '../model/records';
import { relinked } from '../model/relink';
import type { TagNode } from '../model/tag-node';
import type { Scalar } from '../model/values';
import { fieldsOf } from '../tag-types';
import { counted, fold, grouped, quoted } from '../text';
import { splitLines } from '../formats/encoding';
import { namesIn } from '../fields/cell-text';

const MAX_AT_ONCE = 10_000;

export interface InstanceSpec {
  readonly name: string;
  /** How an error names it: "Row 3". */
  readonly place: string;
  readonly overrides: readonly { readonly member: string; readonly key: string; readonly value: Scalar }[];
}

/** Each member's path from the instance, by key. The instance's own is empty. */
export function memberPaths({ members }: UserType): Map<string, string> {
  const paths = new Map<string, string>();
  for (const { id, parent, name } of members)
    paths.set(id, id === TYPE_ROOT ? '' : parent === TYPE_ROOT ? name : `${paths.get(parent)}\\${name}`);
  return paths;
}

/** "Pump {1..200}" gives 200 names, and "P{001..003}" keeps its zeros. Any other text is one name. */
export function specsFromPattern(pattern: string): InstanceSpec[] {
  const [range, first = '', last = ''] = /\{(\d{1,9})\.\.(\d{1,9})\}/.exec(pattern) ?? [];
  if (/[{}]/.test(pattern.replace(range ?? '', '')))
    throw new Refusal('A pattern has one range of whole numbers, as in {1..20}.');
  const count = range ? Number(last) - Number(first) + 1 : 1;
  if (count < 1 || count > MAX_AT_ONCE)
    throw new Refusal(`A range counts upwards, and gives at most ${grouped(MAX_AT_ONCE)} names.`);
  return Array.from({ length: count }, (_, index) => {
    const name = range ? pattern.replace(range, String(Number(first) + index).padStart(first.length, '0')) : pattern;
    return { name, place: quoted(name), overrides: [] };
  });
}

/** A table as a spreadsheet copies it. The headings are Name, then a field of the instance or "Member\Field". */
export function specsFromTable({ tree }: Project, type: UserType, text: string): InstanceSpec[] {
  // A cell may hold any of the separators, but the headings do not.
  const headings = splitLines(text).find((line) => line.trim() !== '') ?? '';
  const delimiter = ['\t', ';', ','].find((candidate) => headings.includes(candidate)) ?? '\t';
  const { data, errors } = Papa.parse<string[]>(splitLines(text).join('\n'), { delimiter, newline: '\n' });
  if (errors[0]) throw new Refusal(`Row ${(errors[0].row ?? 0) + 1}: a quote is not closed properly.`);
  const [header, ...rows] = data
    .map((cells, index) => ({ cells: cells.map((cell) => cell.trim()), place: `Row ${index + 1}` }))
    .filter(({ cells }) => cells.some(Boolean));
  const nameColumn = header?.cells.map(fold).indexOf('name') ?? -1;
  if (!header || nameColumn < 0) throw new Refusal('The first row holds the headings, and one of them must be Name.');
  if (rows.length === 0 || rows.length > MAX_AT_ONCE)
    throw new Refusal(`Paste 1 to ${grouped(MAX_AT_ONCE)} rows under the headings.`);

  const paths = memberPaths(type);
  const seen = new Set<string>();
  const columns = header.cells.map((heading, index) => {
    if (index === nameColumn || heading === '') return undefined;
    const split = heading.lastIndexOf('\\');
    const member = type.members.find(
      ({ id }) => fold(paths.get(id) ?? '') === fold(heading.slice(0, Math.max(0, split))),
    );
    const wanted = fold(heading.slice(split + 1));
    const field = [...fieldsOf(member?.type ?? '').values()].find(
      ({ key, label }) => fold(key) === wanted || fold(label) === wanted,
    );
    const key = field?.key ?? Object.keys(member?.params ?? {}).find((key) => fold(key) === wanted);
    if (!member || key === undefined)
      throw new Refusal(`The heading ${quoted(heading)} names no ${member ? 'field' : 'member'} of ${type.id}.`);
    if (seen.has(`${member.id}\\${key}`)) throw new Refusal(`The heading ${quoted(heading)} repeats another.`);
    seen.add(`${member.id}\\${key}`);
    return { heading, member: member.id, key, field };
  });

  return rows.map(({ cells, place }) => ({
    name: cells[nameColumn] ?? '',
    place,
    overrides: cells.flatMap((cell, index) => {
      const column = columns[index];
      if (cell === '' || index === nameColumn) return [];
      if (!column) throw new Refusal(`${place}: ${quoted(cell)} stands under no heading.`);
      const entry = parseCell(column.field, cell, namesIn(tree));
      if (!entry.ok) throw new Refusal(`${place}, ${column.heading}: ${entry.reason}`);
      return entry.value === undefined ? [] : [{ member: column.member, key: column.key, value: entry.value }];
    }),
  }));
}

export function requireNames({ tree }: Project, type: UserType, parent: TagNode, specs: readonly InstanceSpec[]): void {
  requireTagCount(tree.size + specs.length * type.members.length);
  const longest = [...memberPaths(type).values()].reduce((a, b) => (b.length > a.length ? b : a));
  const names = new Set<string>();
  for (const { name, place } of specs) {
    const deepest = parent.childName(longest === '' ? name : `${name}\\${longest}`);
    const error =
      nameError(tree, parent, name) ??
      (names.has(fold(name))
        ? 'This name is given twice.'
        : deepest.length > MAX_FULL_NAME
          ? fullNameError(deepest)
          : undefined);
    if (error) throw new Refusal(`${place}: ${error}`);
    names.add(fold(name));
  }
}

/** All of them or, with the first bad one named, none. */
export function createInstances(
  project: Project,
  type: UserType,
  parent: TagNode,
  specs: readonly InstanceSpec[],
): { change: Change; ids: string[] } {
  requireNames(project, type, parent, specs);
  const tags = specs.map(({ name, overrides }): Tag[] => {
    const ids = new Map(type.members.map(({ id }) => [id, newTagId()]));
    return type.members.map((member) => {
      const tag = overrides.reduce(
        (tag, { member: of, key, value }) => (of === member.id ? withParameter(tag, key, value) : tag),
        relinked(member, ids),
      );
      return member.id === TYPE_ROOT ? { ...tag, parent: parent.id, name } : tag;
    });
  });
  const label = `Create ${counted(specs.length, 'instance')} of ${type.id} in ${describeParent(parent)}`;
  return {
    change: makeChange(
      label,
      tags.flat().map((tag) => tagEdit(undefined, tag)),
    ),
    ids: tags.flatMap(([top]) => top?.id ?? []),
  };
}
