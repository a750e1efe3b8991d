import { Flag, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { logOf, setReason } from '../../shared/log/change-log';
import { addCheckpoint, checkpointsOf, removeCheckpoint, restoreCheckpoint } from '../../shared/log/checkpoints';
import type { Checkpoint, LogEntry, LoggedChange, Signature } from '../../shared/model/records';
import { describeStamp } from '../../shared/model/stamps';
import type { TagNode } from '../../shared/model/tag-node';
import { fieldsOf } from '../../shared/tag-types';
import { counted, fold } from '../../shared/text';
import { Button, IconButton } from '../controls/Buttons';
import { DetailList } from '../controls/DetailList';
import { Editing } from '../controls/Editing';
import { askForText, confirm } from '../controls/FormDialog';
import { SearchBox } from '../controls/SearchBox';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import type { Studio } from '../state/studio';
import { setUserName, signature, userName } from '../state/user';
import { deskOf } from './versions';

const MAX_ENTRIES_OF_TAG = 100;

const whenOf = ({ time }: Signature): string => `${time.slice(0, 19).replace('T', ' ')} UTC`;
const whoOf = ({ user }: Signature): string => user || 'Unnamed';
const fieldLines = ({ kind, fields }: LoggedChange): string =>
  fields
    .map(
      ({ label, before, after }) =>
        `${label}: ${kind === 'added' || kind === 'removed' ? (after ?? before) : `${before ?? '(not set)'} → ${after ?? '(not set)'}`}`,
    )
    .join('\n');

export async function askUserName({ dialogs, feedback }: Studio): Promise<void> {
  const name = await askForText(dialogs, {
    title: 'Who is editing',
    label: 'Your name',
    action: 'Save',
    initial: userName(),
    help: 'The change log, waivers and checkpoints carry it from now on. It is kept on this computer.',
    accept: setUserName,
  });
  if (name !== undefined) feedback.say(`Edits are logged as ${whoOf(signature())}.`);
}

function ReasonButton({ entry }: { entry: LogEntry }): ReactNode {
  const { dialogs } = useStudio();
  const session = useSession();
  const ask = (): unknown =>
    askForText(dialogs, {
      title: entry.label,
      label: 'Reason',
      action: 'Save',
      initial: entry.reason,
      accept: (reason) => session.commit(setReason(entry, reason)),
    });
  return (
    <Editing>
      <button type="button" className="link" onClick={ask}>
        {entry.reason ? 'Change the reason…' : 'Give a reason…'}
      </button>
    </Editing>
  );
}

export function LogPage(): ReactNode {
  const session = useSession();
  useObserved(session);
  const [search, setSearch] = useState('');
  const wanted = fold(search.trim());
  const entries = logOf(session.project).filter(
    ({ user, label, reason = '', changes }) =>
      [user, label, reason].some((text) => fold(text).includes(wanted)) ||
      changes.some(({ name }) => fold(name).includes(wanted)),
  );
  return (
    <div className="side-by-side">
      <div className="page">
        <SearchBox
          label="Search the log"
          placeholder="Person, tag, change or reason"
          value={search}
          onChange={setSearch}
        />
        <DetailList
          label="Change log"
          items={entries}
          columns={{ When: '180px', Who: '120px', What: '2fr', Why: '1fr' }}
          whenEmpty={wanted ? 'No entry matches.' : 'Each edit will be listed here, and travels in the project file.'}
          cells={(entry) => [whenOf(entry), whoOf(entry), entry.label, entry.reason ?? '']}
          detail={(entry) => (
            <table className="plain-table">
              <caption>
                {entry.label}. {entry.reason} <ReasonButton entry={entry} />
              </caption>
              <tbody>
                {entry.changes.map((change, index) => (
                  <tr key={index}>
                    <th scope="row">
                      {change.name} <span className="secondary">{change.kind}</span>
                    </th>
                    <td>{fieldLines(change)}</td>
                  </tr>
                ))}
                {entry.tags.length > entry.changes.length && (
                  <tr>
                    <td colSpan={2}>It edited {counted(entry.tags.length, 'tag')} in all.</td>
                  </tr>
                )}
              </tbody>
            </table>
          )}
        />
      </div>
      <Checkpoints />
    </div>
  );
}

function Checkpoints(): ReactNode {
  const studio = useStudio();
  const { dialogs, feedback } = studio;
  const session = useSession();
  const { project, layout } = session;
  const add = (): unknown =>
    askForText(dialogs, {
      title: 'Add a checkpoint',
      label: 'Name',
      action: 'Add',
      help: 'It marks the project as it is now, to compare with or go back to.',
      accept: async (name) =>
        session.commit(
          await feedback.busy('Adding the checkpoint', ({ run }) => addCheckpoint(project, name, signature(), run)),
        ),
    });
  const compare = ({ id }: Checkpoint): void => {
    deskOf(session).chosen.set('from', id).delete('to');
    layout.show({ page: 'compare' });
  };
  const restore = async (checkpoint: Checkpoint): Promise<void> => {
    const change = await feedback.busy('Rebuilding the checkpoint', ({ run }) =>
      restoreCheckpoint(project, checkpoint, run),
    );
    if (change.edits.length === 0) return feedback.say('The project is as it was at that checkpoint.');
    const question = `This takes back the edits to ${counted(change.edits.length, 'tag, file or other record', 'tags, files and other records')}. The log stays, and it can be undone.`;
    if (await confirm(dialogs, change.label, 'Restore', <p>{question}</p>)) await session.commitAnySize(change);
  };
  const checkpoints = checkpointsOf(project);
  return (
    <div className="side-form">
      <Editing>
        <Button icon={Flag} onClick={add}>
          Add a checkpoint…
        </Button>
      </Editing>
      <ul className="check-list checkpoints" aria-label="Checkpoints">
        {checkpoints.map((checkpoint) => (
          <li key={checkpoint.id}>
            <strong>{checkpoint.name}</strong>
            <p className="help">
              {whoOf(checkpoint)}, {whenOf(checkpoint)}
            </p>
            <div className="button-row">
              <Button onClick={() => compare(checkpoint)}>Compare</Button>
              <Editing>
                <Button onClick={() => restore(checkpoint)}>Restore…</Button>
                <IconButton
                  icon={Trash2}
                  label={`Delete ${checkpoint.name}`}
                  onClick={() => feedback.attempt(() => session.commitAnySize(removeCheckpoint(project, checkpoint)))}
                />
              </Editing>
            </div>
          </li>
        ))}
        {checkpoints.length === 0 && <li className="secondary">There are no checkpoints.</li>}
      </ul>
    </div>
  );
}

/** One tag's entries, with VTScada's own stamps beneath them. */
export function TagLog({ node: { id, tag } }: { node: TagNode }): ReactNode {
  const entries = logOf(useSession().project, id);
  const stamps = Object.entries(tag.stamps ?? {}).filter(([key]) => key !== 'Name' && key !== 'AuditName');
  return (
    <div className="tag-log" tabIndex={0} role="group" aria-label="The log of this tag">
      <h3>In Tagwright</h3>
      <ul>
        {entries.slice(0, MAX_ENTRIES_OF_TAG).map((entry) => {
          const change = entry.changes.find((it) => it.tag === id);
          return (
            <li key={entry.id}>
              <span className="secondary">
                {whenOf(entry)}, {whoOf(entry)}
              </span>{' '}
              <ReasonButton entry={entry} />
              <p>
                {[
                  change?.kind === 'changed' || change?.kind === 'moved' ? fieldLines(change) : entry.label,
                  entry.reason && `Reason: ${entry.reason}`,
                ]
                  .filter(Boolean)
                  .join('\n')}
              </p>
            </li>
          );
        })}
        {entries.length === 0 && <li className="secondary">It has not been edited here.</li>}
        {entries.length > MAX_ENTRIES_OF_TAG && (
          <li className="secondary">The project’s change log has the earlier ones.</li>
        )}
      </ul>
      <h3>In VTScada</h3>
      <ul>
        {stamps.map(([key, stamp]) => (
          <li key={key}>
            {fieldsOf(tag.type).get(key)?.label ?? key}: <span className="secondary">{describeStamp(stamp)}</span>
          </li>
        ))}
        {stamps.length === 0 && <li className="secondary">Its source has no stamps for it.</li>}
      </ul>
    </div>
  );
}
