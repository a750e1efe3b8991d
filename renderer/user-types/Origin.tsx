import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { hasOverrides, type Origin } from '../../shared/user-types/members';
import { CommandButton } from '../controls/Buttons';
import { useSession } from '../state/context';

/** VTScada's marks in the tree: a star for a tag with overrides, a plus for one added to an instance. */
export function OriginMark({ node, origin }: { node: TagNode; origin: Origin | undefined }): ReactNode {
  if (!origin || (origin.given && !hasOverrides(node.tag, origin.given))) return null;
  const meaning = origin.given ? `Overrides the type ${origin.type.id}` : `Added to this ${origin.type.id}`;
  return (
    <span
      className={origin.given ? 'origin-mark warning-icon' : 'origin-mark added'}
      role="img"
      aria-label={meaning}
      title={meaning}
    >
      {origin.given ? '★' : '+'}
    </span>
  );
}

export function OriginBar({ node, origin: { type, instance, given } }: { node: TagNode; origin: Origin }): ReactNode {
  const { browsing, project } = useSession();
  const link = (
    <button type="button" className="link" onClick={() => browsing.reveal([instance.id])}>
      {instance.tag.name}
    </button>
  );
  return (
    <div className="origin-bar">
      {node === instance ? (
        <span>An instance of {type.id}.</span>
      ) : (
        <span>
          {given ? `From the type ${type.id}, in` : `Added to one ${type.id}:`} {link}
        </span>
      )}
      {project.userTypes.has(node.tag.type) && <CommandButton id="redefineType" />}
    </div>
  );
}
