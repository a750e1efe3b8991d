import { getOrAdd } from '../collections';
import { Drafting, TagDraft } from '../edits/tag-draft';
import { namesIn, type TagNames } from '../fields/cell-text';
import { Notices } from '../formats/notices';
import { MAX_NESTING, requireTagCount } from '../limits';
import { makeChange, tagEdit, type Change, type Edit } from '../model/change';
import type { Project } from '../model/project';
import { isPlaceholder, placeholderTag, type Notice, type Tag } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { forEach, type Task } from '../task';
import { counted, fold, quoted } from '../text';
import { identify } from './identities';
import { placeOf, type IncomingList, type IncomingTag, type Repair } from './incoming';
import { outlineOf } from './outline';
import { Placement, type ClashRule, type Slot } from './placement';

export interface ImportOptions {
  readonly label: string;
  readonly under?: TagNode;
  readonly onClash?: ClashRule;
  /** Removes the tags beneath the parent that the file does not have. */
  readonly removeMissing?: boolean;
}

export interface ImportPlan {
  /** Empty where a clash stopped the import. */
  readonly change: Change;
  readonly isStopped: boolean;
  /** Errors are rows that were left out. */
  readonly notices: readonly Notice[];
  readonly repairs: readonly Repair[];
  /** How many rows name a tag that the project has. */
  readonly clashes: number;
}

/** Full names as they will be after the import: the file's first, then the project's. */
class PlannedNames implements TagNames {
  readonly #slots = new Map<string, Slot | undefined>();
  /** The rows' tags that a reference has found. */
  readonly used = new Set<Slot>();
  readonly standIns: Tag[] = [];

  constructor(
    private readonly project: Project,
    private readonly placement: Placement,
    private readonly under: TagNode,
    /** Whether a name that is nowhere gets a placeholder. */
    private readonly makesStandIns: boolean,
  ) {}

  /** Most files have no links, so this waits for the first. */
  #index(): void {
    const { slots } = this.placement;
    slots.forEach((slot) => {
      const key = fold(slot.fullName);
      this.#slots.set(key, this.#slots.has(key) ? undefined : slot);
    });
    // A link may use a name as the file spells it, before its repair.
    slots.forEach((slot) => {
      const written = slot.row && fold(this.under.childName(slot.row.path.join('\\')));
      if (written !== undefined && !this.#slots.has(written)) this.#slots.set(written, slot);
    });
  }

  nameOf(id: string): string | undefined {
    return this.project.tree.get(id)?.fullName;
  }

