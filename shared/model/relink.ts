import type { Tag } from './records';
import { isReference, mapScalars } from './values';

/**
 * A tag as it stands in a copy of its branch, with each ID that `ids` knows replaced. It loses what
 * belongs to the original alone: VTScada's stamps, and membership of an instance that is not copied.
 */
export function relinked(
  { id, parent, name, type, params, disabled, phrases, member }: Tag,
  ids: ReadonlyMap<string, string>,
): Tag {
  const instance = member && ids.get(member.of);
  return {
    id: ids.get(id) ?? id,
    parent: ids.get(parent) ?? parent,
    name,
    type,
    params: mapScalars(params, (value) => (isReference(value) ? { ref: ids.get(value.ref) ?? value.ref } : value)),
    disabled,
    phrases,
    member: member && instance !== undefined ? { of: instance, key: member.key } : undefined,
  };
}
