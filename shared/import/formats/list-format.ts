import type { TagDraft } from '../../edits/tag-draft';
import type { Notices } from '../../formats/notices';
import type { TableRow } from '../../tables/table';
import type { Target } from '../headings';
import type { Warn } from '../incoming';

/** Reads a cell of one row by its bare heading. */
export type CellReader = (heading: string) => string;

export interface RowsContext {
  readonly file: string;
  readonly notices: Notices;
  cellsOf(row: TableRow): CellReader;
}

export interface Dialect {
  /** The rows that are tags. It must account for the others. */
  readonly rows: readonly TableRow[];
  /** Adds what the columns do not say directly, after they have been read. */
  finish?(draft: TagDraft, cell: CellReader, warn: Warn): void;
}

/** A kind of table that lists tags. Headings here are bare: lower case, without spaces or punctuation. */
export interface ListFormat {
  readonly id: string;
  readonly label: string;
  /** The headings that all such tables have. */
  readonly signature: readonly string[];
  /** Columns whose meaning is fixed. The others are kept as properties. */
  readonly targets: Readonly<Record<string, Target>>;
  /** What separates the levels of a name. Null where a name is one level, whatever it holds. */
  readonly separator: string | null;
  /** Whether a data type that is not known is an array or a structure, and not a mistake. */
  isStructure?(dataType: string): boolean;
  /** The text that a field gets from a cell; undefined to keep the cell as a property instead. */
  convert?(key: string, text: string, cell: CellReader): string | undefined;
  open?(rows: readonly TableRow[], context: RowsContext): Dialect;
}
