import { CopyPlus, Droplets, FilePlus2, FileUp, FolderOpen, Pencil, Trash2 } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import iconUrl from '../../resources/icon.svg';
import type { RecentSource } from '../../shared/host';
import { counted, quoted } from '../../shared/text';
import { CommandButton, IconButton } from '../controls/Buttons';
import { askForText, confirm } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { CheckBox } from '../controls/Choices';
import { useStudio } from '../state/context';
import { usePicked } from '../state/observable';
import type { StoredProject } from '../storage/database';
import { describeFailure } from '../storage/project-writer';
import { BackupList, WHEN } from './BackupList';
import { open, openSample, openStored } from './actions';

export function StartPage(): ReactNode {
  const studio = useStudio();
  const { host, feedback } = studio;
  const opensForAudit = usePicked(studio, (it) => it.opensForAudit);
  const [recent, setRecent] = useState<RecentSource[]>([]);
  useEffect(() => void host.recentSources?.().then(setRecent, feedback.report), [host, feedback]);

  return (
    <main className="start">
      <section className="start-actions" aria-label="Start">
        <h1>
          <img src={iconUrl} alt="" />
          Tagwright
        </h1>
        <p className="secondary">Configure VTScada applications offline. Nothing here connects to a plant.</p>
        <CommandButton id="openFolder" icon={FolderOpen} primary />
        <CommandButton id="openFile" icon={FileUp} />
        <CommandButton id="newProject" icon={FilePlus2} />
        <button type="button" className="button" onClick={() => feedback.attempt(() => openSample(studio))}>
          <Droplets aria-hidden />
          Open sample plant
        </button>
        <CheckBox
          label="Open in audit mode, read-only"
          checked={opensForAudit}
          onChange={(isOn) => studio.setOpensForAudit(isOn)}
        />
        <p className="drop-hint">
          Or drop an application folder, a project file, a tag list (CSV, XLSX, JSON), a Tags.ini or a settings file on
          this window.
        </p>
      </section>
      <section className="start-lists" aria-label="Stored projects">
        <h2>Stored projects</h2>
        <StoredProjects />
        {recent.length > 0 && <h2>Recent files</h2>}
        {recent.map(({ name, path }) => (
          <div key={path} className="stored">
            <button
              type="button"
              onClick={() => feedback.attempt(async () => open(studio, await host.openRecent?.(path)))}
            >
              <strong>{name}</strong>
              <span className="secondary">{path}</span>
            </button>
          </div>
        ))}
        <BackupList />
      </section>
    </main>
  );
}

function StoredProjects(): ReactNode {
  const studio = useStudio();
  const { library, feedback, dialogs } = studio;
  const [projects, setProjects] = useState<StoredProject[]>();
  const [failure, setFailure] = useState<string>();
  const refresh = useCallback(
    () => void library.list().then(setProjects, (error: unknown) => setFailure(describeFailure(error))),
    [library],
  );
  useEffect(() => {
    refresh();
    // Another window may have changed the list.
    window.addEventListener('focus', refresh);
    return () => window.removeEventListener('focus', refresh);
  }, [refresh]);

  const act = (action: () => Promise<unknown>): void => feedback.attempt(() => action().finally(refresh));
  const rename = (stored: StoredProject): Promise<unknown> =>
    askForText(dialogs, {
      title: 'Rename project',
      label: 'Project name',
      action: 'Rename',
      initial: stored.name,
      accept: (name) => library.rename(stored, name),
    });
  const remove = async (stored: StoredProject): Promise<void> => {
    const question = (
      <p>
        Delete {quoted(stored.name)} and its {counted(stored.tagCount, 'tag')} from this computer? This cannot be
        undone. Files that you saved or exported stay.
      </p>
    );
    if (await confirm(dialogs, 'Delete project', 'Delete', question)) await library.remove(stored);
  };

  if (failure)
    return (
      <Note kind="error">
        The store cannot be opened: {failure} You can still open a file, work on it and save it to a file.
      </Note>
    );
  if (projects?.length === 0)
    return (
      <p className="secondary">
        None yet. Whatever you open or create is kept here, edit by edit. Try the sample plant first.
      </p>
    );
  return (
    <ul>
      {projects?.map((stored) => (
        <li key={stored.id} className="stored">
          <button
            type="button"
            aria-label={`Open ${stored.name}`}
            onClick={() => act(() => openStored(studio, stored))}
          >
            <strong>{stored.name}</strong>
            <span className="secondary">
              {counted(stored.tagCount, 'tag')} · changed {WHEN.format(stored.modified)}
            </span>
          </button>
          <IconButton icon={Pencil} label={`Rename ${stored.name}`} onClick={() => act(() => rename(stored))} />
          <IconButton
            icon={CopyPlus}
            label={`Duplicate ${stored.name}`}
            onClick={() => act(() => library.duplicate(stored))}
          />
          <IconButton icon={Trash2} label={`Delete ${stored.name}`} onClick={() => act(() => remove(stored))} />
        </li>
      ))}
    </ul>
  );
}
