import { getOrAdd, own } from '../collections';
import type { Field } from '../fields/field';
import { fitsField } from '../fields/stored-text';
import { idInExport } from '../import/export-values';
import { keyOf } from '../import/headings';
import { columnFor, type Layout } from '../import/layout';
import type { Project } from '../model/project';
import { isExpression, isList, isReference, type Value } from '../model/values';
import { isBlank, textOf, type Cell, type TableRow } from '../tables/table';
import type { NewCell } from '../tables/workbook-patch';
import { grouped } from '../text';

/** VTScada gives the limit as "8k". */
export const SYNC_CELL_LIMIT = 8000;
const PHRASE_KEY = /^(?=.*[\d+/]|.+[A-Z])[A-Za-z\d+/]{9}$/;

interface Example {
  readonly cell: Cell;
  readonly value: Value;
}

export type Written = { readonly cell: NewCell } | { readonly reason: string };

function flagLike(example: Cell, isOn: boolean): NewCell {
  if (typeof example === 'number') return Number(isOn);
  const spellings: NewCell[][] = [
    ['0', '1'],
    ['false', 'true'],
    ['False', 'True'],
  ];
  return spellings.find((pair) => pair.includes(textOf(example)))?.[Number(isOn)] ?? isOn;
}

/** One type's sheet of a VTScada export. It writes a value only in a form of which its column has an example. */
export class ExportSheet {
  readonly rowsById = new Map<string, TableRow>();
  readonly nameColumn: number;
  readonly #columns: ReadonlyMap<string, number>;
  readonly #examples = new Map<string, Example[]>();

  constructor(
    readonly layout: Layout,
    /** The export's own tags. */
    private readonly exported: Project,
  ) {
    const idColumn = columnFor(layout, '@id')?.index ?? -1;
    this.nameColumn = columnFor(layout, '@name')?.index ?? -1;
    for (const row of layout.body) {
      // A row that has not been synced yet has no ID.
      const [id = '', name = ''] = [idColumn, this.nameColumn].map((column) => textOf(row.cells[column]));
      this.rowsById.set(idInExport(id) || (exported.tree.named(name.trim())[0]?.id ?? ''), row);
    }
    this.#columns = new Map(
      layout.columns.flatMap(({ target, index }) => (target.startsWith('@') ? [] : [[keyOf(target), index] as const])),
    );
  }

  columnOf(key: string): number | undefined {
    return this.#columns.get(key);
  }

  /** `nameOf` gives a tag's name as the export has it. */
  written(
    key: string,
    field: Field | undefined,
    value: Value | undefined,
    nameOf: (id: string) => string | undefined,
  ): Written {
    if (isList(value) || field?.kind === 'list') return { reason: 'How an export holds a list is not known.' };
    if (this.columnOf(key) === undefined) return { reason: 'No column of the export is mapped to this field.' };
    if (value === undefined) return { cell: undefined };
    if (value === '') return { reason: 'An empty cell means “not set”, and this is blank on purpose.' };
    const examples = this.#examplesOf(key);
    const like = (test: (example: Example) => boolean): Example | undefined => examples.find(test);
    const none = (form: string): Written => ({ reason: `The export shows no example of ${form} in this column.` });
    const text = (cell: string): Written =>
      cell.length > SYNC_CELL_LIMIT
        ? { reason: `It has ${grouped(cell.length)} characters. VTScada does not sync a cell of more than 8k.` }
        : { cell };

    if (isExpression(value)) return like((it) => isExpression(it.value)) ? text(value.expr) : none('an expression');
    if (isReference(value)) {
      const name = nameOf(value.ref);
      if (!like((it) => isReference(it.value))) return none('a link to a tag');
      return name === undefined ? { reason: 'The tag that it links to is not in the export.' } : text(name);
    }
    if (typeof value === 'boolean') {
      const example = like((it) => typeof it.value === 'boolean')?.cell;
      return example === undefined ? none('a check box') : { cell: flagLike(example, value) };
    }
    // Tagwright's codes for a choice, a colour or a zone are its own until the export shows them in use.
    if (field?.kind === 'choice' && !like((it) => it.value === value)) return none('this choice');
    if (
      field &&
      ['colour', 'timeZone', 'privilege'].includes(field.kind) &&
      !like((it) => fitsField(field, it.value) && (field.kind !== 'timeZone' || it.value === value))
    )
      return none('such a value');
    if (typeof value === 'number')
      return like((it) => typeof it.cell === 'number') ? { cell: value } : text(String(value));
    const holdsKeys =
      ['Description', 'Units'].includes(key) &&
      examples.length > 0 &&
      examples.every((it) => PHRASE_KEY.test(textOf(it.cell)));
    return holdsKeys ? { reason: 'This column seems to hold phrase keys, and not their words.' } : text(value);
  }

  #examplesOf(key: string): Example[] {
    return getOrAdd(this.#examples, key, () => {
      const distinct = new Map<Cell, Example>();
      for (const [id, { cells }] of this.rowsById) {
        const [cell, value] = [cells[this.columnOf(key) ?? -1], own(this.exported.tree.get(id)?.tag.params, key)];
        if (cell !== undefined && !isBlank(cell) && value !== undefined) distinct.set(cell, { cell, value });
      }
      return [...distinct.values()];
    });
  }
}
