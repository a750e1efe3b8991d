import { asTruth, type Result } from '../../expression/results';
import { fold } from '../../text';
import type { Dialer } from '../call-out/dialer';
import type { Model, Point, WriteOutcome } from '../point';
import { TriggerModel } from './trigger';

/** Its value is 1 while it is the active roster of its area. */
export class RosterModel implements Model {
  #wasTriggered = false;

  constructor(
    private readonly point: Point,
    private readonly dialer: Dialer,
  ) {}

  /** How lately it would have been activated before the rehearsal began. Of an area's rosters, the latest starts active. */
  get lastActivated(): number {
    const { plant, node } = this.point;
    const trigger = plant.linked(node, 'Trigger');
    const model = trigger && plant.point(trigger).model;
    return this.#wasTriggered
      ? plant.startTime
      : ((model instanceof TriggerModel ? model.lastOn : undefined) ?? -Infinity);
  }

  compute(): Result {
    const { plant, node } = this.point;
    const isTriggered = plant.flag(node, 'Trigger');
    if (isTriggered && !this.#wasTriggered && !plant.network.isStarting) this.write(1);
    this.#wasTriggered = isTriggered;
    return Number(this.dialer.active.get(fold(node.area)) === node);
  }

  write(value: Result): WriteOutcome {
    const { plant, node } = this.point;
    const previous = this.dialer.active.get(fold(node.area));
    if (!asTruth(value)) return { skipped: 'A roster is deactivated only by activating another of its area.' };
    if (previous === node) return {};
    plant.say('call-out', node, `It is now the active roster of ${node.area}.`);
    this.dialer.activate(node);
    for (const each of [node, previous]) if (each) plant.point(each).touch();
    return {};
  }
}
