import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { useSession } from '../state/context';
import { FieldFrame } from './FieldFrame';
import { TagBox } from './TagBox';

/** Where new tags will go. */
export function ParentField({ parent, onChange }: { parent: TagNode; onChange(parent: TagNode): void }): ReactNode {
  const { root } = useSession().tree;
  return (
    <FieldFrame label="Parent">
      {(control) => (
        <TagBox
          control={control}
          label="Parent"
          allowsRoot
          placeholder="Top level"
          tagId={parent.isRoot ? undefined : parent.id}
          onPick={onChange}
          onClear={() => onChange(root)}
        />
      )}
    </FieldFrame>
  );
}
