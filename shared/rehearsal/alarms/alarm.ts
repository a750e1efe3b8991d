import { asNumber, type Result } from '../../expression/results';
import type { Reading } from '../../history/series';
import type { TagNode } from '../../model/tag-node';
import { isExpression } from '../../model/values';
import { SECOND } from '../../time/zones';
import type { Timer } from '../clock';
import { labelFor } from '../events';
import { Cell } from '../network';
import type { Plant } from '../plant';
import { toReading } from '../point';
import type { AlarmDefinition } from './definitions';

/** A row of the alarm history, and what a message is written from. */
export interface AlarmRecord {
  readonly time: number;
  readonly id: string;
  readonly node: TagNode;
  /** Undefined for an event that no alarm made, as a MultiWrite's. */
  readonly definition?: AlarmDefinition;
  readonly event: 'Active' | 'Trip' | 'Event' | 'Cleared' | 'Acknowledged' | 'Rearmed';
  readonly description: string;
  readonly priority: number | undefined;
  readonly units?: string;
  readonly value?: Reading;
  readonly valueLabel?: string;
  readonly setpoint?: number;
  readonly setpointLabel?: string;
  readonly user?: string;
}

/** Who acts in a rehearsal. */
export const OPERATOR = 'Operator';

type Test = (value: number, setpoint: number, band: number) => boolean;

/** `band` is the deadband while the alarm stands, and 0 otherwise: it only delays clearing. */
const TESTS = new Map<string, Test>([
  ['==', (value, setpoint) => value === setpoint],
  ['!=', (value, setpoint) => value !== setpoint],
  ['<', (value, setpoint, band) => value < setpoint + band],
  ['<=', (value, setpoint, band) => value <= setpoint + band],
  ['>', (value, setpoint, band) => value > setpoint - band],
  ['>=', (value, setpoint, band) => value >= setpoint - band],
  ['AND', (value, setpoint) => !!value && !!setpoint],
  ['OR', (value, setpoint) => !!value || !!setpoint],
  ['XOR', (value, setpoint) => !value !== !setpoint],
  ['NAND', (value, setpoint) => !(value && setpoint)],
  ['NOR', (value, setpoint) => !(value || setpoint)],
]);

/** The tag whose value an alarm watches. Undefined where that is an expression, or there is none. */
export function watchedTag(plant: Pick<Plant, 'linked'>, { node, level }: AlarmDefinition): TagNode | undefined {
  return level === '' ? plant.linked(node, 'TriggeredBy') : node;
}

export function recordOf(
  plant: Plant,
  definition: AlarmDefinition,
  event: AlarmRecord['event'],
  value: Reading,
): AlarmRecord {
  const { id, node, keys } = definition;
  const watched = watchedTag(plant, definition) ?? node;
  const setpoint = plant.number(node, keys.setpoint);
  return {
    time: plant.clock.now,
    id,
    node,
    definition,
    event,
    description: plant.text(node, 'Description'),
    priority: plant.number(node, keys.priority),
    units: plant.text(node, 'Units') || plant.text(watched, 'Units'),
    value,
    valueLabel: labelFor(watched, value),
    setpoint,
    setpointLabel: labelFor(watched, setpoint),
    user: event === 'Acknowledged' ? OPERATOR : undefined,
  };
}

/** One alarm's state. Its cell is 1 while it is active, plus 2 while it is not acknowledged. */
export class Alarm {
  readonly cell: Cell;
  isActive = false;
  isUnacked = false;
  /** Its latest activation. */
  raised: AlarmRecord | undefined;
  /** Whether its condition has held for the on delay, and not been gone for the off delay. */
  #stands = false;
  #changingSince: number | undefined;
  #lastValid: Result;
  #rearm: Timer | undefined;

  constructor(
    private readonly plant: Plant,
    readonly definition: AlarmDefinition,
    private readonly onRecord: (record: AlarmRecord) => void,
  ) {
    this.cell = new Cell(definition.node, () => {
      this.#follow();
      return Number(this.isActive) + 2 * Number(this.isUnacked);
    });
  }

  acknowledge(): void {
    const { plant } = this;
    if (!this.isUnacked) return;
    this.isUnacked = false;
    this.#record('Acknowledged');
    plant.network.touch(this.cell);
    const delay = plant.number(this.definition.node, 'RearmDelay') ?? 0;
    if (this.isActive && delay > 0)
      this.#rearm = plant.clock.after(delay, () => {
        this.isUnacked = true;
        this.#record('Rearmed');
        plant.network.touch(this.cell);
      });
  }

  #follow(): void {
    const { plant, definition } = this;
    const { node, keys, level } = definition;
    const watched = watchedTag(plant, definition);
    const value = watched
      ? plant.read({ node: watched })[0]
      : level === '' && isExpression(node.tag.params.TriggeredBy)
        ? plant.parameter(node, 'TriggeredBy')
        : undefined;
    const [number, setpoint] = [asNumber(value), plant.number(node, keys.setpoint)];
    const isOff = plant.flag(node, keys.disable) || plant.point(node).whyStopped() !== undefined;
    const operator = definition.operator ?? plant.text(node, 'Function');
    const previous = this.#lastValid;
    this.#lastValid = value ?? previous;
    if (plant.network.isStarting) return;
    if (operator === 'On change') {
      if (!isOff && value !== undefined && previous !== undefined && value !== previous) this.#raise(true);
      return;
    }
    // An Invalid value neither raises an alarm nor clears one.
    const band = this.#stands ? (plant.number(node, keys.deadband) ?? 0) : 0;
    const holds = isOff
      ? false
      : number === undefined || setpoint === undefined
        ? this.#stands
        : !!TESTS.get(operator)?.(number, setpoint, band);
    if (holds === this.#stands) return void (this.#changingSince = undefined);
    const delay = isOff ? 0 : (plant.number(node, holds ? 'OnDelay' : 'OffDelay') ?? 0);
    const due = (this.#changingSince ??= plant.clock.now) + Math.round(delay * SECOND);
    if (due > plant.clock.now) return plant.network.wakeAt(due);
    this.#changingSince = undefined;
    this.#stands = holds;
    if (holds) this.#raise(plant.flag(node, keys.trip));
    else if (this.isActive) {
      this.isActive = false;
      this.#rearm?.cancel();
      this.#record('Cleared');
    }
  }

  #raise(isTrip: boolean): void {
    const isEvent = this.plant.number(this.definition.node, this.definition.keys.priority) === 0;
    this.isActive = !isTrip && !isEvent;
    this.isUnacked ||= !isEvent;
    this.raised = this.#record(isEvent ? 'Event' : isTrip ? 'Trip' : 'Active');
  }

  #record(event: AlarmRecord['event']): AlarmRecord {
    const record = recordOf(this.plant, this.definition, event, toReading(this.#lastValid));
    this.onRecord(record);
    return record;
  }
}
