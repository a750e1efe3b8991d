import { Refusal } from '../errors';
import type { Reading } from '../history/series';
import { makeChange, type Change } from '../model/change';
import type { Project } from '../model/project';
import type { Task } from '../task';
import { compareFolded, fold, quoted } from '../text';
import { Rehearsal } from './rehearsal';
import type { Expectation, Scenario, ScenarioStep, Setup } from './scenario';
import { describeStep, expectedText, nodeOf, observe, perform } from './steps';

export interface StepResult {
  readonly step: ScenarioStep;
  readonly text: string;
  readonly time: number;
  readonly expected?: string;
  /** For a step that could not be done, why. */
  readonly observed?: string;
  readonly passed: boolean;
}

export interface ScenarioResult {
  readonly rehearsal: Rehearsal;
  readonly steps: readonly StepResult[];
  /** A loop that never settles fails a scenario too. */
  readonly passed: boolean;
}

function meets({ value, tolerance }: Expectation, observed: Reading): boolean {
  if (typeof value !== 'number' || typeof observed !== 'number') return (value ?? undefined) === observed;
  return Math.abs(value - observed) <= (tolerance ?? Math.abs(value) * 1e-9);
}

/** Goes on after a step that fails, so that every expected value has its observed one beside it. */
export function* runScenario(project: Project, scenario: Setup & Pick<Scenario, 'steps'>): Task<ScenarioResult> {
  const rehearsal = yield* Rehearsal.start(project, scenario);
  const steps: StepResult[] = [];
  for (const step of scenario.steps) {
    const expected = step.do === 'expect' ? expectedText(step) : undefined;
    let outcome: Pick<StepResult, 'observed' | 'passed'> = { passed: true };
    try {
      yield* perform(rehearsal, step);
      rehearsal.finishWrites();
      const observed = step.do === 'expect' ? observe(rehearsal, nodeOf(rehearsal, step.tag), step.of) : undefined;
      if (step.do === 'expect')
        outcome = { observed: expectedText({ of: step.of, value: observed ?? null }), passed: meets(step, observed) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcome = { observed: error.message, passed: false };
    }
    steps.push({ step, text: describeStep(project, step), time: rehearsal.clock.now, expected, ...outcome });
  }
  return { rehearsal, steps, passed: steps.every(({ passed }) => passed) && !rehearsal.hasRunaway };
}

export function scenariosOf(project: Project): Scenario[] {
  return [...project.scenarios.values()].sort((a, b) => compareFolded(a.id, b.id));
}

export function findScenario(project: Project, name: string): Scenario | undefined {
  return scenariosOf(project).find(({ id }) => fold(id) === fold(name.trim()));
}

/** `replacing` is the scenario that this one takes the place of, under the same name or another. */
export function saveScenario(project: Project, scenario: Scenario, replacing?: Scenario): Change {
  const namesake = findScenario(project, scenario.id);
  if (scenario.id.trim() === '') throw new Refusal('A scenario needs a name.');
  if (namesake && namesake !== replacing)
    throw new Refusal(`There is already a scenario named ${quoted(namesake.id)}.`);
  const label = `Save the scenario ${quoted(scenario.id)}`;
  if (!replacing || replacing.id === scenario.id)
    return makeChange(label, [{ kind: 'scenario', before: replacing, after: scenario }]);
  return makeChange(label, [
    { kind: 'scenario', before: replacing },
    { kind: 'scenario', after: scenario },
  ]);
}

export function removeScenario(before: Scenario): Change {
  return makeChange(`Delete the scenario ${quoted(before.id)}`, [{ kind: 'scenario', before }]);
}
