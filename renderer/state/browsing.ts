import { compileFilter, type TagFilter } from '../../shared/browse/filter';
import { FilteredTree } from '../../shared/browse/filtered-tree';
import type { Rows } from '../../shared/browse/rows';
import type { SortedTags } from '../../shared/browse/sorted-tags';
import { patternFromTyping } from '../../shared/browse/wildcard';
import type { TagNode } from '../../shared/model/tag-node';
import type { TagTree, TreeUpdate } from '../../shared/model/tag-tree';
import { Observable } from './observable';
import { Selection } from './selection';

/** Up to this many tags, a project opens with its top level expanded. */
const SMALL_PROJECT = 1000;
/** Up to this many, with everything expanded. */
const TINY_PROJECT = 30;

/** What the tag browser shows of one project. */
export class Browsing extends Observable {
  readonly view: FilteredTree;
  readonly selection = new Selection();
  /** As typed. */
  filter: TagFilter = {};
  showChildren = true;
  /** The list shows what is beneath this node. */
  scope: TagNode;
  /** Undefined for the order of the tree. */
  order: SortedTags | undefined;
  /** Goes up whenever tags are added, removed or moved to another parent. */
  membership = 0;

  constructor(readonly tree: TagTree) {
    super();
    this.view = new FilteredTree(tree);
    this.scope = tree.root;
    if (tree.size <= SMALL_PROJECT)
      this.view.setOpen(tree.size <= TINY_PROJECT ? tree.root.descendants() : tree.root.children, true);
  }

  get isFiltered(): boolean {
    return compileFilter(this.filter) !== undefined;
  }

  listRows(): Rows {
    if (this.order) return this.order;
    return this.showChildren ? this.view.matchesBelow(this.scope) : this.#matchingChildren();
  }

  /** Hands over all those rows. */
  eachListed(take: (node: TagNode) => void): void {
    if (this.order) this.order.each(take);
    else if (this.showChildren) this.view.eachMatchBelow(this.scope, take);
    else this.#matchingChildren().forEach(take);
  }

  listedNodes(): TagNode[] {
    const nodes: TagNode[] = [];
    this.eachListed((node) => nodes.push(node));
    return nodes;
  }

  /** Changes the given parts of the filter. */
  refine(parts: TagFilter): void {
    this.#setFilter({ ...this.filter, ...parts });
  }

  clearFilter(): void {
    this.#setFilter({});
    this.#openPathTo(this.selection.cursor);
    this.notify();
  }

  setScope(scope: TagNode): void {
    if (scope === this.scope) return;
    this.scope = scope;
    this.#repick();
  }

  setShowChildren(show: boolean): void {
    this.showChildren = show;
    this.#repick();
  }

  setOrder(order: SortedTags | undefined): void {
    this.order = order;
    this.#repick();
  }

  setOpen(nodes: readonly TagNode[], open: boolean): void {
    this.view.setOpen(nodes, open);
    this.notify();
  }

  /** Lists what is beneath a tag, or its siblings if it has no children. */
  listAround(node: TagNode): void {
    this.setScope(node.children.length > 0 ? node : (node.parent ?? this.tree.root));
  }

  /** Selects tags and brings the first into view, clearing a filter that would hide them. */
  reveal(ids: readonly string[]): void {
    const nodes = ids.flatMap((id) => this.tree.get(id) ?? []);
    const [first] = nodes;
    if (!first) return;
    if (nodes.some((node) => !this.#isShown(node))) this.#setFilter({});
    this.#openPathTo(first);
    if (first !== this.scope && !this.#isInScope(first.slot)) this.setScope(first.parent ?? this.tree.root);
    this.selection.set(nodes);
    this.notify();
  }

  follow(update: TreeUpdate): void {
    if (update.regroups) this.membership++;
    this.view.follow(update);
    this.order?.follow(update);
    if (update.removed.length > 0) {
      let scope = this.scope;
      while (!this.tree.holds(scope)) scope = scope.parent ?? this.tree.root;
      this.setScope(scope);
      this.selection.keepOnly((node) => this.tree.holds(node));
    }
    this.notify();
  }

  #setFilter(filter: TagFilter): void {
    this.filter = filter;
    this.view.setFilter({ ...filter, name: patternFromTyping(filter.name ?? '') });
    // A command must not act on selected tags that are out of sight.
    this.selection.keepOnly((node) => this.#isShown(node));
    if (!this.view.hasBranch(this.scope)) this.scope = this.tree.root;
    this.#repick();
  }

  #matchingChildren(): TagNode[] {
    return this.scope.children.filter((node) => this.view.matches(node.slot));
  }

  #isShown(node: TagNode): boolean {
    return this.view.matches(node.slot) || this.view.hasBranch(node);
  }

  #isInScope(slot: number): boolean {
    const { columns } = this.tree;
    if (!this.showChildren) return columns.parent[slot] === this.scope.slot;
    return columns.isBeneath(slot, this.scope.slot);
  }

  #openPathTo(node: TagNode | undefined): void {
    this.view.setOpen(node?.parent?.path ?? [], true);
  }

  #repick(): void {
    this.order?.pick(this.view, this.scope.isRoot && this.showChildren ? undefined : (slot) => this.#isInScope(slot));
    this.notify();
  }
}
