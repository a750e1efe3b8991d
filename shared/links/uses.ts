import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { rowsOf } from '../model/values';
import { queryTests } from '../sql/view-columns';
import { autoLinksTo, propertyKeys } from '../tag-types';
import { compareNatural } from '../text';
import { cellName } from './cells';
import { linksOf, type Link } from './links';
import { Resolver } from './resolver';
import { getOrAdd } from '../collections';

/** Which of these tags each of a view's saved queries matches. */
export function queryLinks(project: Project, view: TagNode, among: readonly TagNode[]): Link[] {
  return queryTests(project, view.tag.params).flatMap((test, row) =>
    among
      .filter(test)
      .map((node): Link => ({ owner: view, place: { key: 'Queries', row }, via: 'query', binding: { node } })),
  );
}

/** The tags whose expressions or empty fields could reach any of these, found without a scan of the project. */
export function tagsReaching(project: Project, targets: readonly TagNode[]): TagNode[] {
  const { links } = project;
  const { linksSiblings } = new Resolver(project);
  const found: TagNode[][] = [];
  // Siblings share a branch, which is then searched once and not once for each.
  const branches = new Map<TagNode, Set<string | undefined>>();
  for (const target of targets) {
    const parent = target.parent ?? target;
    found.push(
      links.naming(parent, target.tag.name),
      ...propertyKeys(target.tag).map((key) => links.naming(target, key)),
    );
    const kinds = getOrAdd(branches, linksSiblings ? parent : target, () => new Set([undefined]));
    for (const kind of autoLinksTo(target.tag)) kinds.add(kind);
  }
  for (const [branch, kinds] of branches) for (const kind of kinds) found.push(links.unnamedWithin(branch, kind));
  return found.flat();
}

/** What a tag uses. An empty field that finds nothing, and the tag's own properties, are no links. */
export function usesOf(project: Project, node: TagNode): Link[] {
  const stated = linksOf(new Resolver(project), node).filter(({ binding, via }) =>
    binding ? binding.node && !(binding.node === node && binding.property) : via !== 'nearest',
  );
  return rowsOf(node.tag.params.Queries).length > 0
    ? stated.concat(queryLinks(project, node, project.tree.root.descendants()))
    : stated;
}

/** Each field that uses a tag, once, in the order of the users' names. */
export function usedBy(project: Project, target: TagNode): Link[] {
  const resolver = new Resolver(project);
  const owners = new Set([...project.links.holding(target.id), ...tagsReaching(project, [target])]);
  const links = [...owners].flatMap((owner) => {
    const reaching = linksOf(resolver, owner).filter(
      ({ binding, mention }) =>
        (binding?.node === target || mention?.namedTag?.node === target) && !(owner === target && binding?.property),
    );
    return reaching.length > 1 ? [...new Map(reaching.map((link) => [cellName(link.place), link])).values()] : reaching;
  });
  const queries = [...project.tree.views].flatMap((view) => queryLinks(project, view, [target]));
  const nameOf = ({ owner }: Link): string => owner.columns.fullName[owner.slot] ?? '';
  return links.concat(queries).sort((a, b) => compareNatural(nameOf(a), nameOf(b)));
}
