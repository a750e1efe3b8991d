import { Refusal } from '../../shared/errors';
import type { TagNode } from '../../shared/model/tag-node';
import { rowsOf, scalarsOf } from '../../shared/model/values';
import type { Rehearsal } from '../../shared/rehearsal/rehearsal';
import { Catalog } from '../../shared/sql/catalog';
import { runQuery } from '../../shared/sql/query';
import { canBeInView, viewQuery, viewTags } from '../../shared/sql/view-columns';
import { targetOf } from '../../shared/tag-types/write-list';
import { commitDrafts } from '../state/drafts';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { stageOf, type Stage } from './stage';

export function watchSelection(studio: Studio, session: Session): void {
  stageOf(studio, session).watch(Array.from(session.browsing.selection.nodes, ({ id }) => id));
  session.layout.show({ view: 'rehearsal' });
}

/** The tags whose values a tag's links and expressions read. */
export function inputsOf(rehearsal: Rehearsal, node: TagNode): string[] {
  const cells = scalarsOf(node.tag.params).flatMap((value) => rehearsal.cellOf(node, value) ?? []);
  const sources = cells.flatMap((cell) => (cell.owner === node ? (cell.sources ?? []) : [cell]));
  return sources
    .map(({ owner }) => owner)
    .filter((it) => it !== node && canBeInView(rehearsal.project, it))
    .map(({ id }) => id);
}

/** Writes a list as an operator would. Asked twice running, it starts from the same values both times. */
export async function rehearseList(studio: Studio, session: Session, node: TagNode): Promise<void> {
  commitDrafts();
  const stage = stageOf(studio, session);
  const last = stage.steps.at(-1);
  const isRepeat = last?.do === 'write' && last.tag === node.id;
  const rehearsal = await (isRepeat ? stage.play(stage.steps.slice(0, -1)) : stage.ready());
  const stopped = rehearsal.point(node).whyStopped();
  if (stopped) throw new Refusal(`This list would not be written: ${stopped}.`);
  const targets = rowsOf(node.tag.params.WriteList).flatMap((row) => targetOf(session.tree, row)?.id ?? []);
  stage.watch([...targets, ...inputsOf(rehearsal, node)]);
  stage.show({ page: 'lists', list: node.id });
  await stage.do({ do: 'write', tag: node.id, value: 1 });
  session.layout.show({ view: 'rehearsal' });
}

export function catalogOf({ shown }: Stage, rehearsal: Rehearsal): Catalog {
  return new Catalog(rehearsal, shown.usesImported ? shown.imported : undefined);
}

export async function runSql({ feedback }: Studio, stage: Stage): Promise<void> {
  const catalog = catalogOf(stage, await stage.ready());
  try {
    stage.show({ answer: await feedback.busy('Querying', ({ run }) => run(runQuery(catalog, stage.shown.sql))) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    stage.show({ answer: error });
  }
}

export async function tryView(studio: Studio, session: Session, node: TagNode): Promise<void> {
  commitDrafts();
  const { params } = node.tag;
  const tags = viewTags(session.project, params);
  const stage = stageOf(studio, session);
  const usesImported = stage.shown.usesImported && tags.some(({ id }) => stage.shown.imported.series.has(id));
  stage.show({ page: 'sql', usesImported, sql: viewQuery(tags, params) });
  await runSql(studio, stage);
  session.layout.show({ view: 'rehearsal' });
}
