import { InputError } from '../errors';
import { MAX_NESTING, requireTagCount } from '../limits';
import { ROOT_ID, placeholderTag, type Tag } from '../model/records';
import { forEach, type Task } from '../task';
import { quoted } from '../text';
import type { Notices } from './notices';

const VISITING = -1;

/** Makes sure that every tag is reachable from the top, whatever a damaged file says. IDs must be unique. */
export function* repairHierarchy(file: string, tags: readonly Tag[], notices: Notices): Task<Tag[]> {
  requireTagCount(tags.length, file);
  const byId = new Map<string, Tag>();
  yield* forEach(tags, (tag) => byId.set(tag.id, tag));
  return yield* repairById(file, byId, notices);
}

/** The same, for a reader that has the tags by ID already. It changes the map. */
export function* repairById(file: string, byId: Map<string, Tag>, notices: Notices): Task<Tag[]> {
  /** Only of tags that have children, or had to be climbed from. */
  const depths = new Map([[ROOT_ID, 0]]);
  let missing = 0;

  const tooDeep = (): InputError => new InputError(file, `Tags nest deeper than the limit of ${MAX_NESTING}.`);
  const depthOf = (tag: Tag, climbed: number): number => {
    if (climbed > MAX_NESTING) throw tooDeep();
    let above = depths.get(tag.parent);
    if (above === undefined && tag.parent !== tag.id) {
      let parent = byId.get(tag.parent);
      if (!parent) {
        byId.set(tag.parent, (parent = placeholderTag(tag.parent, ROOT_ID, `Missing parent ${++missing}`)));
        notices.error(
          { file, tag: tag.id },
          `The parent of ${quoted(tag.name)} is not in the file. The placeholder ${quoted(parent.name)} stands in for it.`,
        );
      }
      depths.set(tag.id, VISITING);
      above = depthOf(parent, climbed + 1);
    } else if (above === undefined || above === VISITING) {
      notices.error(
        { file, tag: tag.id, text: `Parent ID: ${tag.parent}` },
        `${quoted(tag.name)} is its own ancestor, so it was put at the top level.`,
      );
      byId.set(tag.id, { ...tag, parent: ROOT_ID });
      above = 0;
    }
    if (above >= MAX_NESTING) throw tooDeep();
    depths.set(tag.id, above + 1);
    return above + 1;
  };

  yield* forEach([...byId.values()], (tag) => {
    if ((depths.get(tag.parent) ?? MAX_NESTING) >= MAX_NESTING && !depths.has(tag.id)) depthOf(tag, 0);
  });
  return [...byId.values()];
}
