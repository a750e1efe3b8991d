import type { TagNode } from '../model/tag-node';
import { isReference, rowsOf } from '../model/values';
import { MAX_QUERY_COLUMNS, queryTests } from '../sql/view-columns';
import type { Survey } from './survey';

/** As many of a view's tags as it takes to know that it is too wide. */
export function firstViewTags({ tag: { params } }: TagNode, survey: Survey): TagNode[] {
  const { tree } = survey.project;
  const tags = new Set(rowsOf(params.Tags).flatMap(({ Tag }) => (isReference(Tag) ? (tree.get(Tag.ref) ?? []) : [])));
  const tests = queryTests(survey.project, params);
  for (const node of tests.length > 0 ? tree.columns.node : []) {
    if (tags.size > MAX_QUERY_COLUMNS) break;
    if (node && !node.isRoot && tests.some((test) => test(node)) && tree.holds(node)) tags.add(node);
  }
  return [...tags].slice(0, MAX_QUERY_COLUMNS + 1).map((node) => survey.uses(node));
}

const testsByView = ({ project }: Survey): [TagNode, ReturnType<typeof queryTests>][] =>
  [...project.tree.views].map((view) => [view, queryTests(project, view.tag.params)]);

/** The views with a saved query that matches this tag. */
export function viewsTaking(node: TagNode, survey: Survey): TagNode[] {
  return survey.memo(testsByView).flatMap(([view, tests]) => (tests.some((test) => test(node)) ? [view] : []));
}
