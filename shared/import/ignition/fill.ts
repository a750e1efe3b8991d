import { isRecord, own } from '../../collections';
import type { TagDraft } from '../../edits/tag-draft';
import { quoted } from '../../text';
import { propertyBeside } from '../bindings';
import { propertyKeyFor } from '../headings';
import type { Warn } from '../incoming';
import { dataTypeNamed } from '../type-words';
import type { IgnitionNode } from './nodes';

/** The values of the UDT parameters in force at a node. Undefined inside a definition, where they have none. */
export type Parameters = Readonly<Record<string, string>> | undefined;

const STRUCTURE = ['name', 'tagType', 'tags', 'alarms', 'parameters', 'enabled'];

const asText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** A constant as text, with UDT parameters put in. Undefined for any other binding. */
export function resolved(value: unknown, parameters: Parameters): string | undefined {
  if (typeof value !== 'object') return value === undefined ? undefined : String(value);
  if (!isRecord(value)) return undefined;
  if (value.bindType === undefined && 'value' in value) return resolved(value.value, parameters);
  const template = value.binding ?? value.value;
  if (!parameters || !/^(UDT)?parameter$/i.test(String(value.bindType)) || typeof template !== 'string')
    return undefined;
  const text = template.replace(/\{([^{}]*)\}/g, (all, name: string) => own(parameters, name) ?? all);
  return /\{[^{}]*\}/.test(text) ? undefined : text;
}

/** Moves a node's properties into a tag. Whatever no field takes is kept as text: scripts, expressions, bindings. */
class Filling {
  readonly #used = new Set(STRUCTURE);

  constructor(
    readonly node: IgnitionNode,
    readonly draft: TagDraft,
    private readonly parameters: Parameters,
    private readonly warn: Warn,
  ) {}

  /** Undefined where it is bound to something. */
  read(from: string, otherwise?: string): string | undefined {
    return this.node[from] === undefined ? otherwise : resolved(this.node[from], this.parameters);
  }

  move(from: string, key: string, otherwise?: string): void {
    const text = this.read(from, otherwise);
    if (text === undefined && this.node[from] !== undefined && this.parameters)
      this.warn(`${from} is bound to something that has no value here, so it is kept only as a property.`);
    if (text === undefined || !this.draft.fields.has(key)) return;
    if (typeof this.node[from] !== 'object') this.#used.add(from);
    if (text.includes(': ')) this.draft.set(key, text);
    else this.draft.write(key, text);
  }

