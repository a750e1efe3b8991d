import { getOrAdd } from '../collections';
import { parse } from '../expression/parse';
import { withoutGroups, type NameToken, type Syntax } from '../expression/syntax';
import type { TagNode } from '../model/tag-node';
import type { TreeUpdate } from '../model/tag-tree';
import { isExpression, isReference, scalarsOf } from '../model/values';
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
/** An empty field that takes the nearest tag of a kind. */
const nearestKey = (kind: string): string => `*${kind}`;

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

function keysOf(tag: Tag): Set<string> {
  const keys = new Set(autoLinksOf(tag).map(({ of }) => nearestKey(of)));
  if (!Object.values(tag.params).some((value) => typeof value === 'object')) return keys;
  for (const value of scalarsOf(tag.params)) {
    if (isReference(value)) keys.add(idKey(value.ref));
    else if (isExpression(value)) for (const reference of parse(value.expr).references) addKeys(reference, keys);
  }
  return keys;
}

/** Finds the few tags that could refer to a given one. The resolver then says which do. */
export class LinkIndex {
  readonly #owners = new Map<string, Set<TagNode>>();
  readonly #filed = new Map<TagNode, Tag>();

  *follow({ touched, removed }: TreeUpdate): Task<void> {
    yield* forEach(removed, (node) => this.#unfile(node));
    yield* forEach(touched, (node) => {
      const { tag } = node;
      if (this.#filed.get(node) === tag) return;
      this.#unfile(node);
      const keys = keysOf(tag);
      if (keys.size > 0) this.#filed.set(node, tag);
      for (const key of keys) getOrAdd(this.#owners, key, () => new Set()).add(node);
    });
  }

  /** The tags that hold a reference to this ID. */
  holding(id: string): Iterable<TagNode> {
    return this.#owners.get(idKey(id)) ?? [];
  }

  /** The tags with an expression that could name a child or a property of `parent` that is called `name`. */
  naming(parent: TagNode, name: string): TagNode[] {
    const found = [...(this.#owners.get(memberKey(fold(name))) ?? [])];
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
    return this.#collectWithin(top, kind === undefined ? POSITIONAL : nearestKey(kind), []);
  }

  #collectWithin(top: TagNode, key: string, found: TagNode[]): TagNode[] {
    const owners = this.#owners.get(key);
    if (!owners) return found;
    // Every pump may say [Flow]. Looking through one pump's few tags then costs less than looking through all that do.
    const candidates = subtreeUpTo(top, owners.size / 4)?.filter((node) => owners.has(node)) ?? owners;
    for (const owner of candidates) if (owner === top || top.columns.isBeneath(owner.slot, top.slot)) found.push(owner);
    return found;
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
