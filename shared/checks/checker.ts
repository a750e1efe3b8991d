import { getOrAdd } from '../collections';
import { tagsReaching } from '../links/uses';
import type { Change, EditOf } from '../model/change';
import type { Project } from '../model/project';
import { isPlaceholder, type Item } from '../model/records';
import type { TagNode } from '../model/tag-node';
import type { TreeUpdate } from '../model/tag-tree';
import { isReference } from '../model/values';
import { propertyKeys } from '../tag-types';
import type { Task } from '../task';
import { gradeOf, waivedNodes, waiverFinder } from './grading';
import { Queue } from './queue';
import { type Problem, type Rule, type Severity } from './rule';
import { RULES } from './rules';
import { Indexes, Survey } from './survey';

/** Beyond this many, checking everything costs less than finding what they affect. */
const MAX_TRACED = 2000;

export interface Findings {
  /** The gravest first. */
  readonly open: readonly Problem[];
  readonly waived: readonly { readonly problem: Problem; readonly waiver: Item }[];
}

function isReshaped({ before, after }: EditOf<'tag'>): boolean {
  if (!before || !after) return true;
  const shape = ({ name, parent, type, params }: typeof before): string =>
    JSON.stringify([name, parent, type, params.Type, params.DataType]);
  return shape(before) !== shape(after) || propertyKeys(before).join() !== propertyKeys(after).join();
}

/** Keeps a project's problems current. It works in short steps, and the project may be edited between any two. */
export class Checker {
  readonly #indexes = new Indexes();
  readonly #byTag = new Map<TagNode, readonly Problem[]>();
  #tagProblemCount = 0;
  #ofProject: readonly Problem[] = [];
  #survey: Survey;
  #grades = new Map<Rule, Severity>();
  readonly #rulesByType = new Map<string, Rule[]>();
  readonly #toIndex = new Queue();
  readonly #urgent = new Queue();
  readonly #backlog = new Queue();
  readonly #regrouped = new Set<ReadonlySet<TagNode>>();
  #needsEverything = true;
  #isSurveyed = false;
  #premise: string | undefined;

  constructor(
    private readonly project: Project,
    private readonly rules: readonly Rule[] = RULES,
  ) {
    this.#survey = new Survey(project, this.#indexes);
  }

  /** Whether the latest edit's own problems are still to come. */
  get isBehind(): boolean {
    return this.#needsEverything || !this.#isSurveyed || this.#toIndex.size + this.#urgent.size > 0;
  }

  get isDone(): boolean {
    return !this.isBehind && this.#backlog.size === 0;
  }

