import { clockText } from '../time/zones';

/** A cell whose value cannot be known, such as #REF! or a formula that was never calculated. */
export interface Fault {
  readonly fault: string;
}

/** Only a workbook has numbers. In a text file every cell is text. */
export type Cell = string | number | Fault;

/** A cell to write. Only text can be mistaken for something else, so only text is guarded. */
export type OutputCell = string | number | Date;

export function outputText(cell: OutputCell | undefined): string {
  return cell instanceof Date ? clockText(cell.getTime()) : String(cell ?? '');
}

export interface TableRow {
  /** The row of a sheet, or the line of a text file, from 1. */
  readonly line: number;
  /** It may be shorter than the header, and may have holes. */
  readonly cells: readonly (Cell | undefined)[];
  /** Why the cells cannot be trusted. */
  readonly damage?: string;
}

/** A sheet or a delimited file, without its empty rows. */
export interface Table {
  /** Empty for a text file. */
  readonly name: string;
  readonly hidden?: boolean;
  readonly rows: readonly TableRow[];
  /** Undefined for a sheet. */
  readonly delimiter?: string;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.fault : String(cell ?? '');
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export function rowText({ cells }: TableRow): string {
  return Array.from(cells, textOf).join('\t').trimEnd();
}

/** What messages call a table: the file, and the sheet if it has one. */
export function tableLabel(file: string, { name }: Pick<Table, 'name'>): string {
  return name === '' ? file : `${file} [${name}]`;
}

/** 0 is A, and 26 is AA. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** The column of a reference such as "AB12", from 0. */
export function columnIndex(reference: string): number {
  let index = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) index = index * 26 + (reference.charCodeAt(at) & 31);
  return index - 1;
}
