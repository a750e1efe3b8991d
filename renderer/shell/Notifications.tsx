import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { useStudio } from '../state/context';
import { useObserved, usePicked } from '../state/observable';

/** An open dialog makes all else on the page inert, apart from what has this mark. */
const ABOVE_DIALOGS = { 'data-react-aria-top-layer': true };

export function Alert(): ReactNode {
  const { feedback } = useStudio();
  const alert = usePicked(feedback, (feedback) => feedback.alert);
  return (
    alert && (
      <div {...ABOVE_DIALOGS} className={`toast ${alert.kind}`} role={alert.kind === 'warning' ? 'alert' : undefined}>
        <Note kind={alert.kind}>{alert.text}</Note>
        <IconButton icon={X} label="Dismiss message" onClick={feedback.dismiss} />
      </div>
    )
  );
}

/** It takes the pointer at once, and the style sheet shows it only if the work lasts. */
export function Progress(): ReactNode {
  const { feedback } = useStudio();
  useObserved(feedback);
  const { work } = feedback;
  return (
    work && (
      <div {...ABOVE_DIALOGS} className="overlay progress" onMouseDown={(event) => event.preventDefault()}>
        <div className="modal" role="status">
          <h2>{work.label}…</h2>
          <progress aria-label={work.label} value={work.fraction} />
          <button type="button" className="button" disabled={!work.controller} onClick={() => work.controller?.abort()}>
            Cancel (Esc)
          </button>
        </div>
      </div>
    )
  );
}
