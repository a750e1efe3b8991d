import { deepEqual, getOrAdd } from '../collections';
import { paramFields } from '../compare/record-differences';
import { MAX_SHORT_NAME } from '../model/names';
import { ROOT_ID, type Tag } from '../model/records';
import { forEach, type Task } from '../task';
import { fold, freeName, quoted } from '../text';
import { soleChanger, type Side } from './conflicts';
import { mergeTag, threeOf, type Merging, type Three } from './fields';

const MAX_STAKES_SHOWN = 20;

const other = (side: Side): Side => (side === 'ours' ? 'theirs' : 'ours');
const placeOf = ({ parent, name }: Tag): string => `${parent}\n${fold(name)}`;

/** What a user set. VTScada's own marks on a tag are no edit. */
export const substanceOf = ({ name, parent, type, disabled, params }: Tag): unknown => ({
  name,
  parent,
  type,
  disabled,
  params,
});

/** Merges three sets of tags into one tree, in which every tag has a parent, none is its own ancestor and no new names clash. */
export class TagMerge {
  readonly #merged = new Map<string, Tag>();
  /** The tags that have been put elsewhere once. A second time they go to the top level, so that the repairs end. */
  readonly #displaced = new Set<string>();
  readonly #stakes = new Map<Side, Map<string, string[]>>();
  readonly #keptBranches = new Map<string, boolean>();

  constructor(
    private readonly merging: Merging,
    private readonly tags: Three<ReadonlyMap<string, Tag>>,
    private readonly addedTwice: (ours: Tag, theirs: Tag) => Tag,
  ) {}

  *run(): Task<Tag[]> {
    const { tags } = this;
    const contested: [string, Side][] = [];
    yield* forEach([...new Set([...tags.ours.keys(), ...tags.theirs.keys()])], (id) => {
      const { base, ours, theirs } = threeOf(tags, (side) => side.get(id));
      const sole = soleChanger(base, ours, theirs);
      const tag = sole
        ? { ours, theirs }[sole]
        : ours && theirs
          ? base
            ? mergeTag(this.merging, { base, ours, theirs })
            : this.addedTwice(ours, theirs)
          : undefined;
      const survivor = ours ?? theirs;
      if (tag) this.#merged.set(id, tag);
      else if (!sole && base && survivor && !deepEqual(substanceOf(base), substanceOf(survivor)))
        contested.push([id, ours ? 'ours' : 'theirs']);
    });
    for (const [id, keeper] of contested) this.#settleDeletion(id, keeper);
    while ((yield* this.#mendOrphans()) || (yield* this.#mendLoops()));
    yield* this.#mendNames();
    return [...this.#merged.values()];
  }

  #nameOf(id: string): string {
    const { ours, theirs, base } = this.merging.names;
    return ours.nameOf(id) ?? theirs.nameOf(id) ?? base.nameOf(id) ?? 'The top level';
  }

  /** The outermost tag of the deleted branch that this one is in. */
  #topOf(id: string, keeper: Side): string {
    const parent = this.tags.base.get(id)?.parent ?? ROOT_ID;
    return parent === ROOT_ID || this.tags[other(keeper)].has(parent) ? id : this.#topOf(parent, keeper);
  }

  /** All that one side did in the branches that the other deleted, in words, by the top of each. */
  #stakesOf(keeper: Side): Map<string, string[]> {
    const { base } = this.tags;
    const [kept, names] = [this.tags[keeper], this.merging.names];
    const isDeleted = (id: string): boolean => base.has(id) && !this.tags[other(keeper)].has(id);
    const oldAncestor = (id: string): string =>
      id === ROOT_ID || base.has(id) ? id : oldAncestor(kept.get(id)?.parent ?? ROOT_ID);
    const stakes = new Map<string, string[]>();
    for (const tag of kept.values()) {
      const old = base.get(tag.id);
      const within = isDeleted(tag.id) ? tag.id : oldAncestor(tag.parent);
      if (!isDeleted(within) || (old && deepEqual(substanceOf(old), substanceOf(tag)))) continue;
      const fields = old ? paramFields([], old.params, tag.params, { before: names.base, after: names[keeper] }) : [];
      const details = fields.map(({ label, after }) => `${label}: ${after ?? '(not set)'}`).join('; ');
      const verb = !old ? 'Added' : placeOf(old) === placeOf(tag) ? 'Edited' : 'Moved or renamed';
      getOrAdd(stakes, this.#topOf(within, keeper), () => []).push(
        `${verb} ${names[keeper].nameOf(tag.id)}${details && ` (${details})`}`,
      );
    }
    return stakes;
  }

