import type { Span } from '../expression/syntax';
import type { HistorySource } from '../history/series';
import type { TagNode } from '../model/tag-node';
import { LoggedHistory } from '../rehearsal/logged-history';
import type { Rehearsal } from '../rehearsal/rehearsal';
import { fold, quoted } from '../text';
import { alarmTables } from './alarm-tables';
import { SqlError } from './errors';
import { historyTable, splitTpp, viewTable, type HistoryContext } from './history-tables';
import type { ListTable, SqlTable } from './table';
import { TagTables } from './tag-tables';
import { modesOf } from './view-options';

const USUAL_TPPS = ['1M', '1H', '1D', '1W'];

/** The tables that VTScada's SQL interface would offer. Make a new one once the rehearsal has moved on. */
export class Catalog {
  readonly #context: HistoryContext;
  readonly #tags: TagTables;
  readonly #lists: readonly ListTable[];
  readonly #views: ReadonlyMap<string, { name: string; node: TagNode }>;

  /** Without `history`, the rehearsal's own is used. */
  constructor(
    readonly rehearsal: Rehearsal,
    history?: HistorySource,
  ) {
    const logged = new LoggedHistory(rehearsal);
    this.#context = { rehearsal, history: history ?? logged, loggers: logged.loggers };
    this.#tags = new TagTables(rehearsal);
    this.#lists = [...alarmTables(rehearsal), ...this.#tags.lists()];
    const views = [...rehearsal.project.tree.views]
      .filter(({ enabled }) => enabled)
      .map((node) => ({ node, name: rehearsal.text(node, 'ViewName') }));
    this.#views = new Map(views.map((view) => [fold(view.name), view]));
  }

  tableNames(): string[] {
    const withTpps = (name: string, hasModes = true): string[] => [
      name,
      ...(hasModes ? USUAL_TPPS.map((tpp) => `${name}_${tpp}`) : []),
    ];
    return [
      ...withTpps('History'),
      ...[...this.#views.values()].flatMap(({ name, node }) => withTpps(name, modesOf(node.tag.params).length > 0)),
      ...this.#lists.map(({ name }) => name),
      ...this.#tags.parmsNames,
    ];
  }

  table(name: string, span?: Span): SqlTable {
    const list = this.#lists.find((table) => fold(table.name) === fold(name)) ?? this.#tags.parms(name);
    if (list) return list;
    const { base, tpp } = splitTpp(name);
    const { rehearsal } = this;
    if (fold(base) === 'history') return historyTable(this.#context, 'History', tpp);
    const refusesTpp =
      tpp > 0 && /^(0|false)$/i.test(rehearsal.setting('SQLQueryHistoryNoOverridesTableSupportsTPP') ?? '');
    if (fold(base) === fold(rehearsal.setting('SQLQueryHistoryNoOverridesTableName') ?? '\0') && !refusesTpp)
      return historyTable(this.#context, base, tpp, true);
    const view = this.#views.get(fold(base));
    if (view && (tpp === 0 || modesOf(view.node.tag.params).length > 0))
      return viewTable(this.#context, view.node, view.name, tpp);
    const advice = view
      ? ' The view has no TPP mode turned on.'
      : /^history[_:]/i.test(name)
        ? ' A TPP is a number and one of MS, S, M, H, D, W and Y. There is no month.'
        : rehearsal.project.tree.named(base).length > 0
          ? ' The legacy table of each tag is not modelled. Use History.'
          : ' GET TABLES lists those that do.';
    throw new SqlError('table', `The table ${quoted(name)} does not exist.${advice}`, span);
  }
}
