import { parse } from '../expression/parse';
import { headOf } from '../expression/syntax';
import type { Edit } from '../model/change';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { isExpression, mapScalars, scalarsOf, type Scalar } from '../model/values';
import type { Finding } from './judge';
import { bindingOfText, replaced } from './repair';
import { Resolver } from './resolver';

function absolutePaths(expression: string): { from: number; to: number; text: string }[] {
  const heads = parse(expression).references.map(headOf);
  return heads.flatMap((head) =>
    head.kind === 'path' && head.absolute ? [{ ...head, text: expression.slice(head.from, head.to) }] : [],
  );
}

/** A type's definition is not in the tree, but its absolute references must follow a rename as its instances' do. */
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

  /** Call it while the change is being tried. */
  edits(): Edit[] {
    const { project } = this;
    const resolver = new Resolver(project);
    const stale = new Map(
      [...this.#targets].filter(([text, target]) => bindingOfText(resolver, project.tree.root, text)?.node !== target),
    );
    if (stale.size === 0) return [];
    return [...project.userTypes.values()].map((before): Edit => {
      const members = before.members.map((member) => {
        const repair = (value: Scalar): Scalar => {
          if (!isExpression(value)) return value;
          const parts = absolutePaths(value.expr).flatMap((path) => {
            const target = stale.get(path.text);
            if (!target) return [];
            const text = `[<${target.fullName}>]`;
            this.findings.push({
              id: '',
              tag: `Type ${before.id}`,
              field: member.name,
              message: `${path.text} becomes ${text}`,
            });
            return [{ ...path, text }];
          });
          return { expr: replaced(value.expr, parts) };
        };
        return { ...member, params: mapScalars(member.params, repair) };
      });
      return { kind: 'type', before, after: { ...before, members } };
    });
  }
}
