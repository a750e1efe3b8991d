import { parse } from '../expression/parse';
import { headOf } from '../expression/syntax';
import type { Edit } from '../model/change';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { isExpression, plainText, scalarsOf } from '../model/values';
import type { Finding } from './judge';
import { bindingOfText, replaced, withRewrites, type Rewrite } from './repair';
import { Resolver } from './resolver';
import { getOrAdd } from '../collections';
import type { Tag, UserType } from '../model/records';
import { instancesOf, memberKeys, tagsOf } from '../user-types/members';
import { cellLabel, cellName, cellsOf, withCell, type Cell } from './cells';

function absolutePaths(expression: string): { from: number; to: number; text: string }[] {
  const heads = parse(expression).references.map(headOf);
  return heads.flatMap((head) =>
    head.kind === 'path' && head.absolute ? [{ ...head, text: expression.slice(head.from, head.to) }] : [],
  );
}

/** A type's definition is not in the tree, but its references must follow a rename as its instances' do. */
export class TypeRepairs {
  readonly findings: Finding[] = [];
  readonly #targets = new Map<string, TagNode>();

  /** Make it before the change. */
  constructor(private readonly project: Project) {
    const resolver = new Resolver(project);
    const values = [...project.userTypes.values()].flatMap(({ members }) =>
      members.flatMap(({ params }) => scalarsOf(params)),
    );
    for (const { text } of values.filter(isExpression).flatMap(({ expr }) => absolutePaths(expr))) {
      const target = bindingOfText(resolver, project.tree.root, text)?.node;
      if (target) this.#targets.set(text, target);
    }
  }

  /** Call it while the change is being tried, with the repairs that the tags in the tree get. */
  edits(rewrites: ReadonlyMap<TagNode, readonly Rewrite[]>): Edit[] {
    const { project } = this;
    const resolver = new Resolver(project);
    const stale = new Map(
      [...this.#targets].filter(([text, target]) => bindingOfText(resolver, project.tree.root, text)?.node !== target),
    );
    const repairedTypes = new Set([...rewrites.keys()].flatMap((owner) => owner.path.map(({ tag }) => tag.type)));
    const affected = [...project.userTypes.values()].filter(({ id }) => stale.size > 0 || repairedTypes.has(id));
    return affected.map((before): Edit => {
      const agreed = repairedTypes.has(before.id) ? agreedRepairs(project, before, rewrites) : undefined;
      const members = before.members.map((member) =>
        cellsOf(member).reduce((result, cell) => {
          if (!isExpression(cell.value)) return result;
          const old = cell.value.expr;
          const expr = withAbsoluteRepaired(agreed?.(member, cell) ?? old, stale);
          if (expr === old) return result;
          this.findings.push({
            id: '',
            tag: `Type ${before.id}: ${member.name}`,
            field: cellLabel(member, cell),
            message: `${old} becomes ${expr}`,
          });
          return withCell(result, cell, { expr });
        }, member),
      );
      return { kind: 'type', before, after: { ...before, members } };
    });
  }
}

function withAbsoluteRepaired(expression: string, stale: ReadonlyMap<string, TagNode>): string {
  const parts = absolutePaths(expression).flatMap((path) => {
    const target = stale.get(path.text);
    return target ? [{ ...path, text: `[<${target.fullName}>]` }] : [];
  });
  return replaced(expression, parts);
}

/**
 * A relative reference that leaves the instance may mean another tag in each, so the type has no target
 * of its own to follow. It takes a repair where every instance that still has its text gets the same one.
 */
function agreedRepairs(
  project: Project,
  type: UserType,
  rewrites: ReadonlyMap<TagNode, readonly Rewrite[]>,
): (member: Tag, cell: Cell) => string | undefined {
  const versions = new Map<string, { before: Tag; after: Tag }[]>();
  for (const instance of instancesOf(project, type.id)) {
    for (const [id, key] of memberKeys(tagsOf(instance), instance.id)) {
      const node = project.tree.get(id);
      if (!node) continue;
      const outward = (rewrites.get(node) ?? []).filter(({ link }) => link.binding?.node?.isWithin(instance) === false);
      getOrAdd(versions, key, () => []).push({ before: node.tag, after: withRewrites(node.tag, outward) });
    }
  }
  return (member, cell) => {
    const textIn = (tag: Tag): string =>
      plainText(cellsOf(tag).find((other) => cellName(other) === cellName(cell))?.value);
    const following = (versions.get(member.id) ?? []).filter(({ before }) => textIn(before) === plainText(cell.value));
    const [text, other] = new Set(following.map(({ after }) => textIn(after)));
    return other === undefined ? text : undefined;
  };
}
