import { getOrAdd } from '../collections';
import type { Result } from '../expression/results';
import type { Binding } from '../links/resolver';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { canBeInView } from '../sql/view-columns';
import { isKnownType } from '../tag-types';
import { finish, forEach, type Task } from '../task';
import { fold } from '../text';
import { Alarm, OPERATOR, type AlarmRecord } from './alarms/alarm';
import { PRIORITY_NAMES, alarmsOf } from './alarms/definitions';
import { Dialer, type CallOutEntry } from './call-out/dialer';
import { describeReading } from './events';
import { FunctionModel, ScriptModel } from './models/computed';
import { DriverModel } from './models/driver';
import { IoModel } from './models/io';
import { MultiWriteModel, WriteQueue } from './models/multi-write';
import { RosterModel } from './models/roster';
import { TriggerModel } from './models/trigger';
import { WellTestModel } from './models/well-test';
import { Plant } from './plant';
import { Point, type Model } from './point';
import { DEFAULT_SETUP, type Setup } from './scenario';

const MODELS = new Map<string, (point: Point, rehearsal: Rehearsal) => Model>([
  ['Function', (point) => new FunctionModel(point)],
  ['Script', (point) => new ScriptModel(point)],
  ['Trigger', (point) => new TriggerModel(point)],
  ['WellTest', (point) => new WellTestModel(point)],
  ['MultiWrite', (point, { writes }) => new MultiWriteModel(point, writes)],
  ['Roster', (point, { dialer }) => new RosterModel(point, dialer)],
  ['Alarm', ({ node }, rehearsal) => ({ compute: () => rehearsal.alarmState(node, '') & 1 })],
  // Its value says whether it is logging.
  [
    'Logger',
    ({ node }, plant) => ({
      compute: () => Number(node.tag.params.Enable === undefined || plant.flag(node, 'Enable')),
    }),
  ],
]);

/** Whether a tag can do anything before it is asked about. The rest, which are most, get a model only when needed. */
function actsByItself({ tag: { type, params } }: TagNode): boolean {
  return (
    MODELS.has(type) ||
    params.ManualValue !== undefined ||
    Object.values(params).some((value) => typeof value === 'object')
  );
}

/** A run of a project's configuration on a virtual clock. The project must not change while it is in use. */
export class Rehearsal extends Plant {
  readonly alarmHistory: AlarmRecord[] = [];
  readonly callOuts: CallOutEntry[] = [];
  readonly writes = new WriteQueue(this, (node, description, isAutomatic) => {
    this.alarmHistory.push({
      time: this.clock.now,
      id: node.id,
      node,
      event: 'Event',
      description,
      priority: 0,
      user: isAutomatic ? undefined : OPERATOR,
    });
    this.say('event', node, `${description}.`);
  });
  readonly dialer = new Dialer(this, this.clock, new Map(), (entry) => {
    this.callOuts.push(entry);
    this.say('call-out', entry.record.node, entry.text);
  });
  readonly #points = new Map<TagNode, Point>();
  readonly #alarms = new Map<TagNode, Alarm[]>();
  readonly #byType = new Map<string, TagNode[]>();
  #hasEveryModel = false;

  static *start(project: Project, setup: Setup = DEFAULT_SETUP): Task<Rehearsal> {
    const rehearsal = new Rehearsal(project, setup);
    yield* rehearsal.#start();
    return rehearsal;
  }

