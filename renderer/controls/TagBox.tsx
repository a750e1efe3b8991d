import { Search, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { useSession, useStudio } from '../state/context';
import { IconButton } from './Buttons';
import type { ControlProps } from './FieldFrame';
import { Note } from './Note';
import { TagLabel } from './TagLabel';
import { TagPicker, type TagPickerProps } from './TagPicker';

interface Props extends Pick<TagPickerProps, 'accepts' | 'allowsRoot' | 'whenNone'> {
  readonly control: ControlProps;
  readonly label: string;
  readonly tagId: string | undefined;
  readonly placeholder?: string;
  onPick(node: TagNode): void;
  onClear?(): void;
}

/** Shows a chosen tag, and opens the picker. */
export function TagBox({
  control,
  label,
  tagId,
  placeholder = 'Choose a tag…',
  onPick,
  onClear,
  ...picker
}: Props): ReactNode {
  const { dialogs } = useStudio();
  const { tree } = useSession();
  const node = tagId === undefined ? undefined : tree.get(tagId);
  const choose = (): void =>
    void dialogs.ask((close) => (
      <TagPicker
        {...picker}
        title={label === 'Tag' ? 'Choose a tag' : `Choose a tag: ${label}`}
        action="Choose"
        onPick={(nodes) => nodes.forEach(onPick)}
        close={() => close()}
      />
    ));
  return (
    <>
      <div className="box">
        <button
          type="button"
          {...control}
          aria-describedby={`${control.id}-value ${control['aria-describedby']}`}
          aria-haspopup="dialog"
          className="tag-button"
          onClick={choose}
        >
          <span id={`${control.id}-value`}>
            {node ? (
              <TagLabel node={node} />
            ) : (
              <span className="secondary">{tagId === undefined ? placeholder : 'Missing tag'}</span>
            )}
          </span>
          <Search aria-hidden />
        </button>
        {onClear && tagId !== undefined && <IconButton icon={X} label={`Clear ${label}`} onClick={onClear} />}
      </div>
      {tagId !== undefined && !node && <Note kind="warning">The tag with ID {tagId} is not in the project.</Note>}
    </>
  );
}
