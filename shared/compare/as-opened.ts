import { ITEM_TYPES } from '../items';
import { logOf } from '../log/change-log';
import type { Edit } from '../model/change';
import { editsToOriginals } from '../model/originals';
import type { Project } from '../model/project';
import type { LoggedChange } from '../model/records';
import { grouped } from '../text';

// A project keeps the first state only of what goes on the change sheet, and of the files of a folder opened here.

const MAX_NAMED = 8;

/** The first thing that the log has of each record that is not a tag. */
function firstEdits(project: Project): Map<string, LoggedChange['kind']> {
  const changes = logOf(project).flatMap((entry) => entry.changes.filter(({ tag }) => tag === undefined));
  return new Map(changes.map(({ name, kind }) => [name, kind]));
}

function fileEdits(project: Project): Map<string, Edit> {
  const { files, listing } = project;
  const edits = new Map<string, Edit>();
  for (const [id, kind] of firstEdits(project))
    if (kind === 'added' && files.has(id)) edits.set(id, { kind: 'file', before: files.get(id) });
  for (const { id, read } of listing.values())
    if (read) edits.set(id, { kind: 'file', before: files.get(id), after: read });
  return edits;
}

/** The edits that take a project back to how it was opened, as far as that is known. */
export function editsToOpened(project: Project): Edit[] {
  return [...editsToOriginals(project), ...fileEdits(project).values()];
}

/** What a comparison with that state cannot show, so that its silence is not taken for no change. */
export function limitsOfOpened(project: Project): string {
  const files = fileEdits(project);
  const unseen = [...firstEdits(project).keys()].filter(
    (name) =>
      !files.has(name) && !ITEM_TYPES.some(({ label, enteredAt }) => enteredAt && name.startsWith(`${label}: `)),
  );
  const more = unseen.length > MAX_NAMED ? `, and ${grouped(unseen.length - MAX_NAMED)} more` : '';
  return [
    'Tags count from the opening, or from when the change sheet was last marked as entered.',
    unseen.length > 0 &&
      `Also edited, but not shown, as their first state is not kept: ${unseen.slice(0, MAX_NAMED).join(', ')}${more}. See the change log, or compare with a checkpoint or a saved copy.`,
  ]
    .filter(Boolean)
    .join(' ');
}
