import { getOrAdd, patchSorted } from '../collections';
import { forEach, type Task } from '../task';
import { fold } from '../text';
import type { EditOf } from './change';
import { Tally } from './facets';
import { digitsOf, lettersOf } from './letters';
import { ADDRESS_KEYS, PLACEHOLDER_TYPE, ROOT_ID, placeholderTag, type Tag } from './records';
import { NO_SLOT, TagColumns } from './tag-columns';
import { TagNode, compareSiblings, outermost } from './tag-node';
import { isExpression, plainText, type Params } from './values';

/** Such an area is known only when VTScada runs. */
const AREA_BY_EXPRESSION = '(By expression)';

/** What a change did to the tree, so that a view can follow it without starting again. */
export interface TreeUpdate {
  /** Nodes that are new, edited, or beneath one whose name, place, area or enabling changed. */
  readonly touched: readonly TagNode[];
  readonly removed: readonly TagNode[];
  /** Nodes that gained or lost a child. */
  readonly parents: readonly TagNode[];
  /** Whether a tag came, went or got another parent. A rename does none of these. */
  readonly regroups: boolean;
}

interface ChildChanges {
  removed: Set<TagNode>;
  added: TagNode[];
}

function searchTextOf(params: Params): string {
  let text = plainText(params.Description);
  for (const key of ADDRESS_KEYS) if (params[key] !== undefined) text += `\n${plainText(params[key])}`;
  return fold(text);
}

/** The tag hierarchy and its indexes. An update costs what it touches, not what the tree holds. */
export class TagTree {
  readonly columns = new TagColumns();
  readonly root = new TagNode(placeholderTag(ROOT_ID, ROOT_ID, ''), this.columns);
  readonly areas = new Tally();
  readonly types = new Tally();
  readonly equipmentTypes = new Tally();

  /** The tags that have an SQL view name. */
  readonly views = new Set<TagNode>();
  /** Goes up with each update. */
  revision = 0;
  readonly #nodes = new Map<string, TagNode>();
  readonly #freeSlots: number[] = [];

  constructor() {
    this.#derive(this.root);
    this.#uncount(this.root);
  }

  get size(): number {
    return this.#nodes.size;
  }

  get placeholderCount(): number {
    return this.types.count(PLACEHOLDER_TYPE);
  }

  get slotCount(): number {
    return this.columns.node.length;
  }

  get(id: string): TagNode | undefined {
    return this.#nodes.get(id);
  }

