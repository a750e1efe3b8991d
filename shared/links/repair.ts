import { parse } from '../expression/parse';
import type { Span } from '../expression/syntax';
import type { TagNode } from '../model/tag-node';
import { fold } from '../text';
import type { Link, Mention } from './links';
import type { Binding, Resolver } from './resolver';
import { getOrAdd } from '../collections';
import type { Tag } from '../model/records';
import { cellName, withCell } from './cells';

export interface Replacement extends Span {
  readonly text: string;
}

/** Replacements must not overlap. `offset` is where `text` stands in what their spans count from. */
export function replaced(text: string, replacements: readonly Replacement[], offset = 0): string {
  return replacements
    .toSorted((a, b) => b.from - a.from)
    .reduce((result, { from, to, text }) => result.slice(0, from - offset) + text + result.slice(to - offset), text);
}

export function isSameBinding(a: Binding | undefined, b: Binding | undefined): boolean {
  return a?.node === b?.node && a?.property === b?.property && a?.settings === b?.settings;
}

/** What this text would stand for at a tag, if it is exactly one reference. */
export function bindingOfText(resolver: Resolver, at: TagNode, text: string): Binding | undefined {
  const { syntax, references } = parse(text);
  return syntax && references[0] === syntax ? resolver.locate(syntax, at) : undefined;
}

/** Relative ways to name a tag, the shortest first, so that it suits every copy of the branch. */
export function relativeForms(node: TagNode, owner: TagNode): string[] {
  const names = node.path.map((step) => step.tag.name);
  const byPosition =
    owner !== node && owner.isWithin(node)
      ? [
          `[${Array<string>(owner.depth - node.depth)
            .fill('..')
            .join('\\')}]`,
        ]
      : [];
  return [
    ...byPosition,
    ...(owner === node ? ['Self'] : []),
    ...names.map((_, index) => `[${names.slice(-1 - index).join('\\')}]`),
  ];
}

/** The mention with its tag written in the first of these forms that gives the wanted binding. */
export function rewritten(
  resolver: Resolver,
  owner: TagNode,
  mention: Mention,
  forms: readonly string[],
  wanted: Binding,
): string | undefined {
  const { namedTag, text, from } = mention;
  const candidates = namedTag ? forms.map((form) => replaced(text, [{ ...namedTag, text: form }], from)) : [];
  return candidates.find((candidate) => isSameBinding(bindingOfText(resolver, owner, candidate), wanted));
}

/**
 * The least change to a reference that makes it mean what is wanted: the new names in place of the old,
 * the same names in one pair of brackets, or else the tag's absolute name. `successor` gives the tag that
 * now takes another's part.
 */
export function repaired(
  resolver: Resolver,
  owner: TagNode,
  mention: Mention,
  wanted: Binding,
  successor: (node: TagNode) => TagNode | undefined,
): string | undefined {
  const { tagNames, lastName, lead, namedTag } = mention;
  const names = tagNames.map(({ token, node }) => ({ token, name: successor(node)?.tag.name ?? token.text }));
  const property = wanted.property !== undefined && lastName ? [{ token: lastName, name: wanted.property }] : [];
  const renames = (all: typeof names): Replacement[] =>
    all.flatMap(({ token, name }) => (fold(name) === fold(token.text) ? [] : [{ ...token, text: name }]));
  const renamed = replaced(mention.text, renames([...names, ...property]), mention.from);
  if (isSameBinding(bindingOfText(resolver, owner, renamed), wanted)) return renamed;
  const tag = namedTag && successor(namedTag.node);
  if (!tag) return undefined;
  const bracketed = `[${[...lead, ...names.map(({ name }) => name)].join('\\')}]`;
  // A reference by kind is meant to follow its surroundings, so it is never tied to one tag.
  const isByKind = lead.some((step) => step.startsWith('*'));
  return rewritten(resolver, owner, mention, isByKind ? [bracketed] : [bracketed, `[<${tag.fullName}>]`], wanted);
}

/** A mention's new text. */
export interface Rewrite {
  readonly link: Link;
  readonly text: string;
}

/** The tag with these mentions replaced, and every other character of its expressions as it was. */
export function withRewrites(tag: Tag, rewrites: readonly Rewrite[]): Tag {
  const cells = new Map<string, { link: Link; parts: Replacement[] }>();
  for (const { link, text } of rewrites) {
    if (link.mention)
      getOrAdd(cells, cellName(link.place), () => ({ link, parts: [] })).parts.push({ ...link.mention, text });
  }
  return [...cells.values()].reduce(
    (result, { link, parts }) => withCell(result, link.place, { expr: replaced(link.expression ?? '', parts) }),
    tag,
  );
}
