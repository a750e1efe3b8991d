import { useMemo, useState, type ReactNode } from 'react';
import { waive } from '../../shared/checks/grading';
import { SEVERITIES, subjectOf, type Problem } from '../../shared/checks/rule';
import { removeItem } from '../../shared/items';
import type { Item } from '../../shared/model/records';
import { plainText } from '../../shared/model/values';
import { counted, fold, grouped } from '../../shared/text';
import { RadioGroup } from '../controls/Choices';
import { Editing } from '../controls/Editing';
import { askForText } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { commitReviewed } from '../controls/ReviewDialog';
import { SearchBox } from '../controls/SearchBox';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { signature } from '../state/user';
import { opener } from './places';

const PAGE = 50;

export function Problems({ frame }: { frame(controls: ReactNode, body: ReactNode): ReactNode }): ReactNode {
  const { checks, layout } = useSession();
  useObserved(checks);
  const [kind, setKind] = useState<string | number>('open');
  const [search, setSearch] = useState('');
  const [most, setMost] = useState(PAGE);
  const { open, waived } = checks.findings;
  const listed = useMemo(() => {
    const words = fold(search).split(/\s+/).filter(Boolean);
    const problems =
      kind === 'waived'
        ? waived.map(({ problem }) => problem)
        : kind === 'open'
          ? open
          : open.filter(({ severity }) => severity === kind);
    const textOf = (it: Problem): string => fold(`${subjectOf(it)} ${it.node?.area ?? ''} ${it.message} ${it.rule.id}`);
    return words.length === 0 ? problems : problems.filter((it) => words.every((word) => textOf(it).includes(word)));
  }, [open, waived, kind, search]);
  const options = [
    { value: 'open', label: 'All' },
    ...SEVERITIES.map((value) => ({
      value,
      label: counted(
        open.reduce((sum, it) => sum + Number(it.severity === value), 0),
        value,
      ),
    })),
    { value: 'waived', label: `${grouped(waived.length)} waived` },
  ];
  return frame(
    <>
      <RadioGroup
        compact
        control={{ 'aria-label': 'Kind of problem' }}
        options={options}
        value={kind}
        onChange={setKind}
      />
      <SearchBox label="Search problems" placeholder="Tag, area, words or rule" value={search} onChange={setSearch} />
      <button type="button" className="link apart-left" onClick={() => layout.show({ view: 'audit', page: 'rules' })}>
        Rules
      </button>
    </>,
    listed.length === 0 ? (
      <p className="empty">
        {!checks.isCurrent
          ? 'Checking…'
          : open.length === 0 && kind !== 'waived'
            ? 'The checks find nothing wrong.'
            : 'No problem matches.'}
      </p>
    ) : (
      <>
        <ul>
          {listed.slice(0, most).map((problem, index) => (
            <ProblemRow
              key={index}
              problem={problem}
              waiver={kind === 'waived' ? waived.find((it) => it.problem === problem)?.waiver : undefined}
            />
          ))}
        </ul>
        {listed.length > most && (
          <button type="button" className="link padded" onClick={() => setMost(most * 4)}>
            Show more of the other {grouped(listed.length - most)}
          </button>
        )}
      </>
    ),
  );
}

function ProblemRow({ problem, waiver }: { problem: Problem; waiver: Item | undefined }): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { project } = session;
  const { severity, message, text, rule, fix } = problem;
  const link = (label: string, action: () => unknown): ReactNode => (
    <button type="button" className="link" onClick={() => studio.feedback.attempt(action)}>
      {label}
    </button>
  );
  const askReason = (): unknown =>
    askForText(studio.dialogs, {
      title: 'Waive this problem',
      label: 'Reason',
      action: 'Waive',
      help: `${message} The reason is kept with your name, and stands in the report.`,
      accept: (reason) => session.commit(waive(project, problem, reason, signature())),
    });
  const place = opener(session, problem);
  return (
    <li className="problem" data-rule={rule.id}>
      <div>
        <Note kind={severity} isQuiet>
          <strong>{subjectOf(problem)}</strong>: {message}{' '}
          <span className="secondary">
            {waiver
              ? `Waived by ${plainText(waiver.params.User) || 'an unnamed user'}: ${plainText(waiver.params.Reason)}`
              : rule.why}
          </span>
        </Note>
        {text !== undefined && <code>{text.slice(0, 2000)}</code>}
      </div>
      {place && link(...place)}
      <Editing>
        {fix && !waiver && link(fix.label, () => commitReviewed(studio, session, fix.change()))}
        {waiver ? link('Reopen', () => session.commit(removeItem(project, waiver))) : link('Waive…', askReason)}
      </Editing>
    </li>
  );
}
