import { deepEqual, getOrAdd, own } from '../collections';
import { Comparison, type Difference } from '../compare/comparison';
import { InputError } from '../errors';
import { vtscadaExport } from '../import/formats';
import { projectOfImport } from '../import/open-list';
import { planImport } from '../import/plan';
import { incomingList, type Reading } from '../import/reading';
import { displayValue } from '../model/display';
import { Project } from '../model/project';
import { ROOT_ID, isPlaceholder, type Tag } from '../model/records';
import { isConstant, isExpression, isReference, plainText, type Value } from '../model/values';
import { columnLetters, textOf } from '../tables/table';
import type { Sheet, Workbook } from '../tables/workbook';
import { formulaCells, patchWorkbook, type NewCell, type SheetPatch } from '../tables/workbook-patch';
import { fieldsOf, isKnownType } from '../tag-types';
import { forEach, type Task } from '../task';
import { counted, quoted } from '../text';
import { changeSteps, type Step } from './change-sheet';
import { ExportSheet, SYNC_CELL_LIMIT } from './export-sheet';

export interface WrittenCell {
  readonly tag: string;
  readonly sheet: string;
  /** Such as "D12". */
  readonly reference: string;
  readonly field: string;
  readonly before: string;
  readonly after: string;
}

export interface SyncPlan {
  readonly cells: readonly WrittenCell[];
  readonly newRows: number;
  /** What the copy cannot take. */
  readonly steps: readonly Step[];
  readonly warnings: readonly string[];
  /** Makes the copy, and reads it back. */
  write(): Task<Uint8Array>;
}

const DONE = '';
/** The key, beside those of parameters, for a tag's being added, moved or removed. */
const ITSELF = '@';

class SyncPlanner {
  readonly cells: WrittenCell[] = [];
  readonly patches = new Map<Sheet, SheetPatch>();
  /** By tag and key: why it was not written, or DONE. */
  readonly outcomes = new Map<string, Map<string, string>>();
  /** The rows added so far, by tag. */
  readonly added = new Map<string, { name: string; line: number }>();
  /** The export's IDs for new tags that an earlier sync has given it. */
  readonly #synced = new Map<string, string>();
  readonly formulas = new Map<ExportSheet, ReadonlySet<string>>();
  readonly #lastLines = new Map<ExportSheet, number>();
  readonly #hasRelocations: boolean;

  constructor(
    private readonly comparison: Comparison,
    private readonly exported: Project,
    /** By type. */
    private readonly sheets: ReadonlyMap<string, ExportSheet>,
  ) {
    this.#hasRelocations = comparison.differences.some(({ kind }) => kind === 'moved');
  }

