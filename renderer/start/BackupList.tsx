import { useEffect, useState, type ReactNode } from 'react';
import { groupBy } from '../../shared/collections';
import type { Backup } from '../../shared/host';
import { counted } from '../../shared/text';
import { useStudio } from '../state/context';
import { open } from './actions';

export const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A backup opens as a project of its own, so that restoring one overwrites nothing. */
export function BackupList(): ReactNode {
  const studio = useStudio();
  const { host, feedback } = studio;
  const [backups, setBackups] = useState<Backup[]>([]);
  useEffect(() => void host.listBackups?.().then(setBackups, feedback.report), [host, feedback]);
  return (
    <>
      {backups.length > 0 && <h2>Backups</h2>}
      {[...groupBy(backups, ({ project }) => project)].map(([project, own]) => (
        <details key={project}>
          <summary>
            {project}: {counted(own.length, 'backup')}
          </summary>
          {own.map(({ file, time }) => (
            <div key={file} className="stored">
              <button
                type="button"
                className="link"
                onClick={() => feedback.attempt(async () => open(studio, await host.openBackup?.(file)))}
              >
                Restore a copy from {WHEN.format(time)}
              </button>
            </div>
          ))}
        </details>
      ))}
    </>
  );
}
