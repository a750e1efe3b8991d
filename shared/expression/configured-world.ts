import { own } from '../collections';
import { readPropertyValue } from '../fields/properties';
import { Resolver, type Binding } from '../links/resolver';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { isConstant, isExpression, isList, isReference, type Constant } from '../model/values';
import { fieldsOf, typeOf } from '../tag-types';
import { quoted } from '../text';
import { Evaluation, type World } from './evaluate';
import { parse } from './parse';
import { toBytes, type Result } from './results';
import { firstError } from './syntax';
import type { Tag } from '../model/records';

/** How many expressions may wait on one another. Each can itself nest deeply, and the stack is shared. */
const MAX_CHAIN = 50;

export function localClock(date = new Date()): number {
  return date.getTime() / 1000 - date.getTimezoneOffset() * 60;
}

function constantResult(value: Constant): Result {
  return typeof value === 'string' ? toBytes(value) : Number(value);
}

export function settingResults(texts: readonly string[] = []): Result[] {
  return texts.map((text) => constantResult(readPropertyValue(text)));
}

/** What an expression gets from a parameter that is a constant or is not set. A phrase gives its key. */
export function configuredResult({ type, params, phrases }: Tag, key: string): Result {
  const field = fieldsOf(type).get(key);
  const value = own(phrases, key) || (own(params, key) ?? field?.default);
  if (!isConstant(value)) return undefined;
  return constantResult(typeof value === 'string' && !field && !own(phrases, key) ? readPropertyValue(value) : value);
}

/** Values as the configuration alone gives them: manual data, calculations and properties. A device's are Invalid. */
export class ConfiguredWorld implements World {
  readonly resolver: Resolver;
  /** What the user should know about the values that were read. */
  readonly remarks = new Set<string>();
  isComplete = true;
  readonly #known = new Map<string, Result>();
  readonly #waiting = new Set<string>();

  constructor(
    private readonly project: Project,
    readonly now: number,
  ) {
    this.resolver = new Resolver(project);
  }

  read({ node, property = 'Value', settings }: Binding): readonly Result[] {
    if (!node) return settingResults(settings);
    const key = `${node.slot}:${property}`;
    if (this.#waiting.has(key) || this.#waiting.size >= MAX_CHAIN) {
      this.remarks.add(
        this.#waiting.has(key)
          ? `${quoted(node.fullName)} depends on itself.`
          : `Tagwright follows at most ${MAX_CHAIN} values that depend on one another.`,
      );
      this.isComplete = false;
      return [undefined];
    }
    if (!this.#known.has(key)) {
      this.#waiting.add(key);
      this.#known.set(key, this.#property(node, property));
      this.#waiting.delete(key);
    }
    return [this.#known.get(key)];
  }

  #property(node: TagNode, property: string): Result {
    const { tag } = node;
    if (property === 'Name') return toBytes(node.fullName);
    if (property === 'ShortName') return toBytes(tag.name);
    if (property === 'Area')
      return this.#parameter(node.path.findLast((step) => step.tag.params.Area !== undefined) ?? node, 'Area');
    if (property !== 'Value') return this.#parameter(node, property);
    if (!node.enabled) return undefined;
    const manual = this.#parameter(node, 'ManualValue');
    if (manual !== undefined && manual !== '') return typeof manual === 'string' ? readPropertyValue(manual) : manual;
    return typeOf(tag.type).value?.(tag.params, (key) => this.#parameter(node, key));
  }

  #parameter(node: TagNode, key: string): Result {
    const field = fieldsOf(node.tag.type).get(key);
    const value = own(node.tag.params, key) ?? field?.default;
    const phrase = own(node.tag.phrases, key);
    if (phrase) {
      this.remarks.add(`${key} gives its phrase key, not its words, as it does in VTScada.`);
      return configuredResult(node.tag, key);
    }
    if (value === undefined || isList(value)) return undefined;
    if (isReference(value)) {
      const target = this.project.tree.get(value.ref);
      return target && this.read({ node: target })[0];
    }
    if (!field && typeof value === 'string' && /^[+-]?0\d+$/.test(value))
      this.remarks.add(`${key} is ${value}, read as decimal here. VTScada may take the leading 0 to mean octal.`);
    if (!isExpression(value)) return configuredResult(node.tag, key);
    const parsed = parse(value.expr);
    const evaluation = parsed.syntax && !firstError(parsed) ? new Evaluation(parsed.syntax, node, this) : undefined;
    const result = evaluation?.run();
    if (!evaluation?.isComplete) {
      this.isComplete = false;
      this.remarks.add(`The ${key} of ${quoted(node.fullName)} could not be evaluated.`);
    }
    return result;
  }
}
