import { getOrAdd, own } from '../collections';
import { applicationProperties } from '../formats/application-properties';
import { linksOf, type Link } from '../links/links';
import { Resolver } from '../links/resolver';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { hasOnlyConstants, plainText } from '../model/values';
import { compareCodeUnits, fold } from '../text';
import { Loops } from './loops';
import type { Rule } from './rule';

/** What outlasts an edit, so that only the tags which it concerns are checked again. */
export class Indexes {
  /** The tags whose last check looked at a tag. */
  readonly readers = new WeakMap<TagNode, Set<TagNode>>();
  readonly groups = new Map<
    Rule,
    { readonly members: Map<string, Set<TagNode>>; readonly keys: Map<TagNode, string> }
  >();
  readonly loops = new Map<Rule, Loops>();

  loopsOf(rule: Rule): Loops {
    return getOrAdd(this.loops, rule, () => new Loops());
  }

  /** Gives the members of the groups that the tag left and joined. */
  regroup(rule: Rule, node: TagNode, key: string | undefined): Set<TagNode>[] {
    const { members, keys } = getOrAdd(this.groups, rule, () => ({
      members: new Map<string, Set<TagNode>>(),
      keys: new Map<TagNode, string>(),
    }));
    const old = keys.get(node);
    if (old === undefined && key === undefined) return [];
    const left = members.get(old ?? '');
    left?.delete(node);
    if (left?.size === 0) members.delete(old ?? '');
    keys.delete(node);
    if (key !== undefined) {
      keys.set(node, key);
      getOrAdd(members, key, () => new Set()).add(node);
    }
    return [left, members.get(key ?? '')].filter((it) => it !== undefined);
  }
}

/** A rule's view of the project, as it stands between two edits. */
export class Survey {
  readonly resolver: Resolver;
  readonly #settings: ReadonlyMap<string, readonly string[]>;
  readonly #memos = new Map<unknown, unknown>();
  #reader: TagNode | undefined;
  #links: readonly Link[] | undefined;

  constructor(
    readonly project: Project,
    private readonly indexes: Indexes,
  ) {
    this.resolver = new Resolver(project);
    this.#settings = applicationProperties(project);
  }

  turnTo(node: TagNode | undefined): void {
    this.#reader = node;
    this.#links = undefined;
  }

  /** Has the tag in hand checked again when this one changes. */
  uses<Node extends TagNode | undefined>(node: Node): Node {
    if (node && this.#reader && node !== this.#reader)
      getOrAdd(this.indexes.readers, node, () => new Set()).add(this.#reader);
    return node;
  }

  /** The stated links of the tag in hand. */
  get links(): readonly Link[] {
    const node = this.#reader;
    if (!node || this.#links) return this.#links ?? [];
    this.#links = hasOnlyConstants(node.tag.params)
      ? []
      : linksOf(this.resolver, node).filter(({ via }) => via !== 'nearest');
    for (const { binding, mention } of this.#links)
      for (const each of [binding, ...(mention?.tagNames ?? [])]) this.uses(each?.node);
    return this.#links;
  }

  linked(node: TagNode, key: string): TagNode | undefined {
    return this.uses(this.resolver.linked(node, key));
  }

  text(node: TagNode, key: string): string {
    return plainText(own(this.uses(node).tag.params, key));
  }

  setting(name: string): string | undefined {
    return this.#settings.get(fold(name))?.[0] || undefined;
  }

  /** Every tag that the rule's `group` files under this key, in an order that does not depend on when each came. */
  peers(rule: Rule, key: string | undefined): readonly TagNode[] {
    const members = this.indexes.groups.get(rule)?.members.get(key ?? '');
    if (!members || members.size === 1) return [...(members ?? [])];
    return getOrAdd(this.#memos, members, () => [...members].sort((a, b) => compareCodeUnits(a.id, b.id))) as TagNode[];
  }

  loopThrough(rule: Rule, node: TagNode): readonly TagNode[] | undefined {
    return this.indexes.loopsOf(rule).through(node);
  }

  /** Works something out once until the next edit. */
  memo<Result>(make: (survey: Survey) => Result): Result {
    return getOrAdd(this.#memos, make, () => make(this)) as Result;
  }
}
