import { editedId, invert, makeChange, type Change, type Edit } from '../model/change';
import type { Project } from '../model/project';
import { outermost, type TagNode } from '../model/tag-node';
import { propertyKeys, renamedProperty } from '../tag-types';
import { Judge, expectation, type Expectation, type Finding } from './judge';
import { linksOf, type Link } from './links';
import { Resolver } from './resolver';
import { SideEffects } from './side-effects';
import { TypeRepairs } from './type-repairs';
import { tagsReaching } from './uses';
import { isConstant } from '../model/values';
import { finish, forEach, type Task } from '../task';

/** What a change does to the links of a project, worked out before it is made. */
export interface Review {
  /** The change with its repairs, as one step. */
  readonly change: Change;
  readonly repairs: readonly Finding[];
  /** Links that will lead nowhere. */
  readonly breaks: readonly Finding[];
  /** What will mean something else, or would have but for a repair. */
  readonly shifts: readonly Finding[];
}

/** For new tags that are copies: each copy's ID by its original's, and the links that the originals had. */
export interface Copying {
  readonly copyIds: ReadonlyMap<string, string>;
  readonly links: readonly Link[];
}

const TARGETS_PER_STEP = 4096;

type TagEdit = Extract<Edit, { kind: 'tag' }>;

/**
 * Tries the change on the project, compares each link that it could affect, and takes the change back.
 * Views never see the trial. Removals are not tried, because undoing one would give the views new nodes;
 * the resolver is told to overlook those tags instead. Like applying a change, it must run to its end.
 */
export function* reviewing(project: Project, change: Change, copying?: Copying): Task<Review> {
  const { tree } = project;
  const tagEdits = change.edits.filter((edit): edit is TagEdit => edit.kind === 'tag');
  const nodesOf = (test: (edit: TagEdit) => unknown): TagNode[] =>
    tagEdits.flatMap((edit) => (test(edit) ? (tree.get(editedId(edit)) ?? []) : []));
  const isRelocated = ({ before, after }: TagEdit): boolean =>
    !!before && !!after && (before.name !== after.name || before.parent !== after.parent);
  const isReshaped = ({ before, after }: TagEdit): boolean =>
    !!before && !!after && (before.type !== after.type || propertyKeys(before).join() !== propertyKeys(after).join());
  const setsOnlyConstants = (edit: TagEdit): boolean =>
    !!edit.before &&
    !!edit.after &&
    !isRelocated(edit) &&
    !isReshaped(edit) &&
    Object.entries(edit.after.params).every(([key, value]) => isConstant(value) || value === edit.before?.params[key]);
  if (tagEdits.length === change.edits.length && tagEdits.every(setsOnlyConstants))
    return { change, repairs: [], breaks: [], shifts: [] };
  const trial = { ...change, edits: change.edits.filter((edit) => edit.kind !== 'tag' || edit.after) };
  const removed = new Set(nodesOf(({ after }) => !after));
  const reshaped = nodesOf((edit) => isRelocated(edit) || isReshaped(edit));
  const moved = outermost(nodesOf(({ before, after }) => before && after && before.parent !== after.parent)).flatMap(
    (node) => node.subtree(),
  );
  function* tryingIt<Result>(work: () => Task<Result>): Task<Result> {
    yield* project.applying(trial);
    try {
      return yield* work();
    } finally {
      yield* project.applying(invert(trial));
    }
  }

  // The tags that could reach the changed ones as they will be, and as they are.
  const future = yield* tryingIt(function* () {
    const found: TagNode[][] = [];
    const targets = [...reshaped, ...outermost(nodesOf(({ before }) => !before))];
    for (let start = 0; start < targets.length; start += TARGETS_PER_STEP) {
      found.push(tagsReaching(project, targets.slice(start, start + TARGETS_PER_STEP)));
      yield;
    }
    return found.flat();
  });
  const holding = [...removed].flatMap((node) => [...project.links.holding(node.id)]);
  const owners = new Set(
    [future, tagsReaching(project, [...reshaped, ...outermost(removed)]), moved, holding]
      .flat()
      .filter((node) => tree.holds(node) && !removed.has(node)),
  );

  const present = new Resolver(project);
  const expected: Expectation[] = [];
  yield* forEach([...owners], (owner) => expected.push(...linksOf(present, owner).map((link) => expectation(link))));
  yield* forEach(copying?.links ?? [], (link) => expected.push(expectation(link, copying?.copyIds)));
  const sideEffects = new SideEffects(project, outermost(nodesOf(isRelocated)), [...removed]);
  const typeRepairs = new TypeRepairs(project);

  return yield* tryingIt(function* () {
    const judge = new Judge(
      new Resolver(project, removed),
      new Map(
        tagEdits.flatMap(({ before, after }) =>
          before && after ? [[after.id, renamedProperty(before, after)] as const] : [],
        ),
      ),
    );
    yield* forEach(expected, (each) => judge.consider(each));
    yield* forEach(copying ? [] : tagEdits, ({ before, after }) => {
      const node = after && after.params !== before?.params ? tree.get(after.id) : undefined;
      if (node) judge.considerNew(node, before);
    });
    const repairs = [...judge.edits(), ...typeRepairs.edits(judge.rewrites)];
    return {
      change: combined(change, repairs),
      repairs: [...judge.repairs, ...typeRepairs.findings],
      breaks: [...judge.breaks, ...brokenScenarios(project, removed)],
      shifts: [...judge.shifts, ...sideEffects.findings(copying ? nodesOf(({ before }) => !before) : [])],
    };
  });
}

function brokenScenarios({ scenarios, tree }: Project, removed: ReadonlySet<TagNode>): Finding[] {
  return [...scenarios.values()].flatMap(({ id, steps }) => {
    const lost = steps
      .flatMap((step) => (step.do === 'wait' ? [] : (tree.get(step.tag) ?? [])))
      .find((node) => removed.has(node));
    return lost ? [{ id: lost.id, tag: id, field: 'Scenario', message: `A step uses ${lost.fullName}.` }] : [];
  });
}

export function review(project: Project, change: Change, copying?: Copying): Review {
  return finish(reviewing(project, change, copying));
}

/** The repairs' records are edits of the change's own, so the two join into one edit for each record. */
function combined(change: Change, repairs: readonly Edit[]): Change {
  if (repairs.length === 0) return change;
  const keyOf = (edit: Edit): string => `${edit.kind}:${editedId(edit)}`;
  const edits = new Map(change.edits.map((edit) => [keyOf(edit), edit]));
  for (const repair of repairs)
    edits.set(keyOf(repair), { ...(edits.get(keyOf(repair)) ?? repair), after: repair.after } as Edit);
  return { ...change, ...makeChange(change.label, [...edits.values()]) };
}
