import { getOrAdd, own } from '../collections';
import type { TagDraft } from '../edits/tag-draft';
import { tidied } from '../fields/cell-text';
import { DECIMAL, isNumeric, isPlainNumber } from '../fields/edit';
import { unguarded } from '../tables/delimited';
import { textOf, type Cell, type TableRow } from '../tables/table';
import { DATA_TYPE } from '../tag-types/io';
import { fold, quoted } from '../text';
import { bind, type Binding } from './bindings';
import { withDecimalPoint, type DecimalMark } from './decimals';
import { valueInExport } from './export-values';
import { anyList, ownExport, vtscadaExport } from './formats';
import type { CellReader } from './formats/list-format';
import { ANY_ADDRESS } from './headings';
import type { Warn } from './incoming';
import { bareHeadings, type Layout } from './layout';
import { dataTypeNamed, type TypeWord } from './type-words';
import { TOO_LONG } from '../formats/tag-table';

const ANY_ADDRESS_TARGET = `field:${ANY_ADDRESS}`;

/** True where a spreadsheet would turn the one into the other: 00017 into 17, or 1E3 into 1.00E+03. */
function isRespelledNumber(stored: unknown, text: string): boolean {
  if (typeof stored !== 'string' || stored === text || !DECIMAL.test(stored) || isPlainNumber(stored)) return false;
  return Number(stored) === Number(text) && (isPlainNumber(text) || /E[+-]/i.test(text));
}

/** Puts the cells of a table's rows into tags. */
export class RowFiller {
  readonly #bindings = new Map<string, Binding[]>();
  readonly #indexes: ReadonlyMap<string, number>;
  readonly #isGuarded: boolean;

  constructor(
    private readonly layout: Layout,
    private readonly decimalMark: DecimalMark,
    private readonly emptyClears: boolean,
  ) {
    this.#indexes = new Map(
      bareHeadings(layout.header)
        .map((word, index) => [word, index] as const)
        .reverse(),
    );
    // An exported CSV file may come back as a workbook.
    this.#isGuarded =
      layout.format === ownExport || (layout.format === anyList && layout.table.delimiter !== undefined);
  }

  text(cell: Cell | undefined): string {
    const text = tidied(textOf(cell));
    return this.#isGuarded ? unguarded(text) : text;
  }

  readonly cellsOf =
    ({ cells }: TableRow): CellReader =>
    (heading) =>
      this.text(cells[this.#indexes.get(heading) ?? -1]);

  fill(draft: TagDraft, row: TableRow, word: TypeWord | undefined, warn: Warn): void {
    const { format, columns, table } = this.layout;
    const keepsKeys = format === ownExport || format === vtscadaExport;
    if (word?.dataType) draft.set(DATA_TYPE.key, word.dataType);
    for (const binding of getOrAdd(this.#bindings, draft.tag.type, () => bind(columns, draft.fields, keepsKeys))) {
      const { column, key, isExact } = binding;
      const cell = row.cells[column.index];
      const text = this.text(cell);
      if (text === '') {
        // A line that ends early has not emptied its last cells: it lacks them.
        const isThere = table.delimiter === undefined || column.index < row.cells.length;
        const isGiven = key === DATA_TYPE.key && word?.dataType;
        if (this.emptyClears && isExact && isThere && key !== undefined && !isGiven && !draft.shows(key, ''))
          draft.set(key, undefined);
      } else if (typeof cell === 'object') draft.object(key ?? column.heading, `The cell holds ${cell.fault}.`);
      else if (key === undefined) draft.object(column.heading, 'This type of tag has no such field.');
      else if (format === vtscadaExport) this.#putAsStored(draft, key, textOf(cell));
      else if (key === DATA_TYPE.key && draft.fields.has(key) && format !== ownExport)
        this.#putDataType(draft, binding, text, word, warn);
      else if (!draft.fields.has(key))
        this.#put(draft, keepsKeys ? key : this.#spelledAsStored(draft, key), cell, text, warn);
      else {
        const plain =
          typeof cell === 'string' && isNumeric(draft.fields.get(key))
            ? withDecimalPoint(text, this.decimalMark)
            : text;
        const converted = format.convert ? format.convert(key, plain, this.cellsOf(row)) : plain;
        if (converted === undefined) draft.set(binding.property, text);
        else this.#put(draft, this.#addressKey(draft, binding, word) ?? key, cell, converted, warn);
      }
    }
  }

  #put(draft: TagDraft, key: string, cell: Cell | undefined, text: string, warn: Warn): void {
    const { format, table } = this.layout;
    const stored = own(draft.tag.params, key);
    const mayBeRespelled =
      format === ownExport && (table.delimiter !== undefined || typeof cell === 'number' || /E[+-]/.test(text));
    if (text === TOO_LONG) {
      if (stored === undefined) warn(`${key} was too long for its cell, so the file does not have it.`);
    } else if (mayBeRespelled && isRespelledNumber(stored, text))
      warn(
        `${key} stays ${quoted(String(stored))}: ${quoted(text)} is what a spreadsheet makes of it. If you mean that, write exactly: "${text}".`,
      );
    // Another program's text is only ever text, even where it begins as an expression of ours does.
    else if (format !== ownExport && format !== anyList && !isNumeric(draft.fields.get(key)) && text.includes(': '))
      draft.set(key, text);
    else draft.write(key, text);
  }

  #putAsStored(draft: TagDraft, key: string, text: string): void {
    if (!draft.shows(key, tidied(text)) && own(draft.tag.phrases, key) !== text)
      draft.set(key, valueInExport(draft, key, text));
  }

  #putDataType(draft: TagDraft, { property }: Binding, text: string, word: TypeWord | undefined, warn: Warn): void {
    const { format } = this.layout;
    const dataType = dataTypeNamed(text);
    // The program's own word says more than ours does: INT and DINT are both Discrete.
    if (!DATA_TYPE.options.some(({ label }) => fold(label) === fold(text)) || word?.dataType) draft.set(property, text);
    if (word?.dataType) return;
    if (dataType === undefined && format.isStructure?.(text))
      warn(
        'An array, a structure or an unstated type has no equal here, so the tag has no data type. Choose one before use.',
      );
    else draft.write(DATA_TYPE.key, dataType ?? text);
  }

  /** An address that does not say its direction is written to by an output, and read by any other tag. */
  #addressKey(draft: TagDraft, { column, key }: Binding, word: TypeWord | undefined): string | undefined {
    if (key !== 'ReadAddress' || column.target !== ANY_ADDRESS_TARGET) return undefined;
    const { ReadAddress, WriteAddress } = draft.original.params;
    const wasOutput = WriteAddress !== undefined && ReadAddress === undefined;
    const wasInput = ReadAddress !== undefined && WriteAddress === undefined;
    if (word?.direction === (wasOutput ? 'input' : wasInput ? 'output' : ''))
      draft.object(
        column.heading,
        `The row says that it is an ${word.direction}, and the project's tag is not. Clear the tag's address first.`,
      );
    return word?.direction === 'output' || wasOutput ? 'WriteAddress' : undefined;
  }

  /** A heading in other capitals must not give a tag a second property. */
  #spelledAsStored({ original }: TagDraft, key: string): string {
    for (const stored in original.params) if (stored.length === key.length && fold(stored) === fold(key)) return stored;
    return key;
  }
}