  idOf(fullName: string): string | undefined {
    if (this.#slots.size === 0) this.#index();
    const key = [this.under.childName(fullName), fullName].map(fold).find((key) => this.#slots.has(key));
    const slot = key === undefined ? undefined : this.#slots.get(key);
    if (slot) this.used.add(slot);
    if (key !== undefined) return slot?.tag.id;
    const [node, other] = this.project.tree.named(fullName);
    if (node) return other ? undefined : node.id;
    return this.makesStandIns && fullName.split('\\', MAX_NESTING).length < MAX_NESTING
      ? this.#standIn(fullName)
      : undefined;
  }

  #standIn(fullName: string): string | undefined {
    const cut = fullName.lastIndexOf('\\');
    const parent = cut < 0 ? '' : this.idOf(fullName.slice(0, cut));
    if (parent === undefined) return undefined;
    const tag = placeholderTag(this.placement.freshId(fullName), parent, fullName.slice(cut + 1));
    this.standIns.push(tag);
    this.#slots.set(fold(fullName), { fullName, tag });
    return tag.id;
  }
}

/** Fills in each row's cells. Gives the slots whose rows were refused. */
function* fillSlots(
  slots: readonly Slot[],
  drafting: Drafting,
  list: IncomingList,
  failures: Map<IncomingTag, string>,
  notices: Notices,
): Task<Slot[]> {
  const failed: Slot[] = [];
  // A thousand rows with one warning are one fact.
  const warned = new Map<string, IncomingTag[]>();
  yield* forEach(slots, (slot) => {
    const { row } = slot;
    if (!row || slot.isSkipped || isPlaceholder(slot.tag)) return;
    const disabled = (row.disabled ?? slot.tag.disabled) || undefined;
    const draft = new TagDraft(disabled === slot.tag.disabled ? slot.tag : { ...slot.tag, disabled }, drafting);
    const warn = (message: string): unknown => getOrAdd(warned, message, () => []).push(row);
    row.fill(draft, warn);
    const unreadable = draft.objections.length;
    if (!list.isVerbatim) draft.checkRules();
    // A tag from another project comes as it stood there, with whatever its editor would warn of.
    if (row.id && !slot.node) for (const { reason } of draft.objections.splice(unreadable)) warn(reason);
    if (draft.objections.length > 0) {
      const reasons = draft.objections.map(({ key, reason }) => `${draft.fields.get(key)?.label ?? key}: ${reason}`);
      failures.set(row, reasons.join(' '));
      failed.push(slot);
      return;
    }
    slot.tag = draft.tag;
    if (slot.isGuess)
      warn('Several rows or tags have this name, so which tag a changed row updates is a guess. Check it.');
    for (const { label } of list.hasIds ? [] : draft.unused())
      warn(`${label} is kept, but the tag's other settings leave it unused.`);
  });
  for (const [message, rows] of warned) {
    const { file, line, path } = rows.reduce((a, b) => (byPlace(a, b) <= 0 ? a : b));
    const others = rows.length > 1 ? ` and ${counted(rows.length - 1, 'other')}` : '';
    notices.warning({ file, line }, `${quoted(path.join('\\'))}${others}: ${message}`);
  }
  return failed;
}

/** What an import would do. Nothing is changed. */
export function* planImport(project: Project, list: IncomingList, options: ImportOptions): Task<ImportPlan> {
  const { tree } = project;
  const { label, under = tree.root, onClash = 'update' } = options;
  requireTagCount(list.tags.length);
  const tooDeep = list.tags.filter(({ path }) => path.length + under.depth > MAX_NESTING);
  const rows =
    tooDeep.length > 0 ? list.tags.filter(({ path }) => path.length + under.depth <= MAX_NESTING) : list.tags;
  const outline = yield* outlineOf(rows);
  const identities = yield* identify(tree, under, rows, outline);
  const failures = new Map(identities.refused);
  for (const row of tooDeep) failures.set(row, `Tags nest deeper than the limit of ${MAX_NESTING}.`);
  const newTypes = (list.types ?? []).filter(({ id }) => !project.userTypes.has(id));
  const types = new Map([...project.userTypes, ...newTypes.map((type) => [type.id, type] as const)]);

  const trials = new Drafting(project, namesIn(tree));
  const leavesAsItIs = (row: IncomingTag, tag: Tag): boolean => {
    const draft = new TagDraft(tag, trials);
    row.fill(draft, () => undefined);
    return (row.type ?? tag.type) === tag.type && draft.tag === tag && draft.objections.length === 0;
  };

  for (;;) {
    const notices = new Notices();
    const placement = new Placement(project, list, identities, { under, onClash, types, leavesAsItIs }, failures);
    yield* placement.place(outline);
    const names = new PlannedNames(project, placement, under, tree.size === 0 && !!list.hasIds && !list.isVerbatim);
    const failed = new Set(yield* fillSlots(placement.slots, new Drafting(project, names), list, failures, notices));
    // Other rows may have counted on a refused one, as a parent, a link or a name that it would have freed.
    const parents = new Set(failed.size > 0 ? placement.slots.map(({ parent }) => parent) : []);
    const wasCountedOn = (slot: Slot): boolean =>
      slot.node
        ? slot.tag.name !== slot.node.tag.name || slot.tag.parent !== slot.node.tag.parent
        : parents.has(slot) || names.used.has(slot) || placement.given.has(slot.tag.id);
    if ([...failed].some(wasCountedOn)) continue;

    const { clashes } = placement;
    const isStopped = onClash === 'stop' && clashes.length > 0;
    for (const { row, node } of isStopped ? clashes : [])
      notices.error(placeOf(row), `Clash: the project already has ${quoted(node.fullName)}.`);
    yield* forEach([...failures], ([row, reason]) =>
      notices.error(placeOf(row), `${quoted(row.path.join('\\'))} was left out. ${reason}`),
    );
    for (const row of identities.doubled)
      notices.warning(placeOf(row), 'Clash: another row has the same ID, so neither keeps it. Each goes by its name.');
    if (names.standIns.length > 0)
      notices.warning(
        { file: rows[0]?.file ?? label },
        `Links lead to tags that are not in this file. ${counted(names.standIns.length, 'placeholder')} stand in for them.`,
      );
    for (const notice of list.notices.all) notices.keep(notice);

    const kept = yield* keptSlots(placement.slots, failed, names.used);
    const edits = yield* tagEdits(kept, placement, names.standIns);
    const all = notices.all;
    const mayRemove = options.removeMissing && !all.some(({ severity }) => severity === 'error');
    if (options.removeMissing && !mayRemove)
      notices.warning(
        { file: rows[0]?.file ?? label },
        'No tag is removed while rows are left out: it may be one of theirs.',
      );
    const removals = mayRemove ? missingTags(under, placement.slots) : [];
    requireTagCount(tree.size + edits.filter(({ before }) => !before).length - removals.length);
    const typeEdits = newTypes.map((after): Edit => ({ kind: 'type', after }));
    return {
      change: { label, edits: isStopped ? [] : [...typeEdits, ...edits, ...removals] },
      isStopped,
      notices: notices.all.sort(byPlace),
      repairs: [...(list.repairs ?? []), ...kept.flatMap(repairOf)].sort(byPlace),
      clashes: clashes.length,
    };
  }
}

function byPlace(a: Pick<Notice, 'file' | 'line'>, b: Pick<Notice, 'file' | 'line'>): number {
  return a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1;
}

/** Without the refused rows, and the parents that only they would have needed. */
function* keptSlots(slots: readonly Slot[], failed: ReadonlySet<Slot>, linked: ReadonlySet<Slot>): Task<Slot[]> {
  const needed = new Set<Slot | undefined>(linked);
  const kept: Slot[] = [];
  yield* forEach(slots.toReversed(), (slot) => {
    if (failed.has(slot) || !(slot.row || needed.has(slot))) return;
    kept.push(slot);
    needed.add(slot.parent);
  });
  return kept.reverse();
}

function* tagEdits(slots: readonly Slot[], { given }: Placement, standIns: readonly Tag[]): Task<Edit[]> {
  const members = new Map([...given.values()].flat().map((tag) => [tag.id, tag]));
  const edits: Edit[] = [];
  yield* forEach(slots, ({ node, tag }) => {
    members.delete(tag.id);
    if (!node) edits.push(tagEdit(undefined, tag));
    else edits.push(...makeChange('', [tagEdit(node.tag, tag)]).edits);
  });
  return edits.concat([...members.values(), ...standIns].map((tag) => tagEdit(undefined, tag)));
}

function missingTags(under: TagNode, slots: readonly Slot[]): Edit[] {
  const staying = new Set(slots.map(({ node }) => node));
  // A skipped tag has not moved, so it still needs the ancestors that it has.
  for (const { node, tag } of slots)
    if (node?.tag.parent === tag.parent)
      for (let above = node.parent; above && !staying.has(above); above = above.parent) staying.add(above);
  return under.descendants().flatMap((node) => (staying.has(node) ? [] : [tagEdit(node.tag, undefined)]));
}

function repairOf({ repair, fullName, node, tag }: Slot): Repair[] {
  if (!repair || node?.tag.name === tag.name) return [];
  const { original, reason, at } = repair;
  return [{ file: at?.file ?? '', line: at?.line, original, repaired: fullName, reason }];
}
