import { useReducer, type ReactNode } from 'react';
import { limitsOfOpened } from '../../shared/compare/as-opened';
import type { Difference, FieldDifference } from '../../shared/compare/comparison';
import type { RecordDifference } from '../../shared/compare/record-differences';
import { canTakeAlone, takeRecord, takeTag } from '../../shared/compare/take';
import { counted } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { ChangeView } from '../controls/ChangeView';
import { Note } from '../controls/Note';
import { commitReviewed } from '../controls/ReviewDialog';
import { useSession, useStudio } from '../state/context';
import { useDerived } from '../state/derived';
import { useWorked } from './useWorked';
import { VersionPicker } from './VersionPicker';
import { AS_OPENED, NOW, chosenVersion, compareVersions } from './versions';

function LimitsOfOpened(): ReactNode {
  return <Note kind="note">{useDerived(limitsOfOpened)}</Note>;
}

export function ComparePage(): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { project, layout } = session;
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const [from, to] = [chosenVersion(session, 'from') ?? AS_OPENED, chosenVersion(session, 'to') ?? NOW];
  const { result, last, retry } = useWorked('Comparing', `${from.id} ${to.id}`, (run) =>
    compareVersions(project, from, to, run),
  );
  const canTake = !layout.isAuditing && (from === NOW) !== (to === NOW);

  const take = (difference: Difference | RecordDifference, field?: FieldDifference): unknown => {
    if (!result) return undefined;
    const { comparison, edits } = result;
    if (!('fields' in difference)) {
      const change = takeTag(
        project,
        from === NOW ? comparison.after : comparison.before,
        (difference.after ?? difference.before)?.id ?? '',
        field,
      );
      const gone = change.edits.filter(({ after }) => !after).length;
      const asking = {
        question: `The other side lacks it, so this deletes ${counted(gone, 'tag')}.`,
        action: 'Delete',
        destructive: true,
      };
      return commitReviewed(studio, session, change, gone > 0 ? asking : {});
    }
    return commitReviewed(studio, session, takeRecord(project, difference, edits, field));
  };
  const action = (difference: Difference | RecordDifference, field?: FieldDifference): ReactNode => {
    const isOnBoth = difference.kind === 'changed' || difference.kind === 'moved';
    const hasFields = !('fields' in difference) || (field && canTakeAlone(difference, field));
    const which = from === NOW ? 'new' : 'old';
    const what = !field
      ? `the ${which} version`
      : field.field.startsWith(`${field.key}.`)
        ? `the ${which} list`
        : `the ${which} value`;
    return (
      (!field || (isOnBoth && hasFields)) && (
        <button
          type="button"
          className="link"
          disabled={!result}
          onClick={() => studio.feedback.attempt(() => take(difference, field))}
        >
          Take {what}
        </button>
      )
    );
  };
  return (
    <>
      <div className="button-row choices">
        <VersionPicker label="Old" role="from" value={from} onChange={redraw} />
        <VersionPicker label="New" role="to" value={to} onChange={redraw} />
      </div>
      {[from, to].includes(AS_OPENED) && <LimitsOfOpened />}
      {last && (result ?? studio.feedback.work) ? (
        <ChangeView
          asTree
          comparison={last.comparison}
          whenEmpty="Nothing differs. Choose a checkpoint above, or open a file or a folder to compare with."
          actions={canTake ? action : undefined}
        />
      ) : (
        <div className="empty">
          <Button onClick={retry}>Compare</Button>
        </div>
      )}
    </>
  );
}
