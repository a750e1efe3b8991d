import type { TagContext } from '../fields/field';
import { plainText } from '../model/values';
import { fold, quoted } from '../text';

const MAX_VIEW_NAME = 54;
const FORBIDDEN: readonly (readonly [RegExp, string])[] = [
  [/_/, 'an underscore (_), which introduces the time per point'],
  [/:/, 'a colon (:)'],
  [/['‘’]/, 'an apostrophe'],
  [/["“”]/, 'a double quote'],
  [/\p{Cc}/u, 'a control character'],
];
const BUILT_IN_TABLES = [
  'History',
  'Alarms',
  'AlarmHistory',
  'ActiveAlarms',
  'CurrentAlarms',
  'DisabledAlarms',
  'ShelvedAlarms',
  'SuppressedAlarms',
  'UnackedAlarms',
  'ControlLocks',
  'ControlTokens',
  'ControlTokenRequests',
  'TagTypes',
  'TagGroups',
  'TagGroupMembers',
  'TagLoggedFields',
];

export function viewNameError(name: string, { project: { tree }, node }: TagContext): string | undefined {
  if (name.length > MAX_VIEW_NAME)
    return `A view name has at most ${MAX_VIEW_NAME} characters; this one has ${name.length}.`;
  if (name !== name.trim()) return 'A view name cannot begin or end with a space.';
  const forbidden = FORBIDDEN.find(([pattern]) => pattern.test(name));
  if (forbidden) return `A view name cannot contain ${forbidden[1]}.`;
  if (BUILT_IN_TABLES.some((table) => fold(table) === fold(name)))
    return `${quoted(name)} is one of VTScada's own tables.`;
  const [namesake] = tree.named(name);
  if (namesake) return `The tag ${quoted(namesake.fullName)} has this name, and a view would hide its data.`;
  const rival = [...tree.views].find(
    (view) => view.id !== node.id && fold(plainText(view.tag.params.ViewName)) === fold(name),
  );
  return rival && `${quoted(rival.fullName)} already has the view name ${quoted(name)}.`;
}
