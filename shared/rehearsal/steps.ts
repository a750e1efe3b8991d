import { Refusal } from '../errors';
import { asNumber, toBytes, type Result } from '../expression/results';
import type { Reading } from '../history/series';
import type { TagNode } from '../model/tag-node';
import type { Project } from '../model/project';
import type { Task } from '../task';
import { DECIMAL } from '../fields/edit';
import { holdsText } from '../tag-types/io';
import { fold, quoted } from '../text';
import { SECOND, durationText } from '../time/zones';
import { describeReading, labelFor, readingText } from './events';
import { ScriptModel } from './models/computed';
import { DriverModel } from './models/driver';
import { wiringOf, IoModel } from './models/io';
import { WellTestModel } from './models/well-test';
import type { Point } from './point';
import type { Rehearsal } from './rehearsal';
import type { Expectation, Fault, ScenarioStep } from './scenario';

export const FAULT_LABELS: Record<Fault, string> = {
  invalid: 'Invalid',
  stuck: 'Stuck',
  high: 'Above its range',
  low: 'Below its range',
  failed: 'Failed, with all its tags',
};
export const EXPECTATION_LABELS: Record<Expectation['of'], string> = {
  value: 'value',
  alarm: 'alarm state',
  contacts: 'contacts',
  tests: 'number of tests',
  raised: 'latest alarm',
};

/** A MultiWrite and a Well Test only act, so their being Invalid is no fault. */
export function hasValue({ tag }: TagNode): boolean {
  return tag.type !== 'MultiWrite' && tag.type !== 'WellTest';
}

export function faultsFor({ model, node }: Point): Fault[] {
  if (model instanceof DriverModel) return ['failed'];
  if (!hasValue(node) || (!model.write && node.children.length > 0 && node.tag.type === 'ContextTag')) return [];
  return node.tag.params.ScaledMax === undefined ? ['invalid', 'stuck'] : ['invalid', 'stuck', 'high', 'low'];
}

/** A number, a state's label or "Invalid". Anything else is text, and so is a number for a tag of text. */
export function typedValue(node: TagNode | undefined, typed: string): Expectation['value'] {
  const text = typed.trim();
  if (text === '') throw new Refusal('Type a value first: a number, a state’s label, text or “Invalid”.');
  if (fold(text) === 'invalid') return null;
  if (node && holdsText(node.tag.params)) return text;
  const state = [0, 1, 2, 3].find((state) => node && fold(labelFor(node, state)) === fold(text));
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : (state ?? text);
}

/** What an expectation is compared with. */
export function observe(rehearsal: Rehearsal, node: TagNode, of: Expectation['of']): Reading {
  const { model, reading } = rehearsal.point(node);
  if (of === 'value') return reading;
  if (of === 'tests') return model instanceof WellTestModel ? model.records.length : 0;
  if (of === 'raised') {
    // High-high is raised together with High, and is the one that counts.
    const raised = rehearsal.alarmsAt(node).filter((alarm) => alarm.raised);
    const time = Math.max(...raised.map((alarm) => alarm.raised?.time ?? 0));
    const levels = raised
      .filter((alarm) => alarm.raised?.time === time)
      .map(({ definition }) => definition.level || 'Alarm');
    return levels.sort((a, b) => b.length - a.length)[0] ?? 'None';
  }
  if (of === 'contacts')
    return (
      [
        ...new Set(
          rehearsal.callOuts.flatMap(({ record, message }) =>
            record.node === node && message ? [message.contact] : [],
          ),
        ),
      ].join(', ') || 'Nobody'
    );
  const states = rehearsal.alarmsAt(node).flatMap(({ definition: { level }, isActive, isUnacked }) => {
    const state = [isActive && 'active', isUnacked && 'unacknowledged'].filter(Boolean).join(' and ');
    return state === '' ? [] : [level === '' || level === 'State' ? state : `${level} ${state}`];
  });
  return states.join('; ') || 'normal';
}

export function expectedText({ of, value, tolerance }: Pick<Expectation, 'of' | 'value' | 'tolerance'>): string {
  return (of === 'value' ? readingText(value ?? undefined) : String(value)) + (tolerance ? ` ± ${tolerance}` : '');
}

