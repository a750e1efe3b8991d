import { deepEqual, getOrAdd, own } from '../collections';
import type { Field } from '../fields/field';
import { columnOf } from '../fields/stored-text';
import { cellLabel, cellName, cellsOf, type Cell } from '../links/cells';
import { editedId, type Change, type Edit } from '../model/change';
import { editsToOriginals } from '../model/originals';
import type { Project } from '../model/project';
import type { Tag } from '../model/records';
import { isList, rowsOf } from '../model/values';
import { fieldsIn, tabFinder, typeOf } from '../tag-types';
import { typeIn } from '../tag-types/in-project';
import { forEach, sorted, type Task } from '../task';
import { compareNatural, fold } from '../text';
import { masked, rowDifferences, valueWords, type FieldDifference } from './field-differences';
import { recordDifferences, type RecordDifference } from './record-differences';
import { Snapshot } from './snapshot';

export type { FieldDifference };

export const DIFFERENCE_KINDS = ['added', 'changed', 'moved', 'removed'] as const;

export interface Difference {
  /** "moved" covers a rename, and may have changed fields too. */
  readonly kind: (typeof DIFFERENCE_KINDS)[number];
  /** The full name afterwards, or the last one of a removed tag. */
  readonly name: string;
  readonly before?: Tag;
  readonly after?: Tag;
}

function kindOf(before: Tag | undefined, after: Tag | undefined): Difference['kind'] | undefined {
  if (!before || !after) return after ? 'added' : before && 'removed';
  if (before.name !== after.name || before.parent !== after.parent) return 'moved';
  const isSame =
    before.type === after.type && before.disabled === after.disabled && deepEqual(before.params, after.params);
  return isSame ? undefined : 'changed';
}

interface Layout {
  readonly fields: ReadonlyMap<string, Field>;
  readonly order: ReadonlyMap<string, number>;
  tabOf(key: string): string;
}

/** What differs between two states of a project's tags. The fields of a difference are worked out when asked for. */
export class Comparison {
  /** In the order of their names, so parents come first. */
  differences: readonly Difference[] = [];
  /** Of all that is not a tag. */
  others: readonly RecordDifference[] = [];
  readonly #layouts = new Map<string, Layout>();

  private constructor(
    private readonly project: Project,
    readonly before: Snapshot,
    readonly after: Snapshot,
  ) {}

  /** What a change would do. `most` limits how many of its tags are listed. */
  static of(project: Project, change: Change, most?: number): Task<Comparison> {
    return Comparison.between(project, [], change.edits, most);
  }

  /** Each side is the project with some edits made. */
  static *between(project: Project, from: readonly Edit[], to: readonly Edit[], most = Infinity): Task<Comparison> {
    const comparison = new Comparison(project, new Snapshot(project.tree), new Snapshot(project.tree));
    const ids = new Set<string>();
    for (const [edits, side] of [
      [from, comparison.before],
      [to, comparison.after],
    ] as const)
      yield* forEach(edits, (edit) => {
        if (edit.kind !== 'tag') return;
        side.replaced.set(editedId(edit), edit.after);
        if (ids.size < most) ids.add(editedId(edit));
      });
    comparison.others = recordDifferences(project, from, to, comparison);
    return yield* comparison.#list([...ids]);
  }

  /** What has been edited since the project's source was opened. */
  static sinceOpened(project: Project): Task<Comparison> {
    return Comparison.between(project, editsToOriginals(project), []);
  }

