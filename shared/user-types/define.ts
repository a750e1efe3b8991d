import { withEntry } from '../collections';
import { Refusal } from '../errors';
import { headOf } from '../expression/syntax';
import { parse } from '../expression/parse';

import { linksOf } from '../links/links';
import { relativeForms, rewritten, withRewrites, type Rewrite } from '../links/repair';
import { Resolver } from '../links/resolver';
import { makeChange, tagEdit, type Change, type Edit } from '../model/change';
import type { Project } from '../model/project';
import { ROOT_ID, TYPE_ROOT, newTagId, type Tag, type UserType } from '../model/records';
import { relinked } from '../model/relink';
import { TYPE_NAMES } from '../model/reserved-words';
import type { TagNode } from '../model/tag-node';
import { TAG_TYPES } from '../tag-types';
import { context } from '../tag-types/context';
import { counted, fold, quoted } from '../text';
import { instancesOf, memberKeys } from './members';

export const MAX_TYPE_NAME = 31;

export function typeNameError(project: Project, name: string): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(name))
    return 'A type name is one word of letters, digits and _, and does not begin with a digit.';
  if (name.length > MAX_TYPE_NAME)
    return `A type name has at most ${MAX_TYPE_NAME} characters; this one has ${name.length}.`;
  const key = fold(name);
  const others = [...TAG_TYPES.map((type) => type.name), ...project.userTypes.keys()];
  if (TYPE_NAMES.has(key) || project.tree.types.count(name) > 0 || others.some((other) => fold(other) === key))
    return `There is already a type named ${quoted(name)}.`;
  const namesake = project.tree.root.descendants().find((node) => node.key === key);
  return namesake && `The tag ${quoted(namesake.fullName)} has this name, and a tag cannot share its name with a type.`;
}

/** An absolute reference within the branch would tie every instance to this one, so it is made relative. */
function withInnerLinksRelative(resolver: Resolver, owner: TagNode, top: TagNode): Tag {
  const rewrites: Rewrite[] = [];
  for (const link of linksOf(resolver, owner)) {
    const { mention, binding } = link;
    const target = mention?.namedTag?.node;
    if (!mention || !binding || !target?.isWithin(top)) continue;
    const [head] = parse(mention.text).references.map(headOf);
    // A path that names the instance, or anything above it, ties it just as an absolute one does.
    if (
      !(head?.kind === 'path' && head.absolute) &&
      mention.tagNames.every(({ node }) => node !== top && node.isWithin(top))
    )
      continue;
    const forms = relativeForms(target, owner).slice(0, target.depth - top.depth + Number(owner.isWithin(target)));
    const text = rewritten(resolver, owner, mention, forms, binding);
    if (text === undefined)
      throw new Refusal(
        `${quoted(owner.fullName)}: ${mention.text} cannot be written without the name of ${quoted(top.tag.name)}, so other instances could not use it.`,
      );
    rewrites.push({ link, text });
  }
  return withRewrites(owner.tag, rewrites);
}

/** The type that this branch would define, and the edits that make the branch its first instance. */
export function capture(
  project: Project,
  top: TagNode,
  name: string,
  idFor: (node: TagNode) => string = newTagId,
): { type: UserType; edits: Edit[] } {
  const resolver = new Resolver(project);
  const tags = new Map<string, Tag>();
  const edits: Edit[] = [];
  for (const node of top.subtree()) {
    const { member, parent, type } = node.tag;
    // What an enclosing type has put inside this branch stays that type's.
    if (node !== top && (!tags.has(parent) || (member && !tags.has(member.of) && project.tree.get(member.of))))
      continue;
    if (node !== top && type === name)
      throw new Refusal(`${quoted(node.fullName)} is itself a ${name}, and a type cannot contain itself.`);
    const tag = withInnerLinksRelative(resolver, node, top);
    const after =
      node === top
        ? { ...tag, type: name }
        : {
            ...tag,
            member: member && tags.has(member.of) ? member : { of: top.id, key: idFor(node).replace('tw:', 'm:') },
          };
    tags.set(node.id, after);
    edits.push(tagEdit(node.tag, after));
  }
  const keys = memberKeys([...tags.values()], top.id);
  const members = [...tags.values()]
    .map((tag) => relinked(tag, keys))
    .map((member): Tag =>
      member.id === TYPE_ROOT
        ? { ...member, parent: ROOT_ID, name, disabled: undefined, params: withEntry(member.params, 'Area', undefined) }
        : member,
    );
  return { type: { id: name, members }, edits };
}

export function createType(project: Project, top: TagNode, name: string): Change {
  if (top.tag.type !== context.name || top.tag.member)
    throw new Refusal('A type is made from a Context that is not itself part of a type.');
  const error = typeNameError(project, name);
  if (error) throw new Refusal(error);
  const { type, edits } = capture(project, top, name);
  return makeChange(`Create the type ${name} from ${quoted(top.fullName)}`, [{ kind: 'type', after: type }, ...edits]);
}

export function removeType(project: Project, type: UserType): Change {
  const instances = instancesOf(project, type.id).length;
  if (instances > 0) throw new Refusal(`${type.id} still has ${counted(instances, 'instance')}.`);
  const user = [...project.userTypes.values()].find(
    (other) => other !== type && other.members.some((member) => member.type === type.id),
  );
  if (user) throw new Refusal(`The type ${user.id} contains a ${type.id}.`);
  return makeChange(`Remove the type ${type.id}`, [{ kind: 'type', before: type }]);
}
