import { Refusal } from '../errors';
import { itemsOf, putItem, removeItem } from '../items';
import { ruleGrade, waiver } from '../items/checking';
import type { Change } from '../model/change';
import type { Project } from '../model/project';
import { randomId, type Item, type Signature } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { isReference, plainText } from '../model/values';
import { SEVERITIES, type Grade, type Problem, type Rule } from './rule';

export function gradeOf({ items }: Project, rule: Rule): Grade {
  const stored = items.get(`rule-${rule.id}`)?.params.Grade;
  return [...SEVERITIES, 'off' as const].find((grade) => grade === stored) ?? rule.grade;
}

export function setGrade(project: Project, rule: Rule, Grade: Grade): Change {
  const item = { id: `rule-${rule.id}`, type: ruleGrade.name, params: { Rule: rule.id, Grade } };
  const stored = project.items.get(item.id);
  return stored && Grade === rule.grade
    ? removeItem(project, stored, 'Reset')
    : putItem(project, item, `Set to ${Grade}`);
}

const placeOf = ({ node, field, file, item }: Problem): string =>
  node ? field : `${file ?? item ?? ''} ${field}`.trim();

const tagOf = ({ params: { Tag } }: Item): string => (isReference(Tag) ? Tag.ref : '');

/** Undefined stands for the problems that belong to no tag. */
export function waivedNodes(project: Project): Set<TagNode | undefined> {
  return new Set(itemsOf(project, waiver).map((it) => project.tree.get(tagOf(it))));
}

/** A waiver is for one problem as it was worded. If the fault becomes another, it is open again. */
export function waiverFinder(project: Project): (problem: Problem) => Item | undefined {
  const nodes = waivedNodes(project);
  const waivers = itemsOf(project, waiver);
  const byKey = new Map(
    waivers.map((it) => [
      [tagOf(it), ...['Rule', 'Field', 'Problem'].map((key) => plainText(it.params[key]))].join('\n'),
      it,
    ]),
  );
  return (problem) =>
    nodes.has(problem.node)
      ? byKey.get([problem.node?.id ?? '', problem.rule.id, placeOf(problem), problem.message].join('\n'))
      : undefined;
}

export function waive(project: Project, problem: Problem, reason: string, { user, time }: Signature): Change {
  if (reason.trim() === '') throw new Refusal('A waiver needs a reason.');
  const { node, rule, message } = problem;
  const params = {
    ...(node && { Tag: { ref: node.id } }),
    Rule: rule.id,
    Field: placeOf(problem),
    Problem: message,
    Reason: reason.trim(),
    User: user,
    Time: time,
  };
  return { ...putItem(project, { id: randomId(), type: waiver.name, params }, 'Add'), reason: params.Reason };
}