  *#list(ids: readonly string[]): Task<Comparison> {
    const parents = { before: new Map<string, string[]>(), after: new Map<string, string[]>() };
    const found: (Difference & { key: string })[] = [];
    yield* forEach(ids, (id) => {
      const [before, after] = [this.before.tag(id), this.after.tag(id)];
      const kind = kindOf(before, after);
      const tag = after ?? before;
      if (!kind || !tag) return;
      const [side, known] = after ? [this.after, parents.after] : [this.before, parents.before];
      const above = getOrAdd(known, tag.parent, () => side.path(tag.parent).map(({ name }) => name));
      const name = [...above, tag.name].join('\\');
      found.push({ kind, name, before, after, key: fold([...above, tag.name].join('\0')) });
    });
    this.differences = yield* sorted(found, (a, b) => compareNatural(a.key, b.key));
    return this;
  }

  /** In the order of the tag's editor. Lists go cell by cell. */
  fieldsOf({ kind, before, after }: Difference): FieldDifference[] {
    const tag = (after ?? before) as Tag;
    const { fields, order, tabOf } = this.#layoutOf(tag.type);
    const fact = (field: string, read: (tag: Tag, side: Snapshot) => string | undefined): FieldDifference => ({
      field,
      tab: 'ID',
      label: field,
      before: before && read(before, this.before),
      after: after && read(after, this.after),
    });
    const facts = [
      ...(kind === 'moved' ? [fact('Name', ({ id }, side) => side.nameOf(id))] : []),
      fact('Type', ({ type }) => typeOf(type).label),
      fact('Enabled', ({ disabled }) => (disabled ? 'No' : before && after && 'Yes')),
    ].filter((it) => it.before !== it.after);

    const cells = new Map<string, { place: Cell; old?: Cell; next?: Cell }>();
    for (const old of before ? cellsOf(before) : []) cells.set(cellName(old), { place: old, old });
    for (const next of after ? cellsOf(after) : [])
      cells.set(cellName(next), { ...cells.get(cellName(next)), place: next, next });
    const inWords = (cell: Cell | undefined, side: Snapshot): string | undefined => {
      if (!cell) return undefined;
      const { key, column, value } = cell;
      const field = column === undefined ? fields.get(key) : columnOf(fields.get(key), column);
      return valueWords(field, value, side);
    };
    const rank = ({ key }: Cell): number => order.get(key) ?? order.size;
    const parameters = [...cells]
      .filter(([, { old, next }]) => !deepEqual(old?.value, next?.value))
      .sort(([nameA, a], [nameB, b]) => rank(a.place) - rank(b.place) || compareNatural(nameA, nameB))
      .map(([field, { place, old, next }]) => ({
        field,
        key: place.key,
        tab: tabOf(place.key),
        label: cellLabel(tag, place),
        before: inWords(old, this.before),
        after: inWords(next, this.after),
      }));
    return [...facts, ...parameters];
  }

  /** For reading, where `fieldsOf` is for entering: lists go row by row, and secrets are masked. */
  describe(difference: Difference | RecordDifference): FieldDifference[] {
    if ('fields' in difference) return difference.fields;
    const { before, after } = difference;
    const listed = new Set<string>();
    return this.fieldsOf(difference).flatMap((it) => {
      const { key, tab } = it;
      const [old, next] = [own(before?.params, key ?? ''), own(after?.params, key ?? '')];
      if (key === undefined || ![old, next].every((value) => value === undefined || isList(value))) return masked(it);
      if (listed.has(key)) return [];
      listed.add(key);
      const field = this.#layoutOf(((after ?? before) as Tag).type).fields.get(key);
      return rowDifferences(key, field, rowsOf(old), rowsOf(next), this).map((row) => ({ ...row, tab }));
    });
  }

  #layoutOf(name: string): Layout {
    return getOrAdd(this.#layouts, name, () => {
      const type = typeIn(this.project, name);
      const fields = fieldsIn(type);
      return {
        fields,
        order: new Map([...fields.keys()].map((key, index) => [key, index])),
        tabOf: tabFinder(type),
      };
    });
  }
}

export function countsOf({ differences, others }: Comparison): Record<Difference['kind'], number> {
  const counts = { added: 0, changed: 0, moved: 0, removed: 0 };
  for (const { kind } of [...differences, ...others]) counts[kind]++;
  return counts;
}