  follow({ edits }: Change, { touched, removed }: TreeUpdate): void {
    const { project } = this;
    const { readers } = this.#indexes;
    const survey = (this.#survey = new Survey(project, this.#indexes));
    this.#isSurveyed = false;
    this.#needsEverything ||=
      edits.length > MAX_TRACED ||
      edits.some(
        ({ kind, before, after }) =>
          kind === 'file' || kind === 'type' || (kind === 'item' && (after ?? before)?.type === 'RuleGrade'),
      );
    for (const node of removed) this.#setProblems(node, []);
    this.#toIndex.add(removed);
    if (this.#needsEverything) return;
    const nodesOf = (ids: readonly unknown[]): TagNode[] => ids.flatMap((id) => project.tree.get(String(id)) ?? []);
    const placed = nodesOf(edits.map((edit) => edit.kind === 'tag' && isReshaped(edit) && edit.after?.id));
    const described = nodesOf(
      edits.map(({ kind, before, after }) => {
        const tag = kind === 'item' ? (after ?? before)?.params.Tag : undefined;
        return isReference(tag) && tag.ref;
      }),
    );
    this.#toIndex.add([...touched, ...described]);
    for (const node of [...touched, ...described, ...removed]) {
      this.#toIndex.add(readers.get(node) ?? []);
      readers.delete(node);
    }
    this.#toIndex.add(tagsReaching(project, placed));
    for (const node of placed) this.#toIndex.add(project.links.holding(node.id));
    const isPlaced = new Set(placed);
    for (const rule of this.#grades.keys())
      for (const node of rule.affects ? touched : [])
        this.#toIndex.add(rule.affects?.(node, survey, isPlaced.has(node)) ?? []);
  }

  /** Does a little of what is left. */
  step(): void {
    if (!this.project.links.isReady) this.project.links.prepare();
    else if (this.#needsEverything) this.#startAgain();
    else if (this.#toIndex.size > 0) for (const node of this.#toIndex.take()) this.#index(node);
    else if (!this.#isSurveyed) this.#surveyProject();
    else for (const node of (this.#urgent.size > 0 ? this.#urgent : this.#backlog).take()) this.#check(node);
  }

  *run(): Task<Findings> {
    while (!this.isDone) {
      this.step();
      yield 1 - (this.#toIndex.size * 2 + this.#urgent.size + this.#backlog.size) / (this.project.tree.size * 2 + 1);
    }
    return this.findings();
  }

  /** How many of the findings are open, without going through them all. */
  openCount(): number {
    const waiverOf = waiverFinder(this.project);
    const waivable = [...waivedNodes(this.project)].flatMap((node) => (node && this.#byTag.get(node)) ?? []);
    return this.#tagProblemCount + this.#ofProject.length - this.#ofProject.concat(waivable).filter(waiverOf).length;
  }

  findings(): Findings {
    const waiverOf = waiverFinder(this.project);
    const open: Record<Severity, Problem[]> = { error: [], warning: [], note: [] };
    const waived: Findings['waived'][number][] = [];
    const sort = (problems: readonly Problem[]): void => {
      for (const problem of problems) {
        const waiver = waiverOf(problem);
        if (waiver) waived.push({ problem, waiver });
        else open[problem.severity].push(problem);
      }
    };
    sort(this.#ofProject);
    this.#byTag.forEach(sort);
    return { open: open.error.concat(open.warning, open.note), waived };
  }

  #startAgain(): void {
    const graded = this.rules.map((rule) => [rule, gradeOf(this.project, rule)] as const);
    this.#grades = new Map(graded.flatMap(([rule, grade]) => (grade === 'off' ? [] : [[rule, grade]])));
    this.#rulesByType.clear();
    this.#indexes.groups.clear();
    this.#indexes.loops.clear();
    this.#toIndex.add(this.project.tree.root.descendants());
    this.#premise = undefined;
    this.#needsEverything = false;
  }

  #applies(rule: Rule, node: TagNode): boolean {
    return (
      (node.enabled || !!rule.includesDisabled) &&
      !isPlaceholder(node.tag) &&
      (rule.types?.includes(node.tag.type) ?? true)
    );
  }

  #index(node: TagNode): void {
    const survey = this.#survey;
    const isPresent = this.project.tree.holds(node);
    survey.turnTo(node);
    if (isPresent) this.#urgent.add([node]);
    for (const rule of this.#grades.keys()) {
      if (!rule.group && !rule.edges) continue;
      const applies = isPresent && this.#applies(rule, node);
      if (rule.edges) this.#indexes.loopsOf(rule).set(node, applies ? rule.edges(node, survey) : []);
      for (const members of rule.group
        ? this.#indexes.regroup(rule, node, applies ? rule.group(node, survey) : undefined)
        : [])
        this.#regrouped.add(members);
    }
  }

  #surveyProject(): void {
    const survey = this.#survey;
    survey.turnTo(undefined);
    for (const members of this.#regrouped) this.#urgent.add(members);
    this.#regrouped.clear();
    for (const loops of this.#indexes.loops.values()) this.#urgent.add(loops.settle());
    const rules = [...this.#grades];
    this.#ofProject = rules.flatMap(([rule, grade]) =>
      (rule.checkProject?.(survey) ?? []).map((finding) => ({
        ...finding,
        rule,
        severity: grade === rule.grade ? (finding.severity ?? grade) : grade,
      })),
    );
    const premise = rules.map(([rule]) => rule.premise?.(survey)).join('\n');
    if (premise !== (this.#premise ?? premise)) this.#backlog.add(this.project.tree.root.descendants());
    this.#premise = premise;
    this.#isSurveyed = true;
  }

  #check(node: TagNode): void {
    if (!this.project.tree.holds(node)) return;
    const { type } = node.tag;
    const problems: Problem[] = [];
    this.#survey.turnTo(node);
    for (const rule of getOrAdd(this.#rulesByType, type, () =>
      [...this.#grades.keys()].filter((it) => it.check && (it.types?.includes(type) ?? true)),
    ))
      if (this.#applies(rule, node))
        for (const finding of rule.check?.(node, this.#survey) ?? [])
          problems.push({ ...finding, node, rule, severity: this.#grades.get(rule) ?? 'note' });
    this.#setProblems(node, problems);
  }

  #setProblems(node: TagNode, problems: readonly Problem[]): void {
    this.#tagProblemCount += problems.length - (this.#byTag.get(node)?.length ?? 0);
    if (problems.length > 0) this.#byTag.set(node, problems);
    else this.#byTag.delete(node);
  }
}
