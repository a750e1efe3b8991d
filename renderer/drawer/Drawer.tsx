import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismissNotices } from '../../shared/edits/files';
import { place } from '../../shared/errors';
import { isSettingsFile } from '../../shared/formats/application-files';
import { problemsOf } from '../../shared/formats/problems';
import type { Notice } from '../../shared/model/records';
import { grouped } from '../../shared/text';
import { IconButton } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';

const MAX_PROBLEMS_SHOWN = 200;

export function Drawer({ showing }: { showing: 'problems' | 'history' }): ReactNode {
  const session = useSession();
  useObserved(session);
  const title = showing === 'problems' ? 'Problems' : 'History';
  return (
    <section className="pane drawer" aria-label={title} data-pane>
      <header className="pane-head">
        <h2>{title}</h2>
        <IconButton icon={X} label={`Close ${title}`} onClick={() => session.layout.show({ drawer: undefined })} />
      </header>
      <div className="drawer-body" tabIndex={0} role="group" aria-label={`${title} list`}>
        {showing === 'problems' ? <Problems /> : <History />}
      </div>
    </section>
  );
}

function Problems(): ReactNode {
  const problems = problemsOf(useSession().project);
  if (problems.length === 0)
    return (
      <p className="empty">
        Nothing was wrong in the files that this project came from. A tag's own warnings show under its editor.
      </p>
    );
  return (
    <>
      <ul>
        {problems.slice(0, MAX_PROBLEMS_SHOWN).map((problem) => (
          <Problem key={problem.id} problem={problem} />
        ))}
      </ul>
      {problems.length > MAX_PROBLEMS_SHOWN && (
        <p className="help padded">
          And {grouped(problems.length - MAX_PROBLEMS_SHOWN)} more. All are kept in the project file.
        </p>
      )}
    </>
  );
}

function Problem({ problem }: { problem: Notice }): ReactNode {
  const session = useSession();
  const { project, layout, browsing } = session;
  const { file, line, severity, message, text, tag } = problem;
  const showTag = (id: string): void => {
    layout.show({ view: 'tags' });
    browsing.reveal([id]);
  };
  return (
    <li className="problem">
      <div>
        <Note kind={severity}>
          <strong>{place(file, line)}</strong>: {message}
        </Note>
        {text !== undefined && <code>{text.slice(0, 2000)}</code>}
      </div>
      {tag !== undefined && project.tree.get(tag) && (
        <button type="button" className="link" onClick={() => showTag(tag)}>
          Show tag
        </button>
      )}
      {project.files.has(file) && isSettingsFile(file) && (
        <button type="button" className="link" onClick={() => layout.show({ view: 'settings', file })}>
          Show file
        </button>
      )}
      {project.notices.get(problem.id) === problem && (
        <button type="button" className="link" onClick={() => session.commit(dismissNotices([problem]))}>
          Dismiss
        </button>
      )}
    </li>
  );
}

function History(): ReactNode {
  const session = useSession();
  const { feedback } = useStudio();
  const { done, undone } = session.history;
  if (done.length + undone.length === 0)
    return <p className="empty">Your edits will be listed here. Choose one to go back to it.</p>;
  const labels = ['As opened', ...[...done, ...undone.toReversed()].map((change) => change.label)];
  const steps = labels.map((label, step) => (
    <li key={step}>
      <button
        type="button"
        className="step"
        aria-current={step === done.length || undefined}
        onClick={() => feedback.attempt(() => session.goTo(step))}
      >
        {step === 0 && !session.history.isComplete ? 'The earliest state that undo reaches' : label}
        {step >= done.length && <span className="badge">{step === done.length ? 'current' : 'undone'}</span>}
      </button>
    </li>
  ));
  return <ul>{steps.reverse()}</ul>;
}
