import type { Copying } from '../../shared/links/review';
import type { Change } from '../../shared/model/change';
import type { TagNode } from '../../shared/model/tag-node';
import { isOfKind } from '../../shared/tag-types';
import { isOutput } from '../../shared/tag-types/write-list';
import { counted } from '../../shared/text';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { commitReviewed } from './ReviewDialog';

export interface NewTags {
  readonly change: Change;
  /** The tags to select afterwards. */
  readonly ids: readonly string[];
  readonly copying?: Copying;
}

/** After adding an I/O tag, the next one belongs beside it, not beneath it. */
export function parentForNewTags({ browsing }: Session): TagNode {
  const node = browsing.selection.single ?? browsing.scope;
  const isContainer =
    node.children.length > 0 ||
    ['ContextTag', 'Port', 'Driver', 'AlarmDatabase', 'FlowComputer'].some((kind) => isOfKind(node.tag, kind));
  return isContainer ? node : (node.parent ?? node);
}

export async function commitNewTags(
  studio: Studio,
  session: Session,
  { change, ids, copying }: NewTags,
): Promise<void> {
  if (!(await commitReviewed(studio, session, change, { copying }))) return;
  session.browsing.reveal(ids);
  const outputs = change.edits.filter((edit) => edit.kind === 'tag' && edit.after && isOutput(edit.after)).length;
  if (outputs > 0)
    studio.feedback.warn(
      `Check the write addresses of ${counted(outputs, 'new output')}: a copy or an instance starts with those of its original.`,
    );
}
