import { getOrAdd, own } from '../collections';
import type { NameToken, PathSyntax, Syntax } from '../expression/syntax';
import { applicationProperties } from '../formats/application-properties';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { isReference } from '../model/values';
import { autoLinksOf, fieldsOf, isOfKind } from '../tag-types';
import { fold } from '../text';

/** What a name stands for: a tag, a property of a tag, or an application property's values. */
export interface Binding {
  readonly node?: TagNode;
  readonly property?: string;
  readonly settings?: readonly string[];
}

export interface Hooks {
  /** Binds what is not a plain reference. Only the evaluator can. */
  computed?(syntax: Syntax): Binding | undefined;
  /** Hears of each name that stood for a tag. */
  onTagName?(token: NameToken, node: TagNode): void;
  /** Hears of each part of a reference that stood for a tag, the innermost first. */
  onTag?(syntax: Syntax, node: TagNode): void;
}

const byFoldedName = (...names: string[]): Map<string, string> => new Map(names.map((name) => [fold(name), name]));
const COMMON_PROPERTIES = byFoldedName('Value', 'Name', 'ShortName', 'Area', 'Description');
/** These exist only while VTScada runs. */
const RUNTIME_PROPERTIES = byFoldedName('HighAlarmUnacked', 'Quality');

/** Resolves names in the project as it is now. It keeps lookups, so make a new one after a change. */
export class Resolver {
  readonly #settings: ReadonlyMap<string, readonly string[]>;
  /** Whether [*Kind] also finds siblings and uncles. */
  readonly linksSiblings: boolean;
  readonly #childOfKind = new Map<string, TagNode | null>();

  constructor(
    private readonly project: Project,
    /** Tags to treat as gone. */
    private readonly ignoring: ReadonlySet<TagNode> = new Set(),
  ) {
    this.#settings = applicationProperties(project);
    this.linksSiblings = this.#settings.get('enablesiblingtagautolinking')?.[0] === '1';
  }

  byId(id: string): TagNode | undefined {
    const node = this.project.tree.get(id);
    return node && !this.ignoring.has(node) ? node : undefined;
  }

  /** The tag that a field links to, stated or nearest. */
  linked(node: TagNode, key: string): TagNode | undefined {
    const value = own(node.tag.params, key);
    if (isReference(value)) return this.byId(value.ref);
    const kind = autoLinksOf(node.tag).find((field) => field.key === key)?.of;
    return kind === undefined ? undefined : this.nearest(node.parent, kind, node);
  }

  locate(syntax: Syntax, at: TagNode, hooks: Hooks = {}): Binding | undefined {
    const binding = this.#locate(syntax, at, hooks);
    if (binding?.node && !binding.property) hooks.onTag?.(syntax, binding.node);
    return binding;
  }

  /** The first name may climb from the object to its parents; the rest are each a member of the one before. */
  member(object: Binding | undefined, names: readonly string[], local: boolean): Binding | undefined {
    return names.reduce((owner, name, index) => this.#step(owner, name, local || index > 0), object);
  }

  /** The nearest of that kind from `start` up. `asker` is not its own sibling. */
  nearest(start: TagNode | undefined, kind: string, asker: TagNode): TagNode | undefined {
    for (let node = start; node?.parent; node = node.parent) if (isOfKind(node.tag, kind)) return node;
    for (let node = start; node && this.linksSiblings; node = node.parent) {
      if (node === asker) continue;
      const { children } = node;
      const fits = (child: TagNode): boolean => isOfKind(child.tag, kind) && !this.ignoring.has(child);
      const first = getOrAdd(this.#childOfKind, `${node.slot}:${kind}`, () => children.find(fits) ?? null);
      const found = first === asker ? children.find((child) => child !== asker && fits(child)) : first;
      if (found) return found;
    }
    return undefined;
  }

  #locate(syntax: Syntax, at: TagNode, hooks: Hooks): Binding | undefined {
    const follow = (object: Binding | undefined, names: readonly NameToken[], local: boolean): Binding | undefined =>
      names.reduce(
        (owner, token, index) => this.#heard(this.#step(owner, token.text, local || index > 0), token, hooks),
        object,
      );
    if (syntax.kind === 'path') return this.#path(syntax, at, hooks);

    if (syntax.kind === 'group') return this.locate(syntax.inner, at, hooks);
    if (syntax.kind === 'name') return follow({ node: at }, syntax.names, false);
    return syntax.kind === 'member'
      ? follow(this.locate(syntax.object, at, hooks), syntax.names, syntax.local)
      : hooks.computed?.(syntax);
  }

  #heard(binding: Binding | undefined, token: NameToken, hooks: Hooks): Binding | undefined {
    if (binding?.node && !binding.property && binding.node.key === fold(token.text))
      hooks.onTagName?.(token, binding.node);
    return binding;
  }

  #path({ absolute, ups, ancestorKind, names }: PathSyntax, at: TagNode, hooks: Hooks): Binding | undefined {
    let start: TagNode | undefined = absolute ? this.project.tree.root : at;
    for (let up = 0; up < ups; up++) start = start?.parent;
    if (ancestorKind !== undefined) start = this.nearest(start, ancestorKind, at);
    const isOpen = !absolute && ancestorKind === undefined;
    const found = names.reduce<Binding | undefined>(
      (owner, token, index) => {
        if (!owner?.node || owner.property) return undefined;
        const next =
          isOpen && index === 0
            ? this.#climb(owner.node, fold(token.text), false)
            : this.#child(owner.node, fold(token.text));
        return this.#heard(next, token, hooks);
      },
      start && { node: start },
    );
    return found?.node?.isRoot && ups > 0 ? undefined : found;
  }

  #step(owner: Binding | undefined, name: string, local: boolean): Binding | undefined {
    if (!owner?.node || owner.property) return undefined;
    return local ? this.#own(owner.node, fold(name), true) : this.#climb(owner.node, fold(name), true);
  }

  #climb(start: TagNode, key: string, withFields: boolean): Binding | undefined {
    for (let node: TagNode | undefined = start; node; node = node.parent) {
      const found = this.#own(node, key, withFields && node === start);
      if (found) return found;
    }
    const settings = this.#settings.get(key);
    return settings && { settings };
  }

  #child(parent: TagNode, key: string): Binding | undefined {
    const node = parent.childrenNamed(key).find((child) => !this.ignoring.has(child));
    return node && { node };
  }

  /** Most field names are Tagwright's own, so a field never captures a name that is only passing by. */
  #own(node: TagNode, key: string, withFields: boolean): Binding | undefined {
    const child = this.#child(node, key);
    if (child || node.isRoot) return child;
    if (key === 'root') return { node };
    const fields = fieldsOf(node.tag.type);
    const isNamed = (name: string): boolean => name.length === key.length && fold(name) === key;
    const property =
      COMMON_PROPERTIES.get(key) ??
      Object.keys(node.tag.params).find((name) => isNamed(name) && !fields.has(name)) ??
      (withFields ? ([...fields.keys()].find(isNamed) ?? RUNTIME_PROPERTIES.get(key)) : undefined);
    return property === undefined ? undefined : { node, property };
  }
}

export function describeBinding(binding: Binding | undefined): string {
  if (!binding?.node) return binding ? 'an application property' : 'nothing';
  return binding.property
    ? `${binding.property} of ${binding.node.fullName}`
    : binding.node.fullName || 'the application';
}
