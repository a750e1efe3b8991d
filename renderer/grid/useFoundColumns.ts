import { useMemo, useState } from 'react';
import { draftingIn } from '../../shared/bulk/cell-edits';
import { columnsInUse, type GridColumn } from '../../shared/bulk/columns';
import type { TagNode } from '../../shared/model/tag-node';
import { context } from '../../shared/tag-types/context';
import { io } from '../../shared/tag-types/io';
import { finish } from '../../shared/task';
import { useSession } from '../state/context';
import type { HeldRows } from './held-rows';

/** Enough rows to show which types and properties a branch has. */
const BRANCH_SAMPLE = 2000;
/** What a filter's key can afford. Narrowing the filter brings the rare ones in. */
const FILTER_SAMPLE = 400;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Even steps could keep landing on the same tag of each station. Steps of the golden ratio fit no period. */
function sampleOf(nodes: HeldRows, size: number): readonly TagNode[] {
  if (nodes.length <= size) return nodes.slice(0);
  const at = (step: number): number => Math.floor(((step * GOLDEN_RATIO) % 1) * nodes.length);
  return Array.from({ length: size }, (_, step) => nodes.at(at(step)) as TagNode);
}

function commonestType(nodes: readonly TagNode[]): string {
  const counts = new Map<string, number>();
  for (const { tag } of nodes)
    if (tag.type !== context.name && tag.type !== '') counts.set(tag.type, (counts.get(tag.type) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? io.name;
}

/** The commonest type among the grid's rows, and a column for each of their properties. */
export function useFoundColumns(nodes: HeldRows): { type: string; properties: readonly GridColumn[] } {
  const { project, browsing } = useSession();
  const { scope } = browsing;
  const [seen, setSeen] = useState<{ scope?: TagNode; properties: readonly GridColumn[] }>({ properties: [] });
  const isNewBranch = seen.scope !== scope;
  const found = useMemo(() => {
    const sample = sampleOf(nodes, isNewBranch ? BRANCH_SAMPLE : FILTER_SAMPLE);
    const properties = finish(columnsInUse(draftingIn(project), sample)).filter(({ field }) => !field);
    return { type: commonestType(sample), properties };
  }, [project, nodes, isNewBranch]);

  // A column stays until the branch changes, because the grid draws every cell anew when one comes or goes.
  const unseen = found.properties.filter(({ id }) => !seen.properties.some((it) => it.id === id));
  if (isNewBranch) setSeen({ scope, properties: found.properties });
  else if (unseen.length > 0) setSeen({ scope, properties: [...seen.properties, ...unseen] });
  return { type: found.type, properties: seen.properties };
}
