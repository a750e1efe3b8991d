import { useReducer, useState, type ReactNode } from 'react';
import { Comparison } from '../../shared/compare/comparison';
import type { Choice, Conflict } from '../../shared/merge/conflicts';
import { merge, type Merged } from '../../shared/merge/merge';
import type { Project } from '../../shared/model/project';
import { counted } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { ChangeView } from '../controls/ChangeView';
import { FormDialog } from '../controls/FormDialog';
import { commitReviewed } from '../controls/ReviewDialog';
import { useSession, useStudio } from '../state/context';
import { useWorked } from './useWorked';
import { VersionPicker } from './VersionPicker';
import { NOW, chosenVersion, deskOf, projectAt, type Version } from './versions';

const MAX_SHOWN = 100;

/** The state as first opened is only partly kept. As a base, it would let their side undo our other edits. */
const isWhole = ({ checkpoint, project }: Version): boolean => !!(checkpoint ?? project);

export function MergePage(): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { project } = session;
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const [base, theirs] = [chosenVersion(session, 'base'), chosenVersion(session, 'theirs')];
  const { result, retry } = useWorked('Merging', base && theirs && `${base.id} ${theirs.id}`, async (run) => {
    const projects = {
      base: await projectAt(project, base ?? NOW, run),
      ours: project,
      theirs: await projectAt(project, theirs ?? NOW, run),
    };
    return { projects, first: await run(merge(projects)) };
  });
  const onMerged = (): void => {
    deskOf(session).chosen.delete('theirs');
    redraw();
  };
  return (
    <>
      <div className="button-row choices">
        <VersionPicker label="Both began from" role="base" value={base} offers={isWhole} onChange={redraw} />
        <VersionPicker label="Theirs" role="theirs" value={theirs} offers={(it) => !!it.project} onChange={redraw} />
      </div>
      {result ? (
        <Conflicts
          projects={result.projects}
          first={result.first}
          label={`Merge ${theirs?.label.replace(/, read at .*/, '')}`}
          onMerged={onMerged}
        />
      ) : (
        <div className="empty">
          <p>
            A merge brings someone else’s work into this project, field by field. Choose their file, and the version
            that you both began from: a copy that you kept, or a checkpoint.
          </p>
          {base && theirs && !studio.feedback.work && <Button onClick={retry}>Try again</Button>}
        </div>
      )}
    </>
  );
}

interface Props {
  readonly projects: Record<'base' | 'ours' | 'theirs', Project>;
  /** The merge before any choice. */
  readonly first: Merged;
  readonly label: string;
  onMerged(): void;
}

function Conflicts({ projects, first, label, onMerged }: Props): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { feedback, dialogs } = studio;
  const [conflicts, setConflicts] = useState(first.conflicts);
  const [choices, setChoices] = useState<ReadonlyMap<string, Choice>>(new Map());
  const unanswered = conflicts.filter(({ id }) => !choices.has(id));
  const chooseRest = (choice: Choice): void =>
    setChoices(new Map([...choices, ...unanswered.map(({ id }) => [id, choice] as const)]));
  const preview = async (): Promise<void> => {
    const merged =
      choices.size === 0
        ? first
        : await feedback.busy('Merging', ({ run }) => run(merge(projects, (id) => choices.get(id))));
    setConflicts(merged.conflicts);
    if (merged.conflicts.some(({ id }) => !choices.has(id)))
      return feedback.warn('Your choices lead to another conflict. Settle it too.');
    const comparison = await feedback.busy('Comparing', ({ run }) => run(Comparison.of(projects.ours, merged.change)));
    const isAgreed = await dialogs.ask((close) => (
      <FormDialog large title={label} action="Merge" focusAction onSubmit={() => close(true)} onCancel={() => close()}>
        <ChangeView asTree comparison={comparison} whenEmpty="This project has all their work already." />
      </FormDialog>
    ));
    if (
      isAgreed &&
      (await commitReviewed(studio, session, {
        ...merged.change,
        label,
        reason:
          merged.conflicts
            .slice(0, MAX_SHOWN)
            .map(({ id, name, field }) => `${name}, ${field}: took ${choices.get(id)}.`)
            .join(' ') || undefined,
      }))
    )
      onMerged();
  };
  const option = (conflict: Conflict, choice: Choice, text: string): ReactNode => (
    <label className="conflict-side">
      <input
        type="radio"
        name={conflict.id}
        checked={choices.get(conflict.id) === choice}
        onChange={() => setChoices(new Map(choices).set(conflict.id, choice))}
      />
      {text || '(nothing)'}
    </label>
  );
  const shown =
    conflicts.length > MAX_SHOWN && unanswered.length > 0
      ? conflicts.slice(Math.floor(conflicts.indexOf(unanswered[0] as Conflict) / MAX_SHOWN) * MAX_SHOWN)
      : conflicts;
  return (
    <>
      <div className="button-row">
        <Button primary disabled={unanswered.length > 0} onClick={preview}>
          Preview the merge…
        </Button>
        <span role="status" aria-label="Conflicts">
          {conflicts.length === 0
            ? 'There is no conflict.'
            : `${counted(conflicts.length, 'conflict')}, ${unanswered.length} still to settle`}
        </span>
        <span className="apart-left" />
        {(['ours', 'theirs'] as const).map((side) => (
          <Button key={side} disabled={unanswered.length === 0} onClick={() => chooseRest(side)}>
            Take {side} for the rest
          </Button>
        ))}
      </div>
      {conflicts.length > 0 && (
        <div className="scrolls">
          <table className="plain-table conflicts">
            <thead>
              <tr>
                {['Where', 'At first', 'Ours', 'Theirs'].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.slice(0, MAX_SHOWN).map((conflict) => (
                <tr key={conflict.id}>
                  <th scope="row">
                    {conflict.name}
                    <div className="secondary">
                      {conflict.kind === 'added twice' ? 'Added on both sides' : conflict.field}
                    </div>
                    {conflict.kind === 'added twice' && option(conflict, 'both', 'Keep both, and rename theirs')}
                  </th>
                  <td>{conflict.base}</td>
                  <td>{option(conflict, 'ours', conflict.ours)}</td>
                  <td>{option(conflict, 'theirs', conflict.theirs)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}
