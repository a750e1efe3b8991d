import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { Refusal } from '../../shared/errors';
import { PROJECT_EXTENSION } from '../../shared/formats/project-file';
import type { Source } from '../../shared/formats/source';
import type { Backup } from '../../shared/host';
import { fileNameStart } from '../disk/paths';
import { readBytes } from '../disk/read-source';
import { planWrite, writeFiles } from '../disk/write-files';

const KEPT_LATEST = 10;
const KEPT_DAYS = 30;
const FILE_NAME = /^(.*) (\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d)Z\.tagwright$/;

/** Project files in a folder of the app's own, which outlast damage to the store. */
export class Backups {
  constructor(
    private readonly folder: string,
    private readonly now: () => Date = () => new Date(),
  ) {}

  /** Newest first. */
  readonly listBackups = async (): Promise<Backup[]> => {
    const files = await readdir(this.folder).catch(() => []);
    return files
      .flatMap((file) => {
        const [, project, day, ...clock] = FILE_NAME.exec(file) ?? [];
        return project === undefined ? [] : [{ file, project, time: Date.parse(`${day}T${clock.join(':')}Z`) }];
      })
      .sort((a, b) => b.time - a.time);
  };

  /** Of each project it keeps the latest few, and the last of each recent day on which it was edited. */
  readonly keepBackup = async (name: string, bytes: Uint8Array): Promise<void> => {
    const project = fileNameStart(name);
    const file = `${project} ${this.now()
      .toISOString()
      .replace(/:|\.\d+/g, '')}${PROJECT_EXTENSION}`;
    await writeFiles([await planWrite(path.join(this.folder, file), bytes)], { backups: false });
    const days = new Set<string>();
    for (const [index, backup] of (await this.listBackups()).filter((it) => it.project === project).entries()) {
      const day = new Date(backup.time).toDateString();
      const isDaysLast = !days.has(day) && days.add(day).size <= KEPT_DAYS;
      // The new backup is made. An old one that another program holds open goes next time.
      if (index >= KEPT_LATEST && !isDaysLast) await rm(path.join(this.folder, backup.file)).catch(() => undefined);
    }
  };

  readonly openBackup = async (file: string): Promise<Source> => {
    if (!(await this.listBackups()).some((backup) => backup.file === file))
      throw new Refusal(`${file} is not a backup.`);
    return { kind: 'file', name: file, bytes: await readBytes(path.join(this.folder, file)) };
  };
}
