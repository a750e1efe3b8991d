import { FileCog, Plus, Trash2 } from 'lucide-react';
import { Editing } from '../controls/Editing';
import { useState, type ReactNode } from 'react';
import { setFileText } from '../../shared/edits/files';
import { isSettingsFile } from '../../shared/formats/application-files';
import { parseSettings, sectionHeader } from '../../shared/formats/settings';
import { withoutLine } from '../../shared/formats/settings-edits';
import type { TextFile } from '../../shared/model/records';
import { compareFolded } from '../../shared/text';
import { SearchBox } from '../controls/SearchBox';
import { useSession, useStudio } from '../state/context';
import { commitDrafts } from '../state/drafts';
import { useObserved } from '../state/observable';
import { AddFileDialog, AddPropertyDialog } from './SettingsDialogs';
import { SettingsGrid } from './SettingsGrid';

export function SettingsView(): ReactNode {
  const session = useSession();
  const { dialogs } = useStudio();
  const { layout } = session;
  useObserved(session);
  useObserved(layout);
  const files = [...session.project.files.values()]
    .filter(({ id }) => isSettingsFile(id))
    .sort((a, b) => compareFolded(a.id, b.id));
  const file = files.find(({ id }) => id === layout.file) ?? files[0];
  const addFile = (): void =>
    void dialogs.ask<string>((close) => <AddFileDialog close={close} />).then((id) => id && layout.show({ file: id }));

  return (
    <div className="settings">
      <nav className="pane settings-files" aria-label="Settings files" data-pane>
        {files.map(({ id }) => (
          <button
            key={id}
            type="button"
            className="file"
            aria-current={id === file?.id || undefined}
            onClick={() => layout.show({ file: id, line: undefined })}
          >
            <FileCog aria-hidden />
            <span>{id.split('/').at(-1)}</span>
            {id.includes('/') && <span className="badge">workstation</span>}
          </button>
        ))}
        <Editing>
          <button type="button" className="button" onClick={addFile}>
            <Plus aria-hidden />
            Add file
          </button>
        </Editing>
      </nav>
      {file ? (
        <FileEditor key={`${file.id} ${layout.line}`} file={file} />
      ) : (
        <p className="empty">This project has no settings files. Choose “Add file”, or open an application folder.</p>
      )}
    </div>
  );
}

function FileEditor({ file }: { file: TextFile }): ReactNode {
  const session = useSession();
  const { dialogs } = useStudio();
  const [search, setSearch] = useState('');
  const [selectedLine, setSelectedLine] = useState<number>();
  const [shownLine, setShownLine] = useState(session.layout.line);
  const { properties, damaged } = parseSettings(file.text);
  const selected = properties.find(({ line }) => line === selectedLine);
  const canRemove = selected !== undefined || damaged.some(({ line }) => line === selectedLine);
  const latest = (): TextFile => {
    commitDrafts();
    return session.project.files.get(file.id) ?? file;
  };

  const add = async (): Promise<void> => {
    const section = selected?.section ? sectionHeader(selected.section) : '[System]';
    const line = await dialogs.ask<number>((close) => (
      <AddPropertyDialog file={latest()} initialSection={section} close={close} />
    ));
    if (line === undefined) return;
    setSearch('');
    setShownLine(line);
  };
  const remove = (line: number): void =>
    session.commit(
      setFileText(latest(), withoutLine(latest().text, line), `Remove ${selected?.name ?? `line ${line}`}`),
    );

  return (
    <section className="pane" aria-label={file.id} data-pane>
      <div className="toolbar">
        <SearchBox label="Search properties" value={search} onChange={setSearch} />
        <Editing>
          <button type="button" className="button" onClick={() => void add()}>
            <Plus aria-hidden />
            Add property
          </button>
          <button
            type="button"
            className="button"
            disabled={!canRemove}
            onClick={() => selectedLine && remove(selectedLine)}
          >
            <Trash2 aria-hidden />
            Remove property
          </button>
        </Editing>
        <span className="secondary apart-left">
          <Editing>Double-click a cell or press Enter to edit · </Editing>
          {file.encoding.toUpperCase()}
        </span>
      </div>
      <div className="settings-grid">
        <SettingsGrid file={file} search={search} shownLine={shownLine} onSelect={setSelectedLine} />
      </div>
    </section>
  );
}
