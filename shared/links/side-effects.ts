import { getOrAdd } from '../collections';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { counted, quoted } from '../text';
import type { Finding } from './judge';
import { queryLinks } from './uses';

/** What a change alters without any reference being involved: the tags in a view's queries, and inherited areas. */
export class SideEffects {
  readonly #relocated: TagNode[];
  readonly #areas: Map<TagNode, string>;
  readonly #inViews: Map<TagNode, Set<TagNode>>;

  /** Make it before the change. */
  constructor(
    private readonly project: Project,
    relocatedBranches: readonly TagNode[],
    removed: readonly TagNode[],
  ) {
    this.#relocated = relocatedBranches.flatMap((node) => node.subtree());
    this.#areas = new Map(relocatedBranches.map((node) => [node, node.area]));
    const leaving = new Set(removed);
    const views = [...project.tree.views].filter((view) => !leaving.has(view));
    this.#inViews = new Map(views.map((view) => [view, this.#queried(view, this.#relocated.concat(removed))]));
  }

  /** Call it while the change is being tried. */
  findings(added: readonly TagNode[]): Finding[] {
    const findings: Finding[] = [];
    const say = (node: TagNode, field: string, message: string): number =>
      findings.push({ id: node.id, tag: node.fullName, field, message });
    for (const [view, before] of this.#inViews) {
      const after = this.#queried(view, this.#relocated.concat(added));
      const changes = new Map<string, TagNode[]>();
      for (const node of after) if (!before.has(node)) getOrAdd(changes, 'Entering', () => []).push(node);
      for (const node of before) if (!after.has(node)) getOrAdd(changes, 'Leaving', () => []).push(node);
      for (const [direction, nodes] of changes) say(view, 'Saved queries', `${direction} the view: ${named(nodes)}.`);
    }
    const areaText = (area: string): string => (area === '' ? 'no area' : quoted(area));
    for (const [node, area] of this.#areas)
      if (node.area !== area)
        say(node, 'Area', `It inherited ${areaText(area)}, and will inherit ${areaText(node.area)}.`);
    return findings;
  }

  #queried(view: TagNode, among: readonly TagNode[]): Set<TagNode> {
    return new Set(queryLinks(this.project, view, among).flatMap(({ binding }) => binding?.node ?? []));
  }
}

const MAX_NAMED = 5;

function named(nodes: readonly TagNode[]): string {
  const more = nodes.length > MAX_NAMED ? ` and ${counted(nodes.length - MAX_NAMED, 'other')}` : '';
  return (
    nodes
      .slice(0, MAX_NAMED)
      .map((node) => node.fullName)
      .join(', ') + more
  );
}
