import { lowerBound } from '../collections';
import { compareCodeUnits, compareNatural, fold } from '../text';
import type { Tag } from './records';
import { NO_SLOT, ROOT_SLOT, type TagColumns } from './tag-columns';

const NO_CHILDREN: readonly TagNode[] = [];

/** A tag's place in the hierarchy, with all that is derived from it. Only TagTree changes a node. */
export class TagNode {
  parent: TagNode | undefined = undefined;
  /** Sorted by name. */
  children: readonly TagNode[] = NO_CHILDREN;
  /** The folded short name. */
  key: string;
  /** The area in effect, set here or inherited. */
  area = '';
  /** A small number, unique in the tree, by which the columns and the views index their arrays. */
  slot = NO_SLOT;

  constructor(
    public tag: Tag,
    readonly columns: TagColumns,
  ) {
    this.key = fold(tag.name);
  }

  get id(): string {
    return this.tag.id;
  }

  get isRoot(): boolean {
    return this.slot === ROOT_SLOT;
  }

  /** From the top level down to this tag. */
  get path(): TagNode[] {
    return this.parent ? [...this.parent.path, this] : [];
  }

  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  get fullName(): string {
    return this.parent ? this.parent.childName(this.tag.name) : this.tag.name;
  }

  /** False where this tag or an ancestor is disabled. */
  get enabled(): boolean {
    return this.columns.enabled[this.slot] ?? true;
  }

  get searchText(): string {
    return this.columns.text[this.slot] ?? '';
  }

  /** The full name that a child with this short name has. */
  childName(name: string): string {
    return this.isRoot ? name : `${this.fullName}\\${name}`;
  }

  /** A source can repeat a name under one parent, so there may be several. */
  childrenNamed(name: string): TagNode[] {
    const key = fold(name);
    const start = lowerBound(this.children, (child) => compareNatural(child.key, key) < 0);
    let end = start;
    while (this.children[end]?.key === key) end++;
    return this.children.slice(start, end);
  }

  /** True for the node itself too. */
  isWithin(ancestor: TagNode): boolean {
    return this === ancestor || (this.parent?.isWithin(ancestor) ?? false);
  }

  /** Parents come before their children. */
  descendants(into: TagNode[] = []): TagNode[] {
    for (const child of this.children) {
      into.push(child);
      child.descendants(into);
    }
    return into;
  }

  subtree(): TagNode[] {
    return this.descendants([this]);
  }
}

export function compareSiblings(a: TagNode, b: TagNode): number {
  return compareNatural(a.key, b.key) || compareCodeUnits(a.id, b.id);
}

/** Those of the nodes that are not beneath another of them. */
export function outermost(nodes: Iterable<TagNode>): TagNode[] {
  const all = new Set(nodes);
  const isCovered = (node: TagNode | undefined): boolean =>
    node !== undefined && (all.has(node) || isCovered(node.parent));
  return [...all].filter((node) => !isCovered(node.parent));
}
