import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TagNode } from '../../shared/model/tag-node';
import { describeReading } from '../../shared/rehearsal/events';
import type { Rehearsal } from '../../shared/rehearsal/rehearsal';
import { FAULT_LABELS, hasValue, observe } from '../../shared/rehearsal/steps';
import { bitOf } from '../../shared/history/series';
import { Button } from '../controls/Buttons';
import { DetailList } from '../controls/DetailList';
import { TagPicker } from '../controls/TagPicker';
import { useStudio } from '../state/context';
import { PanelButtons } from './PanelButtons';
import { useStage } from './stage';
import { TagControls } from './TagControls';

function stateOf(rehearsal: Rehearsal, node: TagNode): string[] {
  const { fault, attributes } = rehearsal.point(node);
  const alarm = observe(rehearsal, node, 'alarm');
  return [
    alarm !== 'normal' && `Alarm: ${alarm}`,
    fault && `Fault: ${FAULT_LABELS[fault]}`,
    attributes & bitOf('ManualData') && 'Manual',
    attributes & bitOf('Questionable') && 'Questionable',
    attributes & bitOf('CommFail') && 'Offline: its driver has failed',
  ].filter((text) => typeof text === 'string');
}

/** The gravest state's first word, and how many more there are. */
function inBrief([first = '', ...others]: readonly string[]): string {
  return first.replace(/:.*/s, '') + (others.length > 0 ? ` +${others.length}` : '');
}

export function WatchList(): ReactNode {
  const { dialogs } = useStudio();
  const { stage, rehearsal } = useStage();
  const nodes = stage.nodes(stage.shown.watched);
  const { newest } = stage.shown;
  const add = (): unknown =>
    dialogs.ask((close) => (
      <TagPicker
        many
        title="Watch tags"
        action="Watch"
        onPick={(picked) => stage.watch(picked.map(({ id }) => id))}
        close={() => close()}
      />
    ));
  return (
    <section className="pane watch-list" aria-label="Watch list" data-pane>
      <div className="pane-head">
        <h2>Watch list</h2>
        <div className="button-row">
          <Button icon={Plus} onClick={add}>
            Watch tags…
          </Button>
          <Button disabled={nodes.length === 0} onClick={() => stage.show({ watched: [], plotted: [], buttons: [] })}>
            Clear
          </Button>
        </div>
      </div>
      <DetailList
        key={newest.turn}
        followsEnd={newest.tag !== undefined}
        first={newest.tag}
        idOf={({ id }) => id}
        label="Watched tags"
        items={nodes}
        columns={{ Tag: '5fr', Value: '2fr', State: '112px' }}
        whenEmpty="Watch some tags to see their values, set them and give them faults."
        cells={(node) => [
          node,
          hasValue(node) ? describeReading(node, rehearsal.point(node).reading) : '',
          inBrief(stateOf(rehearsal, node)),
        ]}
        detail={(node) => <TagControls key={node.id} node={node} state={stateOf(rehearsal, node).join('. ')} />}
      />
      <PanelButtons />
    </section>
  );
}
