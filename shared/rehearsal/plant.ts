import { getOrAdd, own } from '../collections';
import { configuredResult, settingResults } from '../expression/configured-world';
import { Evaluation, type World } from '../expression/evaluate';
import { parse } from '../expression/parse';
import { asNumber, asText, asTruth, fromBytes, toBytes, type Result } from '../expression/results';
import { firstError } from '../expression/syntax';
import { applicationProperties } from '../formats/application-properties';
import { Resolver, type Binding } from '../links/resolver';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { isExpression, isReference, type Value } from '../model/values';
import { fold, quoted } from '../text';
import { SECOND, clockText, toWallTime } from '../time/zones';
import { VirtualClock } from './clock';
import type { RehearsalEvent } from './events';
import { Cell, Network } from './network';
import type { Point } from './point';
import type { Setup } from './scenario';

const MAX_EVENTS = 200_000;

/** What every model of a tag needs: the clock, the timeline, parameters, and the other tags. It never changes the project. */
export abstract class Plant implements World {
  readonly clock: VirtualClock;
  readonly network: Network;
  readonly resolver: Resolver;
  readonly startTime: number;
  /** The oldest are dropped once there are very many. */
  events: RehearsalEvent[] = [];
  /** Where the events of the write in hand also go. */
  consequences: RehearsalEvent[] | undefined;
  /** Whether a loop has had to be stopped. */
  hasRunaway = false;
  readonly #formulas = new Map<TagNode, Map<Value, Cell>>();
  readonly #warned = new Set<string>();
  readonly #settings: ReadonlyMap<string, readonly string[]>;

  constructor(
    readonly project: Project,
    readonly setup: Setup,
  ) {
    this.startTime = Date.parse(setup.start);
    this.clock = new VirtualClock(this.startTime);
    this.resolver = new Resolver(project);
    this.#settings = applicationProperties(project);
    this.network = new Network(this.clock, (cells, settles) => {
      const [first, ...others] = [...new Set(cells.map(({ owner }) => owner))];
      const through =
        others.length > 0
          ? `, through ${others
              .slice(0, 8)
              .map(({ fullName }) => quoted(fullName))
              .join(', ')}`
          : '';
      this.hasRunaway ||= !settles;
      if (first)
        this.warnOnce(
          first,
          settles ? `Its value depends on itself${through}.` : 'It is in a loop that never settles, so it is Invalid.',
          'loop',
        );
    });
  }

  abstract point(node: TagNode): Point;

  get now(): number {
    return toWallTime(this.setup.zone, this.clock.now) / SECOND;
  }

  get elapsed(): number {
    return (this.clock.now - this.startTime) / SECOND;
  }

  /** On the server's clock. */
  timeText(time: number): string {
    return clockText(toWallTime(this.setup.zone, time));
  }

  wakeIn(seconds: number): void {
    this.network.wakeAt(this.clock.now + Math.ceil(seconds * SECOND - 0.001));
  }

  say(kind: RehearsalEvent['kind'], node: TagNode, text: string): void {
    const event = { time: this.clock.now, kind, node, text };
    if (this.events.length >= MAX_EVENTS) this.events = this.events.slice(MAX_EVENTS / 4);
    this.events.push(event);
    this.consequences?.push(event);
  }

  warnOnce(node: TagNode, text: string, kind: 'warning' | 'loop' = 'warning'): void {
    const key = `${node.slot}:${text}`;
    if (!this.#warned.has(key)) this.say(kind, node, text);
    this.#warned.add(key);
  }

  setting(name: string): string | undefined {
    return this.#settings.get(fold(name))?.[0] || undefined;
  }

  read({ node, property = 'Value', settings }: Binding): readonly Result[] {
    if (!node) return settingResults(settings);
    if (property === 'Value') return [this.network.read(this.point(node).cell)];
    if (property === 'Name' || property === 'ShortName')
      return [toBytes(property === 'Name' ? node.fullName : node.tag.name)];
    if (property === 'Area')
      return [this.parameter(node.path.findLast(({ tag }) => tag.params.Area !== undefined) ?? node, 'Area')];
    const live = property === 'Quality' ? this.point(node).model.property?.(property) : undefined;
    return [live ?? this.parameter(node, property)];
  }

  parameter(node: TagNode, key: string): Result {
    const value = own(node.tag.params, key);
    return typeof value === 'object' ? this.evaluate(node, value) : configuredResult(node.tag, key);
  }

  number(node: TagNode, key: string): number | undefined {
    return asNumber(this.parameter(node, key));
  }

  flag(node: TagNode, key: string): boolean {
    return asTruth(this.parameter(node, key)) === true;
  }

  /** The words themselves, where an expression would get a phrase key. */
  text(node: TagNode, key: string): string {
    const value = own(node.tag.params, key);
    return typeof value === 'string' ? value : fromBytes(asText(this.parameter(node, key)) ?? '');
  }

  /** The tag that a field links to, stated or nearest. */
  linked(node: TagNode, key: string): TagNode | undefined {
    return this.resolver.linked(node, key);
  }

  evaluate(node: TagNode, value: Value | undefined): Result {
    const cell = this.cellOf(node, value);
    if (cell) return this.network.read(cell);
    return typeof value === 'string'
      ? toBytes(value)
      : typeof value === 'object' || value === undefined
        ? undefined
        : Number(value);
  }

  /** The cell behind a link or an expression. */
  cellOf(node: TagNode, value: Value | undefined): Cell | undefined {
    const target = isReference(value) ? this.project.tree.get(value.ref) : undefined;
    if (!isExpression(value)) return target && this.point(target).cell;
    const formulas = getOrAdd(this.#formulas, node, () => new Map<Value, Cell>());
    let cell = formulas.get(value);
    if (!cell) {
      formulas.set(value, (cell = this.#formula(node, value.expr)));
      this.network.add(cell);
    }
    return cell;
  }

  #formula(node: TagNode, text: string): Cell {
    const parsed = parse(text);
    const evaluation = parsed.syntax && !firstError(parsed) ? new Evaluation(parsed.syntax, node, this) : undefined;
    let missing: string | undefined;
    let isLinked = false;
    const cell: Cell = new Cell(node, () => {
      // Every reference counts from the start, so that a branch taken later is already in the right order.
      for (const syntax of isLinked ? [] : parsed.references) {
        const binding = this.resolver.locate(syntax, node);
        if (binding) this.read(binding);
        else missing ??= text.slice(syntax.from, syntax.to);
      }
      isLinked = true;
      const result = evaluation?.run();
      if (!evaluation?.isComplete)
        this.warnOnce(node, `Some of ${quoted(text)} cannot be evaluated here, and counts as Invalid.`);
      if (missing !== undefined) cell.why = `${missing} names nothing`;
      return result;
    });
    return cell;
  }

  /** Follows an Invalid value back to where it began. */
  whyInvalid(start: Cell): string {
    const seen = new Set<Cell>();
    let cell = start;
    while (cell.why === undefined) {
      seen.add(cell);
      const source = cell.sources?.find((it) => it.value === undefined && !seen.has(it));
      if (!source) break;
      cell = source;
    }
    return `${quoted(cell.owner.fullName)}: ${cell.why ?? 'its calculation has no valid result'}.`;
  }
}
