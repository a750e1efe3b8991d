import type { Change } from '../../shared/model/change';
import { expressionsNaming } from '../../shared/model/links';
import { describeTags } from '../../shared/edits/tags';
import type { Feedback } from './feedback';
import type { Session } from './session';

/** Commits a rename or a move. References follow by ID, but expressions are text, so it says which to check. */
export function commitRelocation(session: Session, feedback: Feedback, change: Change): void {
  session.commit(change);
  const oldNames = change.edits.flatMap((edit) => (edit.kind === 'tag' && edit.before ? [edit.before.name] : []));
  const affected = oldNames.length > 0 ? expressionsNaming(session.tree, oldNames) : [];
  if (affected.length === 0) return;
  const example = affected.length > 1 ? `, such as ${describeTags(affected.slice(0, 1))}` : '';
  feedback.warn(
    `Expressions are not rewritten. That name stands in an expression of ${describeTags(affected)}${example}: check that it still means the same tag.`,
  );
}