  /** Values are found first, with nothing firing. Only then do alarms and edges count. */
  *#start(): Task<void> {
    const { network, dialer } = this;
    let hasConditions = false;
    yield* forEach(this.project.tree.root.descendants(), (node) => {
      if (!node.enabled || !actsByItself(node)) return;
      hasConditions ||= typeof node.tag.params.StartCondition === 'object';
      if (MODELS.has(node.tag.type)) getOrAdd(this.#byType, node.tag.type, () => []).push(node);
      this.point(node);
    });
    if (hasConditions) yield* this.modelEveryTag();
    yield* network.settle();
    const latest = new Map<string, number>();
    for (const node of this.ofType('Roster')) {
      const point = this.point(node);
      const time = (point.model as RosterModel).lastActivated;
      if (point.whyStopped() || (latest.has(fold(node.area)) && time <= (latest.get(fold(node.area)) ?? 0))) continue;
      latest.set(fold(node.area), time);
      dialer.active.set(fold(node.area), node);
    }
    for (const node of dialer.active.values()) this.point(node).touch();
    yield* network.settle();
    network.findLoops(Array.from(this.#points.values(), ({ cell }) => cell));
    network.isStarting = false;
    yield* forEach([...this.#alarms.values()].flat(), ({ cell }) => network.touch(cell));
    yield* network.settle();
    this.finishWrites();
  }

  /** A driver or a start condition can change tags that do not name it, and their history must not depend on who looked. */
  *modelEveryTag(): Task<void> {
    if (!this.#hasEveryModel) yield* forEach(this.project.tree.root.descendants(), (node) => this.point(node));
    this.#hasEveryModel = true;
  }

  /** The enabled tags of a type that has a model of its own, in the order of the tree. */
  ofType(type: string): readonly TagNode[] {
    return this.#byType.get(type) ?? [];
  }

  point(node: TagNode): Point {
    let point = this.#points.get(node);
    if (point) return point;
    point = new Point(this, node, (point) => this.#modelFor(point));
    const alarms = node.enabled
      ? alarmsOf(node).map((definition) => new Alarm(this, definition, (record) => this.#onAlarm(record)))
      : [];
    this.#points.set(node, point);
    if (alarms.length > 0) this.#alarms.set(node, alarms);
    for (const { cell } of [point, ...alarms]) this.network.add(cell);
    return point;
  }

  alarmsAt(node: TagNode): readonly Alarm[] {
    return this.#alarms.get(node) ?? [];
  }

  /** As an Alarm's cell has it. */
  alarmState(node: TagNode, level: string): number {
    const alarm = this.alarmsAt(node).find(({ definition }) => definition.level === level);
    return Number((alarm && this.network.read(alarm.cell)) ?? 0);
  }

  override read(binding: Binding): readonly Result[] {
    const { node, property } = binding;
    return node && property === 'HighAlarmUnacked'
      ? [this.alarmState(this.point(node).node, 'High') >> 1]
      : super.read(binding);
  }

  /** Lets a change take effect. A list that it starts waits, so that it can be stepped through. */
  settle(): void {
    finish(this.network.settle());
  }

  /** Does all that is due at this instant. */
  finishWrites(): void {
    this.settle();
    while (this.writes.next || this.clock.next === this.clock.now) {
      if (this.writes.next) this.writes.step();
      else this.clock.tick();
      this.settle();
    }
  }

  /** Between its steps the rehearsal is whole, at some time on the way, so it can be cancelled. */
  *advanceTo(time: number): Task<void> {
    const { clock } = this;
    const from = clock.now;
    this.finishWrites();
    while ((clock.next ?? Infinity) <= time) {
      clock.tick();
      this.finishWrites();
      yield (clock.now - from) / (time - from);
    }
    clock.now = Math.max(from, time);
  }

  #modelFor(point: Point): Model {
    const { node } = point;
    const own = MODELS.get(node.tag.type);
    if (own) return own(point, this);
    if (DriverModel.suits(node)) return new DriverModel(point);
    if (canBeInView(this.project, node)) return new IoModel(point);
    return {
      compute: () => point.invalid(isKnownType(node.tag.type) ? 'a tag of this type has no value' : 'it has no value'),
    };
  }

  #onAlarm(record: AlarmRecord): void {
    const { node, definition, event, priority, value } = record;
    this.alarmHistory.push(record);
    const subject = `${definition?.level === 'State' ? '' : (definition?.level ?? '')} alarm`.trim().replace(/^a/, 'A');
    const details =
      event === 'Acknowledged' || event === 'Rearmed'
        ? ''
        : ` at ${describeReading(node, value)}, priority ${PRIORITY_NAMES[priority ?? -1] ?? priority ?? 'not set'}`;
    this.say('alarm', node, `${subject}: ${event.toLowerCase()}${details}.`);
    if (event !== 'Event') this.dialer.follow(record);
  }
}
