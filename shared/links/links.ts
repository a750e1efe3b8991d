import { parse } from '../expression/parse';
import { headOf, type NameToken, type ReferenceSyntax, type Span } from '../expression/syntax';
import type { TagNode } from '../model/tag-node';
import { isExpression, isReference } from '../model/values';
import { autoLinksOf } from '../tag-types';
import { cellsOf, type CellPlace } from './cells';
import type { Binding, Resolver } from './resolver';

/** One reference in an expression, with what each part of it stood for. Offsets are the expression's. */
export interface Mention extends Span {
  readonly text: string;
  readonly tagNames: readonly { readonly token: NameToken; readonly node: TagNode }[];
  /** The steps before the first name: ".." and "*Driver". */
  readonly lead: readonly string[];
  readonly lastName: NameToken | undefined;
  /** The longest part that stood for a tag, if that tag was named and not only reached by position or kind. */
  readonly namedTag?: Span & { readonly node: TagNode };
}

export interface Link {
  readonly owner: TagNode;
  readonly place: CellPlace;
  /** "nearest" is a field left empty, which VTScada links to the nearest tag of the right kind. */
  readonly via: 'reference' | 'expression' | 'nearest' | 'query';
  /** Undefined where the link is broken. */
  readonly binding: Binding | undefined;
  /** The expression that holds the mention. */
  readonly expression?: string;
  readonly mention?: Mention;
}

function resolveMention(
  resolver: Resolver,
  owner: TagNode,
  expression: string,
  syntax: ReferenceSyntax,
): Pick<Link, 'binding' | 'mention'> {
  const tagNames: Mention['tagNames'][number][] = [];
  let lastTag: Mention['namedTag'];
  const binding = resolver.locate(syntax, owner, {
    onTagName: (token, node) => tagNames.push({ token, node }),
    onTag: ({ from, to }, node) => (lastTag = { from, to, node }),
  });
  const head = headOf(syntax);
  const lead =
    head.kind === 'path'
      ? [...Array<string>(head.ups).fill('..'), ...(head.ancestorKind === undefined ? [] : [`*${head.ancestorKind}`])]
      : [];
  const { from, to } = syntax;
  const namedTag = lastTag?.node === tagNames.at(-1)?.node ? lastTag : undefined;
  return {
    binding,
    mention: { from, to, text: expression.slice(from, to), tagNames, lead, lastName: syntax.names.at(-1), namedTag },
  };
}

/** Every link that a tag's parameters make, apart from an SQL View's queries. */
export function linksOf(resolver: Resolver, owner: TagNode): Link[] {
  const tagBinding = (node: TagNode | undefined): Binding | undefined => node && { node };
  const stated = cellsOf(owner.tag).flatMap(({ value, ...place }): Link[] => {
    if (isReference(value)) return [{ owner, place, via: 'reference', binding: tagBinding(resolver.byId(value.ref)) }];
    if (!isExpression(value)) return [];
    return parse(value.expr).references.map((syntax) => ({
      owner,
      place,
      via: 'expression',
      expression: value.expr,
      ...resolveMention(resolver, owner, value.expr, syntax),
    }));
  });
  const implied = autoLinksOf(owner.tag).map(({ key, of }): Link => ({
    owner,
    place: { key },
    via: 'nearest',
    binding: tagBinding(resolver.nearest(owner.parent, of, owner)),
  }));
  return [...stated, ...implied];
}
