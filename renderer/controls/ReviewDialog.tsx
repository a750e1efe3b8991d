import type { ReactNode } from 'react';
import type { Finding } from '../../shared/links/judge';
import { review, reviewing, type Copying } from '../../shared/links/review';
import { isLarge, type Change } from '../../shared/model/change';
import { counted, grouped } from '../../shared/text';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { FormDialog } from './FormDialog';
import { getOrAdd } from '../../shared/collections';

const MAX_LISTED = 200;
const MAX_NAMED = 3;

interface Options {
  readonly copying?: Copying;
  /** With a question, the dialog opens even if no link is affected. */
  readonly question?: ReactNode;
  readonly action?: string;
  readonly destructive?: boolean;
  /** What the change does besides. */
  readonly effects?: readonly Finding[];
}

/**
 * Commits a change that can affect links, with its repairs, as one undo step. If any link is repaired,
 * breaks or would mean something else, it shows that first. Gives whether the change was made.
 */
export async function commitReviewed(
  { dialogs }: Studio,
  session: Session,
  proposed: Change,
  options: Options = {},
): Promise<boolean> {
  const { copying, question, action = 'Apply', destructive, effects = [] } = options;
  const { change, repairs, breaks, shifts } = isLarge(proposed)
    ? await session.changing('Checking the links', reviewing(session.project, proposed, copying))
    : review(session.project, proposed, copying);
  const sections = Object.entries({
    'Will break': breaks,
    'Changes of meaning': shifts,
    Effects: effects,
    Repairs: repairs,
  }).filter(([, findings]) => findings.length > 0);
  if (question || sections.length > 0) {
    const isAgreed = await dialogs.ask((close) => (
      <FormDialog
        title={change.label}
        action={action}
        wide={sections.length > 0}
        destructive={destructive || breaks.length > 0}
        focusAction
        onSubmit={() => close(true)}
        onCancel={() => close()}
      >
        {question && <p>{question}</p>}
        {sections.map(([title, findings]) => (
          <Findings key={title} title={title} findings={findings} />
        ))}
      </FormDialog>
    ));
    if (!isAgreed) return false;
  }
  await session.commitAnySize(
    repairs.length > 0
      ? { ...change, label: `${change.label}, repairing ${counted(repairs.length, 'reference')}` }
      : change,
  );
  return true;
}

function Findings({ title, findings }: { title: string; findings: readonly Finding[] }): ReactNode {
  // A thousand tags that all get another driver are one fact, and must not bury the others.
  const alike = new Map<string, Finding[]>();
  for (const finding of findings) getOrAdd(alike, `${finding.field}\n${finding.message}`, () => []).push(finding);
  const groups = [...alike.values()];
  return (
    <section className="findings" aria-label={title}>
      <h3>
        {title} ({grouped(findings.length)})
      </h3>
      <ul tabIndex={0}>
        {groups.slice(0, MAX_LISTED).map((group, index) => (
          <li key={index}>
            <div>
              {group.slice(0, MAX_NAMED).map(({ tag }, at) => (
                <div key={at}>{tag}</div>
              ))}
              {group.length > MAX_NAMED && (
                <details>
                  <summary>and {grouped(group.length - MAX_NAMED)} more</summary>
                  <div className="more">
                    {group
                      .slice(MAX_NAMED)
                      .map(({ tag }) => tag)
                      .join('\n')}
                  </div>
                </details>
              )}
            </div>
            <div>
              <div className="secondary">{group[0]?.field}</div>
              {group[0]?.message}
            </div>
          </li>
        ))}
        {groups.length > MAX_LISTED && (
          <li className="secondary">And {grouped(groups.slice(MAX_LISTED).flat().length)} more.</li>
        )}
      </ul>
    </section>
  );
}
