import type { Result } from '../../expression/results';
import type { TagNode } from '../../model/tag-node';
import { isOfKind } from '../../tag-types';
import type { Model, Point } from '../point';

/** A driver or a port. Its value is 0 while it communicates, and 1 once it or its port has failed. */
export class DriverModel implements Model {
  constructor(private readonly point: Point) {}

  static suits({ tag }: TagNode): boolean {
    return isOfKind(tag, 'Driver') || isOfKind(tag, 'Port');
  }

  get name(): string {
    return this.point.node.fullName;
  }

  compute(): Result {
    const { plant, node, fault } = this.point;
    const port = plant.linked(node, 'Port');
    const isCutOff = port && DriverModel.suits(port) && plant.network.read(plant.point(port).cell) !== 0;
    return Number(fault === 'failed' || !!isCutOff);
  }

  /** One that does not run has failed too. */
  hasFailed(): boolean {
    return this.point.plant.network.read(this.point.cell) !== 0;
  }

  holds(): boolean {
    return this.point.plant.flag(this.point.node, 'Hold');
  }

  property(name: string): Result {
    return name === 'Quality' ? (this.hasFailed() ? 0 : 100) : undefined;
  }
}
