import { ROOT_ID, type Tag } from '../model/records';
import type { TagTree } from '../model/tag-tree';

/** The tags as they would be, or were: a tree with some records replaced. It costs only what differs. */
export class Snapshot {
  constructor(
    private readonly tree: TagTree,
    /** Undefined for a tag that is absent. */
    readonly replaced = new Map<string, Tag | undefined>(),
  ) {}

  tag(id: string): Tag | undefined {
    return this.replaced.has(id) ? this.replaced.get(id) : this.tree.get(id)?.tag;
  }

  /** From the top level down to the tag. */
  path(id: string): Tag[] {
    const path = new Set<Tag>();
    for (let tag = this.tag(id); tag && !path.has(tag); tag = tag.parent === ROOT_ID ? undefined : this.tag(tag.parent))
      path.add(tag);
    return [...path].reverse();
  }

  nameOf(id: string): string | undefined {
    const path = this.path(id);
    return path.length > 0 ? path.map(({ name }) => name).join('\\') : undefined;
  }
}
