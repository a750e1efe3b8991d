import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/Buttons';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { Problems } from './Problems';

export function Drawer({ showing }: { showing: 'problems' | 'history' }): ReactNode {
  const { layout } = useSession();
  const title = showing === 'problems' ? 'Problems' : 'History';
  const frame = (controls: ReactNode, body: ReactNode): ReactNode => (
    <section className="pane drawer" aria-label={title} data-pane>
      <header className="pane-head">
        <h2>{title}</h2>
        {controls}
        <IconButton icon={X} label={`Close ${title}`} onClick={() => layout.show({ drawer: undefined })} />
      </header>
      <div className="drawer-body" tabIndex={0} role="group" aria-label={`${title} list`}>
        {body}
      </div>
    </section>
  );
  return showing === 'problems' ? <Problems frame={frame} /> : frame(null, <History />);
}

function History(): ReactNode {
  const session = useSession();
  useObserved(session);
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
        disabled={session.layout.isAuditing}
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
