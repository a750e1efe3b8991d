import type { Project } from '../model/project';
import { runScenario } from '../rehearsal/run-scenario';
import type { Scenario } from '../rehearsal/scenario';
import type { Task } from '../task';
import { omitted, paragraph, subheading, table } from './markup';

const MAX_EVENTS = 60;

/** One scenario, run now, in the six parts of a record of evidence. */
export function* evidence(project: Project, scenario: Scenario): Task<{ passed: boolean; markup: string }> {
  const { passed, steps, rehearsal } = yield* runScenario(project, scenario);
  const named = new Set(scenario.steps.map((step) => (step.do === 'wait' ? '' : step.tag)));
  const events = rehearsal.events.filter(({ kind, node }) => kind !== 'value' || named.has(node.id));
  const checks = steps.filter(({ step, passed }) => step.do === 'expect' || !passed);
  const faults = steps.filter(({ step }) => step.do === 'fault');
  const parts = {
    'System description': paragraph(
      `${scenario.description ?? 'No description is recorded.'}\nIt starts at ${rehearsal.timeText(rehearsal.startTime)}, ${scenario.zone}.`,
    ),
    'What “correct” means': table(
      ['Check', 'Expected', 'Observed', 'Verdict'],
      checks,
      (it) => [it.text, it.expected ?? '', it.observed ?? '', it.passed ? 'Met' : 'NOT MET'],
      'It expects nothing, and so proves nothing.',
    ),
    'Logic and simulated state':
      table(
        ['Time', 'Tag', 'What happened'],
        events.slice(0, MAX_EVENTS),
        ({ time, node, text }) => [rehearsal.timeText(time).slice(11), node.fullName, text],
        'Nothing happened.',
      ) + omitted(events.length, 'event', MAX_EVENTS),
    'The injected fault': paragraph(faults.map(({ text }) => text).join('\n') || 'No fault is injected.'),
    'The revision made': paragraph(scenario.revision ?? 'None is recorded.'),
    'Lessons learned': paragraph(scenario.lessons ?? 'None are recorded.'),
  };
  const body = Object.entries(parts).map(([title, markup], index) => `<h4>${index + 1}. ${title}</h4>${markup}`);
  return { passed, markup: subheading(`${scenario.id}: ${passed ? 'passed' : 'FAILED'}`) + body.join('\n') };
}
