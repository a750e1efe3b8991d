import { getOrAdd } from '../collections';
import { parse } from '../expression/parse';
import { withoutGroups, type NameToken, type Parsed, type Syntax } from '../expression/syntax';
import type { TagNode } from '../model/tag-node';
import type { TreeUpdate } from '../model/tag-tree';
import { hasOnlyConstants, isExpression, isReference, scalarsOf } from '../model/values';
import { forEach, type Task } from '../task';
import { fold } from '../text';
import type { Tag } from '../model/records';
import { autoLinksOf } from '../tag-types';

// The index files each tag under what its parameters say, and never under what that resolves to.
// So it changes only when the tag itself does, however the tree around it is rearranged.

const idKey = (id: string): string => `=${id}`;
/** The first names of a path, joined. */
const pathKey = (names: readonly string[]): string => `[${names.join('\\')}`;
/** A name that is looked up from some other tag than the expression's own. */
const memberKey = (name: string): string => `.${name}`;
/** A reference that goes by position or kind: [..] or [*Driver]. */
const POSITIONAL = '*';

function addKeys(syntax: Syntax, keys: Set<string>): void {
  const folded = (tokens: readonly NameToken[]): string[] => tokens.map((token) => fold(token.text));
  if (syntax.kind !== 'path' && syntax.kind !== 'name' && syntax.kind !== 'member') return;
  const names = folded(syntax.names);
  const isPositional = syntax.kind === 'path' && (syntax.ancestorKind !== undefined || names.length === 0);
  if (isPositional) keys.add(POSITIONAL);
  if (syntax.kind === 'member') addKeys(withoutGroups(syntax.object), keys);
  if (syntax.kind === 'member' || isPositional) for (const name of names) keys.add(memberKey(name));
  else for (let length = 1; length <= names.length; length++) keys.add(pathKey(names.slice(0, length)));
}

/** A project repeats its expressions, and `parse` gives one result for each that it remembers. */
const keysByExpression = new WeakMap<Parsed, readonly string[]>();

function expressionKeys(text: string): readonly string[] {
  const parsed = parse(text);
  return getOrAdd(keysByExpression, parsed, () => {
    const keys = new Set<string>();
    for (const reference of parsed.references) addKeys(reference, keys);
    return [...keys];
  });
}

/** A key may come more than once. */
function keysOf({ params }: Tag): string[] {
  return scalarsOf(params).flatMap((value) =>
    isReference(value) ? idKey(value.ref) : isExpression(value) ? expressionKeys(value.expr) : [],
  );
}

/** Finds the few tags that could refer to a given one. The resolver then says which do. */
export class LinkIndex {
  readonly #owners = new Map<string, Set<TagNode>>();
  readonly #filed = new Map<TagNode, Tag>();
  /** The first filing of a project, until it has run. Showing the tree does not need it. */
  #firstFiling: Task<void> | undefined;

  get isReady(): boolean {
    return !this.#firstFiling;
  }

  /** Takes the tags of a new project, to file them when there is time or a need. */
  begin(nodes: readonly TagNode[]): void {
    this.#firstFiling = forEach(nodes, (node) => this.#file(node));
  }

  /** Does a little of the first filing. */
  prepare(): void {
    if (this.#firstFiling?.next().done) this.#firstFiling = undefined;
  }

  *follow({ touched, removed }: TreeUpdate): Task<void> {
    while (!this.isReady) yield void this.prepare();
    yield* forEach(removed, (node) => this.#unfile(node));
    yield* forEach(touched, (node) => {
      if (this.#filed.get(node) === node.tag) return;
      this.#unfile(node);
      this.#file(node);
    });
  }

  /** The tags that hold a reference to this ID. */
  holding(id: string): Iterable<TagNode> {
    return this.#ownersOf(idKey(id)) ?? [];
  }

  /** The tags with an expression that could name a child or a property of `parent` that is called `name`. */
  naming(parent: TagNode, name: string): TagNode[] {
    const found = [...(this.#ownersOf(memberKey(fold(name))) ?? [])];
    const names = [fold(name)];
    // A path's first name is found by climbing, so only tags at or beneath its parent can use it.
    for (let anchor: TagNode | undefined = parent; anchor; anchor = anchor.parent) {
      this.#collectWithin(anchor, pathKey(names), found);
      names.unshift(anchor.key);
    }
    return found;
  }

  /** The tags in a branch that go by position, or with `kind`, whose empty field takes the nearest of that kind. */
  unnamedWithin(top: TagNode, kind?: string): TagNode[] {
    if (kind === undefined) return this.#collectWithin(top, POSITIONAL, []);
    // Nearly every I/O tag has such a field, so an index of them would be no shorter than the branch.
    return top.subtree().filter(({ tag }) => autoLinksOf(tag).some(({ of }) => of === kind));
  }

  #collectWithin(top: TagNode, key: string, found: TagNode[]): TagNode[] {
    const owners = this.#ownersOf(key);
    if (!owners) return found;
    // Every pump may say [Flow]. Looking through one pump's few tags then costs less than looking through all that do.
    const candidates = subtreeUpTo(top, owners.size / 4)?.filter((node) => owners.has(node)) ?? owners;
    for (const owner of candidates) if (owner === top || top.columns.isBeneath(owner.slot, top.slot)) found.push(owner);
    return found;
  }

  #ownersOf(key: string): ReadonlySet<TagNode> | undefined {
    while (!this.isReady) this.prepare();
    return this.#owners.get(key);
  }

  #file(node: TagNode): void {
    if (hasOnlyConstants(node.tag.params)) return;
    this.#filed.set(node, node.tag);
    for (const key of keysOf(node.tag)) getOrAdd(this.#owners, key, () => new Set()).add(node);
  }

  #unfile(node: TagNode): void {
    const tag = this.#filed.get(node);
    if (!tag) return;
    this.#filed.delete(node);
    for (const key of keysOf(tag)) {
      const owners = this.#owners.get(key);
      if (owners?.delete(node) && owners.size === 0) this.#owners.delete(key);
    }
  }
}

/** Undefined where the subtree has more nodes than that. */
function subtreeUpTo(top: TagNode, most: number): TagNode[] | undefined {
  const nodes = [top];
  for (const { children } of nodes) {
    if (nodes.length + children.length > most) return undefined;
    for (const child of children) nodes.push(child);
  }
  return nodes;
}
