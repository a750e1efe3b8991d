import { CircleAlert, CircleCheck, Download, House, LoaderCircle, Redo2, Save, Undo2, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { COMMANDS, type CommandId } from '../../shared/commands';
import type { View } from '../state/layout';
import { userName } from '../state/user';
import { counted, grouped } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { useCommands, useSession, useStudio } from '../state/context';
import { useObserved, usePicked } from '../state/observable';
import { MenuBar } from './MenuBar';

const VIEW_COMMANDS: Record<View, CommandId> = {
  tags: 'showTags',
  grid: 'showGrid',
  application: 'showApplication',
  settings: 'showSettings',
  rehearsal: 'showRehearsal',
  audit: 'showAudit',
};

function Toggle({ id, isOn, children }: { id: CommandId; isOn: boolean; children: ReactNode }): ReactNode {
  const commands = useCommands();
  return (
    <button type="button" className="tab" aria-pressed={isOn} onClick={() => commands.run(id)}>
      {children}
    </button>
  );
}

export function TopBar(): ReactNode {
  const { host } = useStudio();
  const session = useSession();
  const view = usePicked(session.layout, (layout) => layout.view);
  useObserved(session);
  return (
    <header className="top-bar">
      <CommandButton id="closeProject" icon={House} iconOnly />
      {!host.isDesktop && <MenuBar />}
      <nav aria-label="Views">
        {Object.entries(VIEW_COMMANDS).map(([name, id]) => (
          <Toggle key={id} id={id} isOn={view === name}>
            {COMMANDS[id].label}
          </Toggle>
        ))}
      </nav>
      <h1 title={session.name}>{session.name}</h1>
      {session.layout.isAuditing && (
        <span className="audit-badge" title="Leave it from the File menu">
          Audit mode: read-only
        </span>
      )}
      <SaveState />
      <CommandButton id="undo" icon={Undo2} iconOnly />
      <CommandButton id="redo" icon={Redo2} iconOnly />
      <CommandButton id="importFile" icon={Upload} />
      <CommandButton id="saveFile" icon={Save} />
      <CommandButton id="export" icon={Download} />
    </header>
  );
}

function SaveState(): ReactNode {
  const { writer } = useSession();
  useObserved(writer);
  const [Icon, text] = writer.isSaved
    ? [CircleCheck, 'Saved']
    : writer.failure
      ? [CircleAlert, 'Not saved']
      : [LoaderCircle, 'Saving…'];
  return (
    <span
      className="save-state"
      role="status"
      aria-label="Save state"
      data-state={text}
      title="Each edit is stored on this computer as you make it"
    >
      <Icon aria-hidden />
      {text}
    </span>
  );
}

export function SaveFailure(): ReactNode {
  const { writer } = useSession();
  const failure = usePicked(writer, (writer) => writer.failure);
  return (
    failure && (
      <div className="banner">
        <Note kind="error">
          Your latest edits are not stored: {failure} They are still in this window. Save a project file to keep them.
        </Note>
        <CommandButton id="saveFile" primary />
        <button type="button" className="button" onClick={() => void writer.flush()}>
          Try again
        </button>
      </div>
    )
  );
}

function ProblemCount(): ReactNode {
  const { checks } = useSession();
  useObserved(checks);
  const { isCurrent, openCount } = checks;
  return <span aria-busy={!isCurrent}>Problems ({isCurrent || openCount > 0 ? grouped(openCount) : '…'})</span>;
}

export function StatusBar(): ReactNode {
  const { feedback, host } = useStudio();
  const session = useSession();
  const { tree, layout } = session;
  const hasUnfiledWork = usePicked(session.writer, (writer) => writer.hasUnfiledWork);
  const commands = useCommands();
  useObserved(session);
  const drawer = usePicked(layout, (layout) => layout.drawer);
  const status = usePicked(feedback, (feedback) => feedback.status);
  return (
    <footer className="status-bar">
      <Toggle id="showProblems" isOn={drawer === 'problems'}>
        <ProblemCount />
      </Toggle>
      <Toggle id="showHistory" isOn={drawer === 'history'}>
        History
      </Toggle>
      <span className="ellipsis" role="status" aria-label="Last action" title={status}>
        {status}
      </span>
      <span className="apart-left" />
      {hasUnfiledWork && !host.isDesktop && (
        <span
          className="unfiled"
          title="A browser can lose what it stores, as when its data is cleared. Save a project file."
        >
          Edits that no file holds
        </span>
      )}
      {!layout.isAuditing && (
        <button type="button" className="link" onClick={() => commands.run('userName')}>
          {userName() ? `Editing as ${userName()}` : 'Give your name for the log'}
        </button>
      )}
      <span>
        {counted(tree.size - tree.placeholderCount, 'tag')}
        {tree.placeholderCount > 0 && `, ${counted(tree.placeholderCount, 'placeholder')}`}
      </span>
    </footer>
  );
}