  keepTheRest(): void {
    const parameters = Object.entries(isRecord(this.node.parameters) ? this.node.parameters : {});
    const rest = Object.entries(this.node).filter(([key]) => !this.#used.has(key));
    for (const [key, value] of [
      ...rest,
      ...parameters.map(
        ([key, value]) =>
          [
            key,
            resolved(value, this.parameters) ??
              (isRecord(value) && !('value' in value || 'binding' in value) ? '' : value),
          ] as const,
      ),
    ])
      if (value !== undefined && value !== null)
        this.draft.set(propertyBeside(this.draft.fields, propertyKeyFor(key, 0)), asText(value));
  }
}

export interface FillContext {
  readonly parameters: Parameters;
  /** False inside an instance whose definition is missing, where an absent property is not its default. */
  readonly isComplete: boolean;
}

export function fillGroup(node: IgnitionNode, { parameters }: FillContext, draft: TagDraft, warn: Warn): void {
  const filling = new Filling(node, draft, parameters, warn);
  filling.move('documentation', 'Description');
  filling.keepTheRest();
}

export function fillTag(
  node: IgnitionNode,
  { parameters, isComplete }: FillContext,
  draft: TagDraft,
  warn: Warn,
): void {
  const filling = new Filling(node, draft, parameters, warn);
  const stated = filling.read('dataType', isComplete ? 'Int4' : undefined);
  const scaleMode = filling.read('scaleMode', 'Off');
  const dataType = stated && dataTypeNamed(stated);
  if (dataType) draft.set('DataType', scaleMode === 'Linear' && dataType === 'Discrete' ? 'Analog' : dataType);
  else if (stated)
    warn(`The data type ${quoted(stated)} has no equal here, so the tag has none. Choose one before use.`);
  filling.move(filling.read('documentation') ? 'documentation' : 'tooltip', 'Description');
  filling.move('engUnit', 'Units');
  filling.move('historyEnabled', 'EnableLogging');
  const source = filling.read('valueSource', isComplete ? 'memory' : 'opc');
  if (source === 'opc') filling.move('opcItemPath', 'ReadAddress');
  else if (source !== 'memory')
    warn(
      'Ignition computes this value, by an expression, a query or a reference. That is kept as text, and the tag is a memory tag.',
    );
  if (scaleMode === 'Linear') {
    filling.move('rawLow', 'UnscaledMin', '0');
    filling.move('rawHigh', 'UnscaledMax', '100');
    filling.move('scaledLow', 'ScaledMin', '0');
    filling.move('scaledHigh', 'ScaledMax', '10');
  } else if (scaleMode !== 'Off')
    warn('Only linear scaling has an equal here. The ranges are kept as properties, and the value is NOT scaled.');
  filling.keepTheRest();
}

const PRIORITIES: Record<string, string> = { Critical: '1', High: '2', Medium: '3', Low: '4', Diagnostic: '0' };

/** One of our alarms for one condition of Ignition's. */
export interface Condition {
  readonly suffix: string;
  readonly operator?: string;
  readonly setpoint?: string;
}

/** "Outside setpoints" takes two alarms. A mode without an equal gives one that has no function. */
export function conditionsOf({ mode = 'Equality', inclusiveA, inclusiveB }: IgnitionNode): Condition[] {
  const or = (inclusive: unknown): string => (inclusive === false ? '' : '=');
  const one = (operator: string, setpoint = 'setpointA'): Condition[] => [{ suffix: '', operator, setpoint }];
  const known: Record<string, Condition[]> = {
    Equality: one('=='),
    Inequality: one('!='),
    AboveValue: one(`>${or(inclusiveA)}`),
    BelowValue: one(`<${or(inclusiveA)}`),
    WhenTrue: one('!=', 'zero'),
    WhenFalse: one('==', 'zero'),
    AnyChange: [{ suffix: '', operator: 'On change' }],
    OutsideValues: [
      { suffix: ' low', operator: `<${or(inclusiveA)}`, setpoint: 'setpointA' },
      { suffix: ' high', operator: `>${or(inclusiveB)}`, setpoint: 'setpointB' },
    ],
  };
  return own(known, String(mode)) ?? [{ suffix: '' }];
}

export function fillAlarm(
  node: IgnitionNode,
  { operator, setpoint }: Condition,
  context: FillContext,
  draft: TagDraft,
  warn: Warn,
): void {
  const filling = new Filling(node, draft, context.parameters, warn);
  const byDefault = (value: string): string | undefined => (context.isComplete ? value : undefined);
  if (operator && (context.isComplete || node.mode)) draft.write('Function', operator);
  else
    warn(
      `The alarm mode ${quoted(String(node.mode ?? 'of a missing definition'))} has no equal here, so the alarm has no function yet.`,
    );
  if (setpoint) filling.move(setpoint, 'Setpoint', setpoint === 'zero' ? '0' : byDefault('0'));
  const priority = own(PRIORITIES, filling.read('priority', byDefault('Low')) ?? '');
  if (priority) draft.write('Priority', priority);
  if (filling.read('deadbandMode', 'Absolute') === 'Absolute') filling.move('deadband', 'Deadband');
  filling.move('timeOnDelaySeconds', 'OnDelay');
  filling.move('timeOffDelaySeconds', 'OffDelay');
  filling.move(filling.read('label') ? 'label' : 'notes', 'Description');
  if (node.enabled !== undefined) draft.set('Disable', filling.read('enabled') === 'false' || undefined);
  filling.keepTheRest();
}
