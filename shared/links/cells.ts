import { withEntry } from '../collections';
import type { Tag } from '../model/records';
import { isList, rowsOf, type Scalar } from '../model/values';
import { fieldsOf } from '../tag-types';

/** Where a scalar stands in a tag: a parameter, or a cell of a list with rows counted from 0. */
export interface CellPlace {
  readonly key: string;
  readonly row?: number;
  readonly column?: string;
}

export interface Cell extends CellPlace {
  readonly value: Scalar;
}

export function cellsOf({ params }: Tag): Cell[] {
  return Object.entries(params).flatMap(([key, value]): Cell[] =>
    isList(value)
      ? value.flatMap((cells, row) => Object.entries(cells).map(([column, value]) => ({ key, row, column, value })))
      : [{ key, value }],
  );
}

export function withCell(tag: Tag, { key, row, column = '' }: CellPlace, value: Scalar): Tag {
  const rows = (): ReturnType<typeof rowsOf> =>
    rowsOf(tag.params[key]).map((cells, index) => (index === row ? withEntry(cells, column, value) : cells));
  return { ...tag, params: withEntry(tag.params, key, row === undefined ? value : rows()) };
}

/** For programs, as in Tags.ini: "WriteList.2.Tag". */
export function cellName({ key, row, column }: CellPlace): string {
  return [key, row === undefined ? undefined : row + 1, column].filter((part) => part !== undefined).join('.');
}

/** For people: "Write List, row 2, Tag". */
export function cellLabel({ type }: Tag, { key, row, column }: CellPlace): string {
  return [fieldsOf(type).get(key)?.label ?? key, row === undefined ? undefined : `row ${row + 1}`, column]
    .filter(Boolean)
    .join(', ');
}
