import { getOrAdd } from '../collections';
import { requireTagCount } from '../limits';
import { MAX_FULL_NAME, MAX_SHORT_NAME, fullNameError, nameErrorAnywhere } from '../model/names';
import type { Project } from '../model/project';
import { PLACEHOLDER_TYPE, TYPE_ROOT, isPlaceholder, type Tag, type UserType } from '../model/records';
import { relinked } from '../model/relink';
import type { TagNode } from '../model/tag-node';
import { plainText } from '../model/values';
import { typeOf } from '../tag-types';
import { context } from '../tag-types/context';
import { io } from '../tag-types/io';
import { forEach, sorted, type Task } from '../task';
import { compareCodeUnits, fold, freeName, quoted } from '../text';
import type { Identities } from './identities';
import type { IncomingList, IncomingTag } from './incoming';
import { ORIGINAL_NAME, hashOf, repairedName } from './name-repair';
import { inFixedOrder, rowsWithin, type Branch } from './outline';

export const CLASH_RULES = ['update', 'skip', 'rename', 'stop'] as const;
export type ClashRule = (typeof CLASH_RULES)[number];

/** Where one row, or one parent that rows imply, ends up. */
export interface Slot {
  readonly parent?: Slot;
  readonly fullName: string;
  readonly row?: IncomingTag;
  /** The tag as the project has it now. */
  readonly node?: TagNode;
  /** With its identity and place. Its cells are filled in later. */
  tag: Tag;
  readonly isSkipped?: boolean;
  /** Its name is repeated, so which tag it is was a matter of order. */
  readonly isGuess?: boolean;
  readonly repair?: { readonly original: string; readonly reason: string; readonly at?: IncomingTag };
}

/** A row on its way to a slot. */
interface Claim {
  readonly branch: Branch;
  readonly row: IncomingTag | undefined;
  readonly wanted: string;
  /** The tag that it is, in the project or among the members of a new instance. */
  match?: Tag;
  name?: string;
  reason?: string;
  isGuess?: boolean;
}

export interface PlacementRules {
  readonly under: TagNode;
  readonly onClash: ClashRule;
  readonly types: ReadonlyMap<string, UserType>;
  leavesAsItIs(row: IncomingTag, tag: Tag): boolean;
}

const MAX_REPEATS_TRIED = 200;

