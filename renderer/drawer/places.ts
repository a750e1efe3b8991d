import { flushSync } from 'react-dom';
import type { Problem } from '../../shared/checks/rule';
import { isSettingsFile } from '../../shared/formats/application-files';
import { OWNER } from '../../shared/items';
import type { Item } from '../../shared/model/records';
import { findField } from '../controls/find-field';
import type { Session } from '../state/session';

function showItem(session: Session, item: Item, field: string): void {
  // A page starts afresh when the item changes, and this one may have been asked for before and left since.
  flushSync(() => session.layout.show({ item: undefined }));
  flushSync(() => session.openItem(item));
  // The tab's panel is drawn a moment after the tab is chosen.
  requestAnimationFrame(() => {
    const form = item.params[OWNER] === undefined ? '.paged-view' : '.owned-items';
    findField(document.querySelector(form), field)?.focus();
  });
}

/** What opens the place of a problem, where it has one. */
export function opener(
  session: Session,
  { node, field, file, line, item }: Problem,
): [label: string, open: () => void] | undefined {
  const { project, layout } = session;
  if (node && project.tree.holds(node))
    return ['Show tag', () => session.openEditor(node, field === '' ? undefined : field)];
  if (file !== undefined && project.files.has(file) && isSettingsFile(file))
    return ['Show file', () => layout.show({ view: 'settings', file, line })];
  const stored = project.items.get(item ?? '');
  return stored && ['Show', () => showItem(session, stored, field)];
}