  /** A tag's full name until the change sheet has been entered. A placeholder has no ID there, and goes by name. */
  readonly nameOf = (id: string): string | undefined => {
    const before = this.comparison.before.tag(id);
    const byName =
      before && isPlaceholder(before)
        ? this.exported.tree.named(this.comparison.before.nameOf(id) ?? '')[0]
        : undefined;
    return this.added.get(id)?.name ?? (this.exported.tree.get(this.#synced.get(id) ?? id) ?? byName)?.fullName;
  };

  planRow({ kind, before, after, name }: Difference): void {
    const tag = (after ?? before) as Tag;
    const outcome = {
      added: () => this.#addRow(tag, name),
      changed: () => DONE,
      moved: () => (this.nameOf(tag.id) === name ? DONE : 'That a sync renames or moves a tag is not verified.'),
      removed: () => 'How an export marks a deletion is not known.',
    }[kind]();
    this.outcomes.set(tag.id, new Map([[ITSELF, outcome]]));
  }

  planCells({ before, after, name }: Difference): void {
    if (!after) return;
    const keys = new Set([...Object.keys(before?.params ?? {}), ...Object.keys(after.params)]);
    for (const key of keys)
      if (!deepEqual(own(before?.params, key), own(after.params, key)))
        this.outcomes.get(after.id)?.set(key, this.#setCell(before, after, key, name));
  }

  #addRow(tag: Tag, fullName: string): string {
    const sheet = this.sheets.get(tag.type);
    const parent = tag.parent === ROOT_ID ? '' : this.nameOf(tag.parent);
    if (this.exported.tree.get(tag.id)) return DONE;
    if (tag.member) return 'Its type makes it.';
    if (!sheet) return 'The export has no sheet for this type.';
    if (parent === undefined) return 'Its parent is not in the export.';
    // It would run at once, and only later be disabled.
    if (tag.disabled) return 'An export has no known column for disabling a tag.';
    if (tag.params.StartCondition !== undefined) return 'How an export holds a start condition is not known.';
    const name = parent === '' ? tag.name : `${parent}\\${tag.name}`;
    const [namesake] = this.exported.tree.named(name);
    if (namesake && (namesake.tag.type !== tag.type || this.comparison.before.tag(namesake.id)))
      return 'The export has another tag of this name.';
    if (namesake) return this.#synced.set(tag.id, namesake.id) && DONE;
    const line = (this.#lastLines.get(sheet) ?? sheet.layout.table.rows.at(-1)?.line ?? 0) + 1;
    this.#lastLines.set(sheet, line);
    this.added.set(tag.id, { name, line });
    this.#write(sheet, line, sheet.nameColumn, name, { tag: fullName, field: 'Name', before: '' });
    return DONE;
  }

  #setCell(before: Tag | undefined, after: Tag, key: string, fullName: string): string {
    const sheet = this.sheets.get(after.type);
    const id = this.#synced.get(after.id) ?? after.id;
    const row = sheet?.rowsById.get(id);
    const line = row?.line ?? this.added.get(after.id)?.line;
    if (!sheet || line === undefined)
      return before ? 'The tag has no row in the export.' : 'It belongs to a tag that is added by hand.';
    const node = this.exported.tree.get(id);
    const [old, value, theirs] = [before, after, node?.tag].map((tag) => own(tag?.params, key));
    const field = fieldsOf(after.type).get(key);
    const written = sheet.written(key, field, value, this.nameOf);
    const column = sheet.columnOf(key) ?? -1;
    if (row && column >= 0 && this.#isSame(value, theirs)) return DONE;
    if ('reason' in written) return written.reason;
    // The children that a custom type makes are exported without their values, so a value there is an override.
    const isGenerated =
      after.member ??
      (node &&
        Object.keys(node.tag.params).length === 0 &&
        node.path.some(({ tag }) => tag !== node.tag && !isKnownType(tag.type) && !isPlaceholder(tag)));
    if (isGenerated && !node?.tag.override)
      return 'Its type may have made this tag, and its row is not marked as an override.';
    if (row && !this.#isSame(old, theirs))
      return own(before?.phrases, key) === theirs && theirs !== undefined
        ? 'The export holds a phrase key here, and not its words.'
        : `The export has ${theirs === undefined ? 'nothing' : quoted(displayValue(this.exported.tree, theirs))} here, not the old value.`;
    if (this.formulas.get(sheet)?.has(`${columnLetters(column)}${line}`)) return 'Its cell holds a formula.';
    if (isExpression(value) && this.#hasRelocations) return 'It may use a name that the steps above give.';
    this.#write(sheet, line, column, written.cell, {
      tag: fullName,
      field: field?.label ?? key,
      before: textOf(row?.cells[column]),
    });
    return DONE;
  }

  /** The project may have come from the Tags folder, which stores as text what the export gives as a value. */
  #isSame(ours: Value | undefined, theirs: Value | undefined): boolean {
    if (isReference(ours) && isReference(theirs))
      return this.nameOf(ours.ref) === this.exported.tree.get(theirs.ref)?.fullName;
    const isText = (value: Value | undefined): boolean => isConstant(value) || isExpression(value);
    return deepEqual(ours, theirs) || (isText(ours) && isText(theirs) && plainText(ours) === plainText(theirs));
  }

  #write(
    sheet: ExportSheet,
    line: number,
    column: number,
    cell: NewCell,
    about: Pick<WrittenCell, 'tag' | 'field' | 'before'>,
  ): void {
    const table = sheet.layout.table as Sheet;
    const patch = getOrAdd(this.patches, table, (): SheetPatch => new Map());
    getOrAdd(patch, line, () => new Map<number, NewCell>()).set(column, cell);
    this.cells.push({
      ...about,
      sheet: table.name,
      reference: `${columnLetters(column)}${line}`,
      after: String(cell ?? ''),
    });
  }
}

function warningsAbout({ sheets, ranges, archive }: Workbook, grown: readonly Sheet[], project: Project): string[] {
  const isLong = (value: unknown): boolean => typeof value === 'string' && value.length > SYNC_CELL_LIMIT;
  const longCells = sheets.flatMap(({ name, rows }) =>
    rows.flatMap(({ line, cells }) => (cells.some(isLong) ? [`${name} row ${line}`] : [])),
  );
  const longValues = project.tree
    .tags()
    .filter(({ params }) => Object.values(params).some((value) => isLong(plainText(value))));
  const hasTables = archive.entries.some(({ name }) => /^xl\/tables\//i.test(name));
  const ranged = grown.filter(
    ({ name }) => hasTables || ranges.some((range) => range.replaceAll("'", '').includes(`${name}!`)),
  );
  return [
    ...(longCells.length > 0
      ? [`Cells of more than 8k characters, which VTScada may refuse, are in ${longCells.slice(0, 5).join(', ')}.`]
      : []),
    ...(longValues.length > 0
      ? [
          `Values of more than 8k characters are on ${counted(longValues.length, 'tag')}, such as ${quoted(longValues[0]?.name ?? '')}. Once VTScada holds one, it refuses to sync its Excel exports.`,
        ]
      : []),
    ...ranged.map(
      ({ name }) =>
        `The sheet ${name} may have a named range or a table, which was not extended over the new rows. Check that before the sync.`,
    ),
  ];
}

export function requireExport({ file: { name, workbook }, layouts }: Reading): Workbook {
  if (workbook && layouts.every(({ format }) => format === vtscadaExport)) return workbook;
  throw new InputError(
    name,
    'this is not a workbook from VTScada’s Export/Sync Tags: no sheet has an Export Info heading.',
  );
}

/** Shares the edits since the project was opened between a copy of the user's export and the change sheet. */
export function* planSync(project: Project, reading: Reading): Task<SyncPlan> {
  const { file, layouts } = reading;
  const workbook = requireExport(reading);
  const empty = new Project();
  const exported = yield* projectOfImport(
    file.name,
    yield* planImport(empty, yield* incomingList(empty, reading), { label: file.name }),
  );
  const sheets = new Map(layouts.map((layout) => [layout.table.name, new ExportSheet(layout, exported)]));
  const comparison = yield* Comparison.sinceOpened(project);
  const planner = new SyncPlanner(comparison, exported, sheets);
  for (const sheet of sheets.values())
    planner.formulas.set(sheet, yield* formulaCells(workbook, sheet.layout.table as Sheet));
  yield* forEach(comparison.differences, (difference) => planner.planRow(difference));
  yield* forEach(comparison.differences, (difference) => planner.planCells(difference));

  const steps = yield* changeSteps(project, comparison, ({ before, after }, field) => {
    const reason = planner.outcomes.get(((after ?? before) as Tag).id)?.get(field ? (field.key ?? '') : ITSELF);
    return reason === DONE ? undefined : { reason: reason ?? 'An export has no known column for this.' };
  });
  const grown = [...planner.patches].flatMap(([sheet, patch]) =>
    patch.has((sheet.rows.at(-1)?.line ?? 0) + 1) ? [sheet] : [],
  );
  const isStranger = exported.tree.size > 0 && !exported.tree.tags().some(({ id }) => comparison.before.tag(id));
  return {
    cells: planner.cells,
    newRows: planner.added.size,
    steps,
    warnings: [
      ...(isStranger ? ['No tag of this export is in the project. Is it from another application?'] : []),
      ...warningsAbout(workbook, grown, project),
    ],
    write: () => patchWorkbook(workbook, planner.patches),
  };
}