  /** One conflict stands for a whole deleted branch. Gives whether the branch is kept. */
  #settleDeletion(id: string, keeper: Side): boolean {
    const { base } = this.tags;
    const deleter = this.tags[other(keeper)];
    const topOf = (start: string): string => this.#topOf(start, keeper);
    const top = topOf(id);
    return getOrAdd(this.#keptBranches, `${keeper}:${top}`, () => {
      const stakes = getOrAdd(this.#stakes, keeper, () => this.#stakesOf(keeper)).get(top) ?? [];
      const what =
        stakes.slice(0, MAX_STAKES_SHOWN).join('\n') +
        (stakes.length > MAX_STAKES_SHOWN ? `\nAnd ${stakes.length - MAX_STAKES_SHOWN} more` : '');
      const words = {
        ours: 'Deleted, with all beneath it',
        theirs: 'Deleted, with all beneath it',
        [keeper]: `Kept, with this work:\n${what}`,
      };
      const isKept =
        keeper ===
        this.merging.decisions.decide({
          id: `deleted:${keeper}:${top}`,
          kind: 'deleted',
          tag: top,
          name: this.#nameOf(top),
          field: 'The tag',
          base: 'Present',
          ...words,
        });
      if (isKept)
        for (const tag of this.tags[keeper].values())
          if (base.has(tag.id) && !deleter.has(tag.id) && topOf(tag.id) === top) this.#merged.set(tag.id, tag);
      return isKept;
    });
  }

  #displace(tag: Tag, side: Side): void {
    const parent = this.#displaced.has(tag.id) ? ROOT_ID : (this.tags[side].get(tag.id)?.parent ?? ROOT_ID);
    this.#displaced.add(tag.id);
    this.#merged.set(tag.id, { ...tag, parent });
  }

  *#mendOrphans(): Task<boolean> {
    const isOrphan = ({ parent }: Tag): boolean => parent !== ROOT_ID && !this.#merged.has(parent);
    const orphans: Tag[] = [];
    yield* forEach([...this.#merged.values()], (tag) => isOrphan(tag) && orphans.push(tag));
    for (const tag of orphans) {
      const keeper = this.tags.ours.has(tag.parent) ? 'ours' : 'theirs';
      const wasDeleted = this.tags.base.has(tag.parent) && !this.tags[other(keeper)].has(tag.parent);
      if (wasDeleted && isOrphan(tag)) this.#settleDeletion(tag.parent, keeper);
      if (!isOrphan(tag)) continue;
      // A tag that both sides have, or that a choice has kept, must not go down with a branch that it was moved into.
      if (this.tags.base.has(tag.id) || this.tags[other(keeper)].has(tag.id)) this.#displace(tag, other(keeper));
      else this.#merged.delete(tag.id);
    }
    return orphans.length > 0;
  }

  *#mendLoops(): Task<boolean> {
    const walks = new Map<string, number>();
    const loops: Tag[][] = [];
    yield* forEach([...this.#merged.values()], (start, walk) => {
      const path: Tag[] = [];
      let tag: Tag | undefined = start;
      for (; tag && !walks.has(tag.id); tag = this.#merged.get(tag.parent)) {
        walks.set(tag.id, walk);
        path.push(tag);
      }
      if (tag && walks.get(tag.id) === walk) loops.push(path.slice(path.indexOf(tag)));
    });
    for (const loop of loops) {
      const movedBy = (side: Side): Tag[] =>
        loop.filter(({ id, parent }) => this.tags[other(side)].get(id)?.parent !== parent);
      const words = (side: Side): string =>
        movedBy(side)
          .map(({ name, parent }) => `${quoted(name)} is beneath ${quoted(this.#merged.get(parent)?.name ?? '')}`)
          .join('\n');
      const [first = ''] = loop.map(({ id }) => id).sort();
      const side = this.merging.decisions.decide({
        id: `loop:${first}`,
        kind: 'loop',
        tag: first,
        name: this.#nameOf(first),
        field: 'Moves that make a loop',
        base: 'Apart',
        ours: words('ours'),
        theirs: words('theirs'),
      });
      const undone = movedBy(other(side));
      for (const tag of undone.length > 0 ? undone : loop) this.#displace(tag, side);
    }
    return loops.length > 0;
  }

  *#mendNames(): Task<void> {
    const places = new Map<string, Tag>();
    const clashes: [Tag, Tag][] = [];
    yield* forEach([...this.#merged.values()], (tag) => {
      const first = getOrAdd(places, placeOf(tag), () => tag);
      if (first !== tag) clashes.push([first, tag]);
    });
    for (const pair of clashes) {
      const isPlacedBy =
        (side: Side) =>
        (tag: Tag): boolean =>
          placeOf(this.tags[side].get(tag.id) ?? { ...tag, parent: '\n' }) === placeOf(tag);
      // A source may itself repeat a name, and that is no doing of the merge.
      if (pair.every(isPlacedBy('ours')) || pair.every(isPlacedBy('theirs'))) continue;
      const [ours, theirs] = isPlacedBy('ours')(pair[1]) ? [pair[1], pair[0]] : pair;
      const spare = freeName(ours.name, (name) => places.has(placeOf({ ...ours, name })), MAX_SHORT_NAME);
      const words = (tag: Tag): string =>
        `${this.tags.base.has(tag.id) ? `The former ${quoted(this.merging.names.base.nameOf(tag.id) ?? '')}` : 'The new tag'} keeps the name. The other becomes ${quoted(spare)}.`;
      const id = `name:${ours.id}:${theirs.id}`;
      const isAnswered = this.merging.decisions.chosen(`twice:${ours.id}`) === 'both';
      const side = isAnswered
        ? 'ours'
        : this.merging.decisions.decide({
            id,
            kind: 'name',
            tag: ours.id,
            name: this.#nameOf(ours.id),
            field: 'Two tags with one name',
            base: '',
            ours: words(ours),
            theirs: words(theirs),
          });
      const renamed = { ...(side === 'ours' ? theirs : ours), name: spare };
      this.#merged.set(renamed.id, renamed);
      places.set(placeOf(renamed), renamed);
    }
  }
}
