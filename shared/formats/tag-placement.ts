import { getOrAdd } from '../collections';
import { InputError } from '../errors';
import { MAX_NESTING } from '../limits';
import { ROOT_ID, placeholderTag, type Tag } from '../model/records';
import { forEach, type Task } from '../task';
import { fold, freeName, quoted } from '../text';
import type { Notices, Place } from './notices';

/** A tag from a .tag file, before it has a parent. */
export interface LooseTag {
  readonly tag: Tag;
  readonly place: Place;
}

const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('\\')));
export const lastPart = (path: string): string => path.slice(path.lastIndexOf('\\') + 1);

function depthOf(path: string): number {
  let depth = Number(path !== '');
  for (let at = path.indexOf('\\'); at >= 0; at = path.indexOf('\\', at + 1)) depth++;
  return depth;
}

/**
 * Gives each tag its parent. The ID chain decides. AuditName names the ancestors that the folder
 * lacks, and decides only where the chain leads nowhere. Any disagreement is reported.
 */
export function* placeTags(loose: readonly LooseTag[], notices: Notices): Task<Tag[]> {
  const realIds = new Set(loose.map(({ tag }) => tag.id));
  const placed = new Map<string, Tag>();
  const fullNames = new Map([[ROOT_ID, '']]);
  const idsByName = new Map([['', ROOT_ID]]);

  const add = (tag: Tag): string => {
    const fullName = tag.parent === ROOT_ID ? tag.name : `${fullNames.get(tag.parent)}\\${tag.name}`;
    placed.set(tag.id, tag);
    fullNames.set(tag.id, fullName);
    getOrAdd(idsByName, fold(fullName), () => tag.id);
    return fullName;
  };

  /** The tag with this ID or else this full name, made as a placeholder if there is neither. */
  const ancestor = (id: string | undefined, fullName: string): string => {
    const known = id !== undefined && fullNames.has(id) ? id : idsByName.get(fold(fullName));
    if (known !== undefined) return known;
    const parent = ancestor(id && parentOf(id), parentOf(fullName));
    const newId = freeName(id ?? `name:${fullName}`, (taken) => realIds.has(taken) || placed.has(taken));
    add(placeholderTag(newId, parent, lastPart(fullName)));
    return newId;
  };

  const parentFor = ({ id, auditName }: Tag): string => {
    const chain = parentOf(id);
    const chained = placed.get(chain);
    if (chained) return chained.id;
    const path = parentOf(auditName ?? id);
    return ancestor(depthOf(path) === depthOf(chain) ? chain : undefined, path);
  };

  // Shallow tags first, so that a parent is in place before its children look for it.
  const levels: LooseTag[][] = [];
  yield* forEach(loose, (entry) => {
    const { id, auditName = id } = entry.tag;
    if (Math.max(depthOf(id), depthOf(auditName)) > MAX_NESTING) {
      throw new InputError(entry.place.file, `Tags nest deeper than the limit of ${MAX_NESTING}.`, entry.place.line);
    }
    const depth = realIds.has(parentOf(id)) ? depthOf(id) : depthOf(auditName);
    (levels[depth] ??= []).push(entry);
  });

  const started = new Set<string>();
  const looseById = new Map(loose.map((entry) => [entry.tag.id, entry]));
  const placeOne = ({ tag, place }: LooseTag): void => {
    if (started.has(tag.id)) return;
    started.add(tag.id);
    const chainParent = looseById.get(parentOf(tag.id));
    if (chainParent) placeOne(chainParent);
    const fullName = add({ ...tag, parent: parentFor(tag) });
    const warn = (message: string): void => notices.warning({ ...place, text: undefined, tag: tag.id }, message);
    if (idsByName.get(fold(fullName)) !== tag.id) warn(`Another tag is also named ${quoted(fullName)}. Both are kept.`);
    if (tag.auditName !== undefined && fold(tag.auditName) !== fold(fullName)) {
      warn(
        `Its ID and short name make this tag ${quoted(fullName)}, but VTScada recorded it as ${quoted(tag.auditName)}. It or an ancestor was renamed or moved: check where it belongs.`,
      );
    } else if (parentOf(tag.id) !== ROOT_ID && placed.get(tag.id)?.parent !== parentOf(tag.id)) {
      warn(
        `The ID of ${quoted(fullName)} names a parent that is not here, so the tag was placed by its recorded name.`,
      );
    }
  };
  yield* forEach(levels.flat(), placeOne);
  return [...placed.values()];
}