  tags(): Tag[] {
    return Array.from(this.#nodes.values(), (node) => node.tag);
  }

  /** The tags with this full name: one, unless the source repeated a name. */
  named(fullName: string): TagNode[] {
    return fullName.split('\\').reduce((nodes, name) => nodes.flatMap((node) => node.childrenNamed(name)), [this.root]);
  }

  *update(edits: readonly EditOf<'tag'>[]): Task<TreeUpdate> {
    const families = new Map<TagNode, ChildChanges>();
    const family = (parent: TagNode): ChildChanges =>
      getOrAdd(families, parent, () => ({ removed: new Set(), added: [] }));
    const placed: TagNode[] = [];
    const inheriting: TagNode[] = [];
    const edited: TagNode[] = [];
    const removed: TagNode[] = [];

    yield* forEach(edits, ({ before, after }) => {
      const node = before && this.#nodes.get(before.id);
      if (!node) {
        if (after) placed.push(this.#create(after));
        return;
      }
      const keepsPlace = after?.parent === before.parent && after.name === before.name;
      if (!keepsPlace && node.parent) family(node.parent).removed.add(node);
      if (!after) {
        removed.push(node);
        return;
      }
      node.tag = after;
      node.key = fold(after.name);
      if (!keepsPlace) placed.push(node);
      else if (after.params.Area !== before.params.Area || after.disabled !== before.disabled) inheriting.push(node);
      else edited.push(node);
    });
    yield* forEach(removed, (node) => this.#remove(node));
    // Siblings mostly come one after another, and looking up a long ID is much of what opening a project costs.
    let parent = this.root;
    let siblings: TagNode[] | undefined;
    yield* forEach(placed, (node) => {
      if (!siblings || node.tag.parent !== parent.id) {
        parent = this.#nodes.get(node.tag.parent) ?? this.root;
        siblings = family(parent).added;
      }
      node.parent = parent;
      siblings.push(node);
    });
    yield* forEach([...families], ([parent, changes]) => {
      parent.children = patchSorted(
        parent.children.length > 0 ? (parent.children as TagNode[]) : [],
        changes.removed,
        changes.added,
        compareSiblings,
      );
    });

    const branches = placed.length === this.size ? this.root.children : outermost(placed.concat(inheriting));
    const touched: TagNode[] = [];
    for (const branch of branches) {
      touched.push(branch);
      branch.descendants(touched);
    }
    if (edited.length > 0) {
      const covered = new Set(touched);
      for (const node of edited) if (!covered.has(node)) touched.push(node);
    }
    // Counting out comes first, so that an area which was only respelled takes its new spelling.
    yield* forEach(touched, (node) => this.#uncount(node));
    yield* forEach(touched, (node) => this.#derive(node));
    // Only now, so that a view never sees one slot both leave and arrive in one update.
    for (const node of removed) this.#freeSlots.push(node.slot);
    this.revision++;
    const regroups = edits.some(({ before, after }) => before?.parent !== after?.parent);
    return { touched, removed, regroups, parents: [...families.keys()].filter((node) => this.holds(node)) };
  }

  holds(node: TagNode): boolean {
    const { columns } = this;
    return node === this.root || (columns.node[node.slot] === node && columns.parent[node.slot] !== NO_SLOT);
  }

  #create(tag: Tag): TagNode {
    const node = new TagNode(tag, this.columns);
    this.#nodes.set(tag.id, node);
    return node;
  }

  #remove(node: TagNode): void {
    this.#uncount(node);
    this.#nodes.delete(node.id);
    this.columns.parent[node.slot] = NO_SLOT;
  }

  #uncount(node: TagNode): void {
    if (node.slot === NO_SLOT) return;
    this.areas.remove(this.columns.area[node.slot]);
    this.types.remove(this.columns.type[node.slot]);
    this.equipmentTypes.remove(this.columns.equipmentType[node.slot]);

    this.views.delete(node);
  }

  /** Parents come first, so a project that was just opened has its slots in the order of the tree. */
  #derive(node: TagNode): void {
    const { columns } = this;
    const { params, type, disabled } = node.tag;
    const { parent } = node;
    if (node.slot === NO_SLOT) node.slot = this.#freeSlots.pop() ?? this.slotCount;
    const { slot } = node;
    node.area =
      params.Area === undefined
        ? (parent?.area ?? '')
        : isExpression(params.Area)
          ? AREA_BY_EXPRESSION
          : plainText(params.Area);
    columns.node[slot] = node;
    columns.parent[slot] = parent?.slot ?? NO_SLOT;
    const name = (columns.name[slot] = columns.shortNames.numberOf(fold(node.tag.name)));
    // Tags of one name share one string.
    node.key = columns.shortNames.all[name] as string;
    // Joining gives fresh flat strings, which then lie in memory in the order of the slots.
    columns.fullName[slot] = parent?.parent ? [columns.fullName[parent.slot], node.key].join('\\') : node.key;
    columns.nameLetters[slot] = lettersOf(node.key);
    const text = (columns.text[slot] = searchTextOf(params));
    columns.textLetters[slot] = lettersOf(text);
    columns.textDigits[slot] = digitsOf(text);
    columns.area[slot] = this.areas.add(node.area);
    columns.type[slot] = this.types.add(type);
    columns.equipmentType[slot] = this.equipmentTypes.add(plainText(params.EquipmentType));
    columns.enabled[slot] = (parent?.enabled ?? true) && !disabled;

    if (params.ViewName !== undefined) this.views.add(node);
  }
}