/** Decides which tag each row is, and what it is called. It goes from the top down, a family at a time. */
export class Placement {
  /** Parents first. */
  readonly slots: Slot[] = [];
  /** The rows that name a tag which the project has. */
  readonly clashes: { row: IncomingTag; node: TagNode }[] = [];
  /** The members of new instances, by parent. */
  readonly given = new Map<string, Tag[]>();
  readonly #newIds = new Set<string>();
  readonly #matchedIds = new Set<string>();
  /** The tags that an ID takes to another name or parent. */
  readonly #leaving = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly list: IncomingList,
    private readonly identities: Identities,
    private readonly rules: PlacementRules,
    /** Why a row is left out. It gains the rows that cannot be placed. */
    private readonly failures: Map<IncomingTag, string>,
  ) {}

  *place(outline: Branch): Task<void> {
    const { under, onClash } = this.rules;
    yield* forEach(onClash === 'rename' ? [] : [...this.identities.matched], ([row, node]) => {
      this.#matchedIds.add(node.id);
      const moves = under.childName(row.path.join('\\')) !== node.fullName;
      if (moves && onClash === 'update' && !this.failures.has(row)) this.#leaving.add(node.id);
    });
    const families: [Slot, Branch][] = [[{ fullName: under.fullName, node: under, tag: under.tag }, outline]];
    for (const [parent, branch] of families) {
      const claims = yield* this.#claims(parent, branch);
      const parents = new Set<Branch>();
      yield* forEach(claims, (claim) => {
        const slot = this.#slot(parent, claim);
        if (slot) this.slots.push(slot);
        if (!claim.branch.children || parents.has(claim.branch)) return;
        parents.add(claim.branch);
        if (slot) families.push([slot, claim.branch]);
        else this.#leaveOutBeneath(claim);
      });
      requireTagCount(this.#newIds.size);
    }
  }

  freshId(fullName: string): string {
    const { tree, links, originals } = this.project;
    for (let attempt = ''; ; attempt += '+') {
      const id = `tw:${hashOf(fold(fullName) + attempt)}`;
      // A deleted tag's ID would take over the links that were meant for that tag.
      const wasUsed = tree.get(id) || originals.has(id) || [...links.holding(id)].length > 0;
      if (wasUsed || this.#newIds.has(id) || this.identities.fresh.has(id)) continue;
      this.#newIds.add(id);
      return id;
    }
  }

  *#claims(parent: Slot, { children = new Map<string, Branch>() }: Branch): Task<Claim[]> {
    const { tree } = this.project;
    const { onClash } = this.rules;
    const present = parent.node?.children.map(({ tag }) => tag) ?? this.given.get(parent.tag.id) ?? [];
    const byName = new Map<string, Tag[]>();
    const byOriginal = new Map<string, Tag[]>();
    const taken = new Set<string>();
    yield* forEach(present, (tag) => {
      if (!this.#leaving.has(tag.id)) taken.add(fold(tag.name));
      if (this.#matchedIds.has(tag.id)) return;
      const original = plainText(tag.params[ORIGINAL_NAME]);
      getOrAdd(byName, fold(tag.name), () => []).push(tag);
      if (original !== '') getOrAdd(byOriginal, fold(original), () => []).push(tag);
    });

    const claims: Claim[] = [];
    yield* forEach(yield* sorted([...children], ([a], [b]) => compareCodeUnits(a, b)), ([, branch]) => {
      const rows = inFixedOrder(branch.rows.filter((row) => !this.identities.refused.has(row)));
      if (rows.length === 0 && !branch.children) return;
      for (const row of rows.length > 0 ? rows : [undefined]) {
        const node = row && onClash !== 'rename' ? this.identities.matched.get(row) : undefined;
        const claim: Claim = { branch, row, wanted: row?.path.at(-1) ?? branch.name, match: node?.tag };
        const stays =
          node && (!this.#leaving.has(node.id) || (node.parent === parent.node && node.tag.name === claim.wanted));
        if (stays) taken.add(fold((claim.name = node.tag.name)));
        claims.push(claim);
      }
    });

    // A repaired name never takes over a tag that happens to have it, only one that the same name led to before.
    const joined = new Set<Tag>();
    const mayJoin = ({ row, match }: Claim): boolean =>
      !match && !(onClash === 'rename' && parent.node && row && !row.isFolder);
    const namesakesOf = ({ wanted }: Claim): Tag[] => [byName, byOriginal].flatMap((it) => it.get(fold(wanted)) ?? []);
    // Among rows of one name, one that would change nothing in a tag is that tag. The fuller rows choose first.
    const repeats =
      present.length === 0 || !parent.node
        ? []
        : claims.filter(
            (it) =>
              mayJoin(it) &&
              (it.branch.rows.length > 1
                ? namesakesOf(it).length > 0
                : byOriginal.has(fold(it.wanted)) && namesakesOf(it).length > 1),
          );
    const fullness = ({ row }: Claim): number => row?.text().replace(/\s/g, '').length ?? 0;
    yield* forEach(
      repeats.sort((a, b) => fullness(b) - fullness(a)),
      (claim) => {
        const { row } = claim;
        const free = namesakesOf(claim).filter((tag) => !joined.has(tag));
        const match = row && free.slice(0, MAX_REPEATS_TRIED).find((tag) => this.rules.leavesAsItIs(row, tag));
        if (match) joined.add(Object.assign(claim, { match, name: match.name }).match);
        else claim.isGuess = true;
      },
    );
    for (const candidates of [byName, byOriginal]) {
      yield* forEach(candidates.size > 0 ? claims : [], (claim) => {
        const match = mayJoin(claim) ? candidates.get(fold(claim.wanted))?.find((tag) => !joined.has(tag)) : undefined;
        if (match) joined.add(Object.assign(claim, { match, name: match.name }).match);
      });
    }
    // A parent that no row gives may be a tag that another row holds by its ID.
    for (const claim of claims) {
      const [namesake] = (!claim.row && !claim.match && parent.node?.childrenNamed(claim.wanted)) || [];
      if (namesake && !this.#leaving.has(namesake.id))
        Object.assign(claim, { match: namesake.tag, name: namesake.tag.name });
    }

    // Names that need no repair go first, so that a repair cannot take one of them.
    const errorOf = (name: string): string | undefined => nameErrorAnywhere(tree, name);
    yield* forEach(claims, (claim) => {
      if (claim.name !== undefined) return;
      const key = fold(claim.wanted);
      const repeat = byName.has(key) ? 'The project has a tag of this name.' : 'Another tag here has this name.';
      if (!this.list.isVerbatim || onClash === 'rename')
        claim.reason = errorOf(claim.wanted) ?? (taken.has(key) ? repeat : undefined);
      if (claim.reason === undefined) taken.add(fold((claim.name = claim.wanted)));
    });
    const lastCopy = new Map<string, number>();
    yield* forEach(claims, (claim) => {
      if (claim.name !== undefined) return;
      const stem = repairedName(claim.wanted, errorOf);
      const copy = (lastCopy.get(fold(stem)) ?? 0) + 1;
      lastCopy.set(fold(stem), copy);
      claim.name = freeName(stem, (name) => taken.has(fold(name)), MAX_SHORT_NAME, Math.max(2, copy));
      taken.add(fold(claim.name));
    });
    return claims;
  }

  #slot(parent: Slot, { branch, row, wanted, match, name = wanted, reason, isGuess }: Claim): Slot | undefined {
    const { tree } = this.project;
    const node = match && tree.get(match.id);
    const fullName = parent.fullName === '' ? name : `${parent.fullName}\\${name}`;
    if (row && node && !row.isFolder) this.clashes.push({ row, node });
    const isSkipped = node && !row?.isFolder && this.rules.onClash !== 'update';
    const error = isSkipped ? undefined : this.#placeError(row, match, parent, name, fullName);
    if (error) for (const each of row ? [row] : rowsWithin(branch)) this.#fail(each, error);
    const hasFailed = error !== undefined || (row && this.failures.has(row));
    if (node && (isSkipped || hasFailed))
      return { parent, fullName: node.fullName, row, node, tag: node.tag, isSkipped: true };
    if (hasFailed || (!row && !match && branch.rows.length > 0)) return undefined;

    const repair = reason === undefined ? undefined : { original: wanted, reason, at: row ?? rowsWithin(branch)[0] };
    const base = match ?? this.#newTag(row, fullName);
    // Where two parents share a name, a tag whose own name is unchanged stays with the one it has.
    const keepsPlace = node && !this.#leaving.has(node.id) && !node.path.some(({ id }) => this.#leaving.has(id));
    const tag: Tag = {
      ...base,
      parent: keepsPlace ? base.parent : parent.tag.id,
      name,
      type: (isPlaceholder(base) && !row?.isFolder && row?.type) || base.type,
      params: repair ? { ...base.params, [ORIGINAL_NAME]: wanted } : base.params,
    };
    return { parent, fullName, row, node, tag, repair, isGuess: isGuess && !!node };
  }

  #placeError(
    row: IncomingTag | undefined,
    match: Tag | undefined,
    parent: Slot,
    name: string,
    fullName: string,
  ): string | undefined {
    const isMoved = !!match && this.#leaving.has(match.id);
    if ((!match || isMoved) && fullName.length > MAX_FULL_NAME && !this.list.isVerbatim) return fullNameError(fullName);
    if (!match || !row) return undefined;
    if (isMoved && match.member && match.parent !== parent.tag.id)
      return `${quoted(name)} cannot be moved: its place comes from a user-defined type.`;
    const isRetyped = row.type !== undefined && row.type !== match.type && !row.isFolder;
    return isRetyped && !isPlaceholder(match) && row.type !== PLACEHOLDER_TYPE
      ? `${quoted(fullName)} is of the type ${typeOf(match.type).label}, and an import cannot make it ${typeOf(row.type).label}.`
      : undefined;
  }

  #newTag(row: IncomingTag | undefined, fullName: string): Tag {
    const id = row?.id !== undefined && this.identities.fresh.has(row.id) ? row.id : this.freshId(fullName);
    const type = row ? (row.type ?? io.name) : this.list.isVerbatim ? PLACEHOLDER_TYPE : context.name;
    const pattern = this.rules.types.get(type)?.members;
    if (!pattern) return { id, parent: '', name: '', type, params: {}, override: row?.override };
    const ids = new Map(
      pattern.map(({ id: key }) => [key, key === TYPE_ROOT ? id : this.freshId(`${fullName}\\${key}`)]),
    );
    const [instance, ...members] = pattern.map((member) => relinked(member, ids));
    for (const member of members) getOrAdd(this.given, member.parent, () => []).push(member);
    return instance as Tag;
  }

  #fail(row: IncomingTag, reason: string): void {
    if (!this.failures.has(row)) this.failures.set(row, reason);
  }

  #leaveOutBeneath({ branch, wanted }: Claim): void {
    for (const row of rowsWithin({ ...branch, rows: [] }))
      this.#fail(row, `Its parent ${quoted(wanted)} was left out.`);
  }
}
