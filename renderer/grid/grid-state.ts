import type { Block } from '../../shared/bulk/block';
import type { GridColumn } from '../../shared/bulk/columns';
import { getOrAdd } from '../../shared/collections';
import { Observable } from '../state/observable';
import type { Session } from '../state/session';
import { HeldRows } from './held-rows';

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** The grid's rows, columns and range. One row past the tags is for a new one. */
export class GridState extends Observable {
  /** They stay put while cells are edited, even where an edit would sort or filter them elsewhere. */
  nodes = HeldRows.none();
  /** In the order on show. */
  columns: readonly GridColumn[] = [];
  anchor: Position = { row: 0, column: 1 };
  extent: Position = this.anchor;
  #source: readonly unknown[] = [];

  constructor(private readonly session: Session) {
    super();
  }

  get bounds(): { top: number; bottom: number; left: number; right: number } {
    const { anchor, extent } = this;
    return {
      top: Math.min(anchor.row, extent.row),
      bottom: Math.max(anchor.row, extent.row),
      left: Math.min(anchor.column, extent.column),
      right: Math.max(anchor.column, extent.column),
    };
  }

  get selected(): Block {
    const { top, bottom, left, right } = this.bounds;
    return { nodes: this.nodes.slice(top, bottom + 1), columns: this.columns.slice(left, right + 1) };
  }

  /** All that lies right of and below the range's first cell. */
  get onward(): Block {
    const { top, left } = this.bounds;
    return { nodes: this.nodes.slice(top), columns: this.columns.slice(left) };
  }

  contains(row: number, column: number): boolean {
    const { top, bottom, left, right } = this.bounds;
    return row >= top && row <= bottom && column >= left && column <= right;
  }

  /** Takes the browser's rows anew if its filter, branch, order or set of tags is another. */
  followBrowsing(): HeldRows {
    const { browsing } = this.session;
    const source = [browsing.filter, browsing.scope, browsing.order, browsing.showChildren, browsing.membership];
    if (source.every((part, index) => part === this.#source[index])) return this.nodes;
    const keepsView = source.slice(0, -1).every((part, index) => part === this.#source[index]);
    this.#source = source;
    const current = this.nodes.at(this.anchor.row);
    this.nodes = this.nodes.replaceWith((take) => browsing.eachListed(take));
    // A tag that only happened to be first must not scroll the next filter's rows.
    const row = current && (keepsView || current === browsing.selection.cursor) ? this.nodes.indexOf(current) : -1;
    this.anchor = this.extent = this.#within({ ...this.anchor, row: row >= 0 ? row : keepsView ? this.anchor.row : 0 });
    return this.nodes;
  }

  /** In the order that the user has dragged them into, if they are the ones on show. */
  arranged(columns: readonly GridColumn[]): readonly GridColumn[] {
    const areShown = columns.length === this.columns.length && columns.every((it) => this.columns.includes(it));
    return areShown ? this.columns : columns;
  }

  setColumns(columns: readonly GridColumn[]): void {
    this.columns = columns;
    this.anchor = this.extent = this.#within(this.anchor);
    this.notify();
  }

  /** The rows of the range are the selected tags, so that the tag commands and the editor act on them. */
  select(anchor: Position, extent = anchor): void {
    this.anchor = this.#within(anchor);
    this.extent = this.#within(extent);
    this.session.browsing.selection.set(this.selected.nodes, this.nodes.at(this.anchor.row));
    this.notify();
  }

  /** Follows a selection that was made elsewhere. */
  moveTo(position: Position): void {
    this.anchor = this.extent = this.#within(position);
    this.notify();
  }

  #within({ row, column }: Position): Position {
    const clamp = (value: number, most: number): number => Math.max(0, Math.min(value, most));
    return { row: clamp(row, this.nodes.length), column: clamp(column, Math.max(1, this.columns.length - 1)) };
  }
}

const states = new WeakMap<Session, GridState>();

export function gridOf(session: Session): GridState {
  return getOrAdd(states, session, () => new GridState(session));
}
