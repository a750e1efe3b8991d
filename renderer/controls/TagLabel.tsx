import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { TypeIcon } from './TypeIcon';

/** A tag's name from `below` down. Where room is short, the start of the path gives way before the short name. */
export function TagLabel({ node, below }: { node: TagNode; below?: TagNode }): ReactNode {
  const parents = node.path.slice(below?.depth ?? 0, -1);
  return (
    <span className="tag-label" data-disabled={!node.enabled || undefined} title={node.fullName}>
      <TypeIcon type={node.tag.type} />
      {parents.length > 0 && (
        <span className="parents">
          <bdi>{parents.map((parent) => `${parent.tag.name}\\`).join('')}</bdi>
        </span>
      )}
      <span className="short-name">{node.tag.name}</span>
      {node.tag.disabled && <span className="badge">disabled</span>}
    </span>
  );
}
