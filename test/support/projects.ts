import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { readSource } from '../../electron/disk/read-source';
import { samplePlant } from '../../resources/sample-plant';
import { writeProjectFile } from '../../shared/formats/project-file';
import { openSource } from '../../shared/formats/source';
import { additions } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import { noRecords, type RecordLists, type Tag } from '../../shared/model/records';
import type { Params } from '../../shared/model/values';
import { finish } from '../../shared/task';

export const SEEDED = { seed: 20261218, numRuns: 200 };

export function projectFrom(records: Partial<RecordLists>) {
  return finish(Project.from(additions('Test', { ...noRecords(), ...records })));
}

/** Keys are full names, parents first, and serve as IDs. A tag is a Context unless it has a `type`. */
export function projectOf(tags: Record<string, Params>) {
  const tag = Object.entries(tags).map(([id, { type = 'ContextTag', ...params }]): Tag => {
    const names = id.split('\\');
    return { id, name: names.pop()!, parent: names.join('\\'), type: type as string, params };
  });
  return projectFrom({ tag });
}

export const sampleProject = () => projectFrom(samplePlant());
export const at = (project: Project, fullName: string) => project.tree.named(fullName)[0]!;
export const namesOf = (project: Project) => project.tree.root.descendants().map((node) => node.fullName);
export const fileText = (project: Project) => new TextDecoder().decode(finish(writeProjectFile(project.records())));
export const openPath = async (location: string) => finish(openSource(await readSource(location)));

export function openFile(name: string, content: string | Uint8Array) {
  return finish(openSource({ kind: 'file', name, bytes: Buffer.from(content) }));
}

export function openFolder(files: Record<string, string | Uint8Array>) {
  const sources = Object.entries(files).map(([path, content]) => ({ path, bytes: Buffer.from(content) }));
  return finish(openSource({ kind: 'folder', name: 'App', files: sources }));
}

export function scratchFolder() {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'tagwright-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
