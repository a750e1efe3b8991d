import { Comparison } from '../compare/comparison';
import { editedId, makeChange, type Change, type Edit } from '../model/change';
import { keepingOriginals } from '../model/originals';
import type { Project } from '../model/project';
import { isConfiguration, randomId, type LogEntry, type LoggedChange, type Signature } from '../model/records';
import { finish } from '../task';
import { compareCodeUnits } from '../text';
import { keepingCheckpoints } from './checkpoints';

/** An import of 100,000 tags must not double the project. Each of its tags is still listed, by ID. */
const MAX_DESCRIBED_TAGS = 500;
const MAX_VALUE_LENGTH = 1000;

const shortened = (text: string | undefined): string | undefined =>
  text && text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;

export function signatureOf(user: string): Signature {
  return { user, time: new Date().toISOString() };
}

function entryFor(project: Project, change: Change, signature: Signature): LogEntry {
  const comparison = finish(Comparison.of(project, change, MAX_DESCRIBED_TAGS));
  const changes = [...comparison.differences, ...comparison.others].map((difference): LoggedChange => ({
    kind: difference.kind,
    name: difference.name,
    tag: 'fields' in difference ? undefined : (difference.after ?? difference.before)?.id,
    fields: comparison
      .describe(difference)
      .map(({ label, before, after }) => ({ label, before: shortened(before), after: shortened(after) })),
  }));
  const tags = change.edits.flatMap((edit) => (edit.kind === 'tag' ? editedId(edit) : []));
  // A random ID spreads the entries through the file, where two people's seldom touch.
  return { id: randomId(), ...signature, label: change.label, reason: change.reason, tags, changes };
}

/** A change with all that remembers it: the originals, the checkpoints and the log. They are stored and undone with it. */
export function remembered(project: Project, change: Change, signature?: Signature): Change {
  const isLogged = signature && change.edits.some(({ kind }) => isConfiguration(kind));
  const entry: Edit[] = isLogged ? [{ kind: 'log', after: entryFor(project, change, signature) }] : [];
  const { edits } = keepingCheckpoints(project, keepingOriginals(project, change));
  return { ...change, edits: edits.concat(entry) };
}

/** Newest first. With a tag's ID, those that edited it. */
export function logOf({ log }: Project, tagId?: string): LogEntry[] {
  return [...log.values()]
    .filter(({ tags }) => tagId === undefined || tags.includes(tagId))
    .reverse()
    .sort((a, b) => compareCodeUnits(b.time, a.time));
}

export function setReason(before: LogEntry, reason: string): Change {
  return makeChange('Give the reason for a change', [
    { kind: 'log', before, after: { ...before, reason: reason.trim() || undefined } },
  ]);
}
