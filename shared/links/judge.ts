import { getOrAdd } from '../collections';
import { tagEdit, type Edit } from '../model/change';

import type { TagNode } from '../model/tag-node';
import { cellLabel, cellName, cellsOf } from './cells';
import { linksOf, type Link } from './links';
import { isSameBinding, repaired, withRewrites, type Rewrite } from './repair';
import { describeBinding, type Binding, type Resolver } from './resolver';
import type { Tag } from '../model/records';
import { plainText } from '../model/values';

/** One line of a preview. */
export interface Finding {
  /** The ID and full name of the tag that it is about. */
  readonly id: string;
  readonly tag: string;
  readonly field: string;
  readonly message: string;
}

/** A link as it was, and for a copy the IDs that take the place of the originals'. */
export interface Expectation {
  readonly link: Link;
  readonly meant: string;
  readonly copyIds?: ReadonlyMap<string, string>;
}

export function expectation(link: Link, copyIds?: ReadonlyMap<string, string>): Expectation {
  return { link, meant: describeBinding(link.binding), copyIds };
}

/** Compares links with what they meant before, while the change is being tried. */
export class Judge {
  readonly repairs: Finding[] = [];
  readonly breaks: Finding[] = [];
  readonly shifts: Finding[] = [];
  readonly rewrites = new Map<TagNode, Rewrite[]>();
  readonly #links = new Map<TagNode, Map<string, Link>>();

  constructor(
    private readonly resolver: Resolver,
    /** By the ID of the tag that has the property. */
    private readonly renamedProperties: ReadonlyMap<string, { from: string; to: string } | undefined>,
  ) {}

  /** Looks at what the change itself wrote into a tag, which has no earlier meaning to compare with. */
  considerNew(owner: TagNode, before: Tag | undefined): void {
    const earlier = new Map((before ? cellsOf(before) : []).map((cell) => [cellName(cell), plainText(cell.value)]));
    for (const { place, via, binding, expression, mention } of linksOf(this.resolver, owner)) {
      if (binding || via === 'nearest' || earlier.get(cellName(place)) === (expression ?? '')) continue;
      this.breaks.push({
        id: owner.id,
        tag: owner.fullName,
        field: cellLabel(owner.tag, place),
        message: `${mention?.text ?? 'The link'} names nothing from there.`,
      });
    }
  }

  consider({ link, meant, copyIds }: Expectation): void {
    const successor = (node: TagNode): TagNode | undefined => this.resolver.byId(copyIds?.get(node.id) ?? node.id);
    const owner = successor(link.owner);
    const now = owner && this.#linkNow(owner, link);
    // Where the change itself rewrote the field, it says what is meant.
    if (!owner || !now) return;
    const target = link.binding?.node && successor(link.binding.node);
    const renaming = target && this.renamedProperties.get(target.id);
    const property = renaming && renaming.from === link.binding?.property ? renaming.to : link.binding?.property;
    const wanted: Binding | undefined = link.binding?.node ? target && { node: target, property } : link.binding;
    const isGone = !!link.binding && !wanted;
    if (link.via === 'reference' ? now.binding || !link.binding : !isGone && isSameBinding(now.binding, wanted)) return;

    const { mention } = link;
    const subject = mention?.text ?? (link.via === 'nearest' ? 'The nearest match' : 'The link');
    const finding = (message: string): Finding => ({
      id: owner.id,
      tag: owner.fullName,
      field: cellLabel(owner.tag, link.place),
      message,
    });
    const repair = mention && wanted && repaired(this.resolver, owner, mention, wanted, successor);
    if (mention && repair !== undefined) {
      getOrAdd(this.rewrites, owner, () => []).push({ link, text: repair });
      this.repairs.push(finding(`${subject} becomes ${repair}`));
      // A copy's own name for its original is no capture, only a link that has to turn inwards.
      if (now.binding && now.binding.node !== link.binding?.node)
        this.shifts.push(
          finding(
            `${describeBinding(now.binding)} would capture ${subject}, so it is rewritten to keep ${describeBinding(wanted)}.`,
          ),
        );
    } else if (now.binding)
      this.shifts.push(finding(`${subject} was ${meant}, and will be ${describeBinding(now.binding)}.`));
    else this.breaks.push(finding(`${subject} was ${meant}, and will lead nowhere.`));
  }

  edits(): Edit[] {
    return [...this.rewrites].map(([{ tag }, rewrites]) => tagEdit(tag, withRewrites(tag, rewrites)));
  }

  #linkNow(owner: TagNode, link: Link): Link | undefined {
    const keyOf = ({ place, via, mention }: Link): string => `${cellName(place)}:${via}:${mention?.from}`;
    const now = getOrAdd(
      this.#links,
      owner,
      () => new Map(linksOf(this.resolver, owner).map((each) => [keyOf(each), each])),
    ).get(keyOf(link));
    return now?.expression === link.expression ? now : undefined;
  }
}
