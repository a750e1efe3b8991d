import { deepEqual } from '../collections';
import { Refusal } from '../errors';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { forEach, type Task } from '../task';
import { compareCodeUnits, quoted } from '../text';
import { TAGS_INI } from './application-files';
import { decodeText, encodeText } from './encoding';
import { writeProjectFile } from './project-file';
import { readTagsIni } from './tags-ini-reader';
import { writeTagsIni } from './tags-ini-writer';

export interface OutputFile {
  /** Relative to the target folder, with forward slashes. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

export function* projectFileBytes(project: Project): Task<Uint8Array> {
  return yield* writeProjectFile(project.records());
}

/** Writes Tags.ini and reads it back, so that a fault in either shows now and not on site. */
export function* tagsIniBytes(project: Project, scope?: ReadonlySet<TagNode>): Task<Uint8Array> {
  const bytes = yield* writeTagsIni(project, scope);
  const readBack = new Map<string, unknown>();
  yield* forEach((yield* readTagsIni({ id: TAGS_INI, ...decodeText(TAGS_INI, bytes) })).tag, (tag) =>
    readBack.set(tag.id, tag),
  );
  yield* forEach(scope ? [...scope] : project.tree.root.descendants(), (node) => {
    if (deepEqual(readBack.get(node.id), node.tag)) return;
    throw new Refusal(
      `${TAGS_INI} cannot hold ${quoted(node.fullName)} without a difference, so nothing was written. A project file can.`,
    );
  });
  return bytes;
}

/** The settings, phrase and source files as they stand. */
export function keptFiles({ files }: Project): OutputFile[] {
  return [...files.values()]
    .sort((a, b) => compareCodeUnits(a.id, b.id))
    .map((file) => ({ path: file.id, bytes: encodeText(file) }));
}

/** Those, and Tags.ini. */
export function* settingsFolderFiles(project: Project, scope?: ReadonlySet<TagNode>): Task<OutputFile[]> {
  return [...keptFiles(project), { path: TAGS_INI, bytes: yield* tagsIniBytes(project, scope) }];
}
