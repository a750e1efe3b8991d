import { Eye, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { Button } from '../controls/Buttons';
import { FieldFrame } from '../controls/FieldFrame';
import { TagBox } from '../controls/TagBox';
import { useSession } from '../state/context';
import { inputsOf } from './actions';
import { useStage } from './stage';

interface Props {
  readonly label: string;
  readonly node: TagNode;
  /** Where Edit opens the tag. */
  readonly parameter?: string;
  readonly children?: ReactNode;
  accepts(node: TagNode): boolean;
  onPick(node: TagNode): void;
}

/** The head of a page that is about one tag. */
export function ChosenTag({ label, node, parameter, children, accepts, onPick }: Props): ReactNode {
  const session = useSession();
  const { stage, rehearsal } = useStage();
  const watch = (): void => stage.watch([...inputsOf(rehearsal, node), node.id]);
  return (
    <div className="chosen-tag">
      <FieldFrame label={label}>
        {(control) => <TagBox control={control} label={label} tagId={node.id} accepts={accepts} onPick={onPick} />}
      </FieldFrame>
      {children}
      <Button icon={Eye} hint="Watch this tag and those that it uses" onClick={watch}>
        Watch its tags
      </Button>
      <Button icon={Pencil} onClick={() => session.openEditor(node, parameter)}>
        Edit
      </Button>
    </div>
  );
}
