import { plainText } from '../../shared/model/values';
import { counted, quoted } from '../../shared/text';
import { createType } from '../../shared/user-types/define';
import { redefineType } from '../../shared/user-types/redefine';
import { askForText } from '../controls/FormDialog';
import { commitNewTags, type NewTags } from '../controls/new-tags';
import { commitReviewed } from '../controls/ReviewDialog';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { InstancesDialog } from './InstancesDialog';

export async function create(studio: Studio, session: Session): Promise<void> {
  const node = session.browsing.selection.single;
  if (!node) return;
  const name = await askForText(studio.dialogs, {
    title: `Create a type from ${quoted(node.fullName)}`,
    label: 'Type name',
    action: 'Create',
    initial: plainText(node.tag.params.Type),
    help: `One word. The ${counted(node.descendants().length, 'tag')} beneath join the definition, and this Context becomes its first instance.`,
    accept: (name) => createType(session.project, node, name),
  });
  if (name !== undefined) await commitReviewed(studio, session, createType(session.project, node, name));
}

export async function redefine(studio: Studio, session: Session): Promise<void> {
  const node = session.browsing.selection.single;
  if (!node) return;
  const { change, effects } = redefineType(session.project, node);
  if (change.edits.length === 0)
    return studio.feedback.warn(
      `${quoted(node.fullName)} does not differ from its type, so there is nothing to redefine.`,
    );
  const question =
    'Every difference of this instance becomes part of the type, its addresses and description too. The other instances follow, and keep their own overrides.';
  await commitReviewed(studio, session, change, { question, effects, action: 'Redefine' });
}

export async function manage(studio: Studio, session: Session): Promise<void> {
  if (session.project.userTypes.size === 0)
    return studio.feedback.warn(
      'The project has no user-defined types yet. Select a Context and choose “Create type from Context”.',
    );
  const instances = await studio.dialogs.ask<NewTags>((close) => <InstancesDialog close={close} />);
  if (instances) await commitNewTags(studio, session, instances);
}