export function describeStep({ tree, originals }: Project, step: ScenarioStep): string {
  if (step.do === 'wait') return `Wait ${durationText(step.seconds)}`;
  const node = tree.get(step.tag);
  const name = node?.fullName ?? `the deleted tag ${originals.get(step.tag)?.tag?.name ?? step.tag}`;
  const value = 'value' in step ? (step.value ?? undefined) : undefined;
  const shown = node ? describeReading(node, value) : readingText(value);
  switch (step.do) {
    case 'set':
      return `Set ${name} to ${shown}`;
    case 'raw':
      return `Give ${name} the raw value ${readingText(value)}`;
    case 'write':
      return node?.tag.type === 'MultiWrite' ? `Start ${name}` : `Write ${shown} to ${name}`;
    case 'manual':
      return value === undefined ? `Clear the manual data of ${name}` : `Give ${name} the manual data ${shown}`;
    case 'fault':
      return step.fault ? `Fault on ${name}: ${FAULT_LABELS[step.fault]}` : `Clear the fault on ${name}`;
    case 'questionable':
      return `Mark ${name} as ${step.isOn ? '' : 'not '}questionable`;
    case 'standIn':
      return `Let ${step.expression} stand in for ${name}`;
    case 'acknowledge':
      return `Acknowledge ${name}`;
    case 'reviewTest':
      return `${step.status === 'Accepted' ? 'Accept' : 'Reject'} test ${step.record} of ${name}`;
    case 'editTest':
      return `Set ${step.column} in test ${step.record} of ${name} to ${readingText(value)}`;
    case 'expect':
      return `Expect the ${EXPECTATION_LABELS[step.of]} of ${name}`;
  }
}

function write(point: Point, value: Result): void {
  const { plant, node, model } = point;
  const stopped = point.whyStopped();
  const { skipped, warning, note } = stopped
    ? { skipped: `It does not run: ${stopped}.`, warning: undefined, note: undefined }
    : (model.write?.(value) ?? {});
  if (note && model instanceof IoModel) plant.say('write', node, note);
  for (const text of [skipped, warning]) if (text) plant.say('warning', node, text);
}

/** Checks the step, and gives the function that does it, so that a refused one leaves no trace. */
function prepare(
  rehearsal: Rehearsal,
  point: Point,
  step: Exclude<ScenarioStep, { do: 'wait' | 'expect' }>,
): () => void {
  const { model, node } = point;
  const refuse = (reason: string): never => {
    throw new Refusal(`${quoted(node.fullName)} ${reason}`);
  };
  const given = 'value' in step ? (step.value ?? undefined) : undefined;
  const value = typeof given === 'string' ? toBytes(given) : given;
  const isNumeric = !(model instanceof IoModel) || !['', 'String', 'Calculation'].includes(wiringOf(node).dataType);
  if (step.do !== 'editTest' && isNumeric && value !== undefined && asNumber(value) === undefined)
    refuse(`takes a number, not ${quoted(String(given))}.`);
  switch (step.do) {
    case 'set':
      if (model.set) return () => model.set?.(value);
      return model.write
        ? () => write(point, value)
        : refuse('cannot be set. Set what it depends on, or give it manual data.');
    case 'raw':
      return model.setRaw ? () => model.setRaw?.(value) : refuse('reads no device, so it has no raw value.');
    case 'write':
      return model.write
        ? () => write(point, value)
        : refuse('is not an output, a memory tag or anything else that an operator can write to.');
    case 'manual':
      return () => (point.manual = { value: isNumeric ? asNumber(value) : value });
    case 'questionable':
      return () => (point.questionable = step.isOn);
    case 'fault':
      return !step.fault || faultsFor(point).includes(step.fault)
        ? () => point.setFault(step.fault ?? undefined)
        : refuse('cannot have that fault.');
    case 'acknowledge':
      return () => rehearsal.alarmsAt(node).forEach((alarm) => alarm.acknowledge());
    case 'standIn':
      if (!(model instanceof ScriptModel)) return refuse('is not a Script tag.');
      model.useStandIn(step.expression);
      return () => undefined;
    default:
      if (!(model instanceof WellTestModel)) return refuse('is not a Well Test.');
      if (step.do === 'editTest') model.edit(step.record, step.column, given);
      else model.review(step.record, step.status);
      return () => undefined;
  }
}

export function nodeOf({ project }: Rehearsal, id: string): TagNode {
  const node = project.tree.get(id);
  if (!node) throw new Refusal('Its tag is no longer in the project.');
  return node;
}

/** Does one step. Any list that it starts is left waiting, for the caller to step through or finish. */
export function* perform(rehearsal: Rehearsal, step: ScenarioStep): Task<void> {
  rehearsal.finishWrites();
  if (step.do === 'wait') return yield* rehearsal.advanceTo(rehearsal.clock.now + Math.round(step.seconds * SECOND));
  const point = rehearsal.point(nodeOf(rehearsal, step.tag));
  if (step.do === 'expect') return;
  if (point.model instanceof DriverModel) yield* rehearsal.modelEveryTag();
  const act = prepare(rehearsal, point, step);
  rehearsal.say('action', point.node, `${describeStep(rehearsal.project, step)}.`);
  act();
  point.touch();
  rehearsal.settle();
}
