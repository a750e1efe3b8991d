import { deepEqual } from '../collections';
import type { Project } from '../model/project';
import { TYPE_ROOT, type Tag, type UserType } from '../model/records';
import { relinked } from '../model/relink';
import type { TagNode } from '../model/tag-node';

// An instance is made of ordinary tags, so that filters, links and exports need know nothing of types.
// An override is not recorded: it is any difference between such a tag and its member in the type.

/**
 * The key in the instance's type of each tag that has one, by ID. `tags` are the instance's, parents
 * first. A member of a nested instance has that instance's key, a slash, and its own.
 */
export function memberKeys(tags: readonly Tag[], instanceId: string): Map<string, string> {
  const keys = new Map([[instanceId, TYPE_ROOT]]);
  for (const { id, member } of tags) {
    const outer = member && id !== instanceId ? keys.get(member.of) : undefined;
    if (member && outer !== undefined) keys.set(id, outer === TYPE_ROOT ? member.key : `${outer}/${member.key}`);
  }
  return keys;
}

export function inverted(map: ReadonlyMap<string, string>): Map<string, string> {
  return new Map([...map].map(([key, value]) => [value, key]));
}

export const tagsOf = (node: TagNode): Tag[] => node.subtree().map(({ tag }) => tag);

export function instancesOf(project: Project, typeName: string): TagNode[] {
  return project.tree.root.descendants().filter(({ tag }) => tag.type === typeName);
}

export interface Origin {
  readonly type: UserType;
  readonly instance: TagNode;
  /** The tag as the type gives it to this instance; undefined for one that was added to the instance. */
  readonly given: Tag | undefined;
}

/** Remembers each instance's keys, so make a new one after a change. */
export class Origins {
  readonly #byInstance = new Map<
    TagNode,
    { keys: Map<string, string>; ids: Map<string, string>; members: Map<string, Tag> }
  >();

  constructor(private readonly project: Project) {}

  /** Of several types that give a tag, the outermost has the last word. */
  of(node: TagNode): Origin | undefined {
    if (this.project.userTypes.size === 0) return undefined;
    const origins = node.path.flatMap((instance) => {
      const type = this.project.userTypes.get(instance.tag.type);
      return type ? [{ type, instance, given: this.#given(type, instance, node) }] : [];
    });
    return origins.find(({ given }) => given) ?? origins.at(-1);
  }

  #given(type: UserType, instance: TagNode, node: TagNode): Tag | undefined {
    if (node !== instance && !node.tag.member) return undefined;
    let known = this.#byInstance.get(instance);
    if (!known) {
      const keys = memberKeys(tagsOf(instance), instance.id);
      this.#byInstance.set(
        instance,
        (known = { keys, ids: inverted(keys), members: new Map(type.members.map((member) => [member.id, member])) }),
      );
    }
    const member = known.members.get(known.keys.get(node.id) ?? '');
    if (!member || node !== instance) return member && relinked(member, known.ids);
    // An instance's name, area and enabling are its own, and no override.
    const { name, disabled, params } = node.tag;
    const given = relinked(member, known.ids);
    return {
      ...given,
      name,
      disabled,
      params: params.Area === undefined ? given.params : { ...given.params, Area: params.Area },
    };
  }
}

export function hasOverrides(tag: Tag, given: Tag): boolean {
  return tag.name !== given.name || tag.disabled !== given.disabled || !deepEqual(tag.params, given.params);
}
