import { useEffect, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Button } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { Pages } from '../controls/Pages';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { CallOutPage } from './CallOutPage';
import { ClockBar } from './ClockBar';
import { ListsPage } from './ListsPage';
import { ScenariosPage } from './ScenariosPage';
import { SqlPage } from './SqlPage';
import { stageOf } from './stage';
import { TimelinePage } from './TimelinePage';
import { WatchList } from './WatchList';
import { WellTestPage } from './WellTestPage';

const PAGES = [
  { id: 'timeline', title: 'Timeline and trend', Content: TimelinePage },
  { id: 'lists', title: 'MultiWrite', Content: ListsPage },
  { id: 'wells', title: 'Well Test', Content: WellTestPage },
  { id: 'callOut', title: 'Call-out', Content: CallOutPage },
  { id: 'sql', title: 'SQL', Content: SqlPage },
  { id: 'scenarios', title: 'Scenarios', Content: ScenariosPage },
];

export function RehearsalView(): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const stage = stageOf(studio, session);
  useObserved(stage);
  useObserved(session);
  const { feedback } = studio;
  const { configurationVersion } = session;
  useEffect(() => {
    if (!feedback.work) feedback.attempt(() => stage.ready());
    return () => stage.show({ isRunning: false });
  }, [feedback, stage, configurationVersion]);

  return (
    <>
      <div className="model-notice">
        <Note kind="warning">
          This is a model of VTScada’s documented behaviour, not VTScada. Nothing here reaches a plant or a person, or
          changes the configuration.
        </Note>
      </div>
      {stage.rehearsal ? (
        <>
          <ClockBar />
          <Group className="panes">
            <Panel id="watch" defaultSize="33%" minSize={340} collapsible>
              <WatchList />
            </Panel>
            <Separator className="splitter" aria-label="Width of the watch list" />
            <Panel id="pages" minSize={480}>
              <section className="pane rehearsal-pages" aria-label="What happens" data-pane>
                <Pages
                  label="Rehearsal"
                  pages={PAGES.map(({ Content, ...page }) => ({ ...page, content: <Content /> }))}
                  shown={stage.shown.page}
                  onShow={(page) => stage.show({ page })}
                />
              </section>
            </Panel>
          </Group>
        </>
      ) : (
        <div className="empty">
          <Button primary onClick={() => stage.ready()}>
            Start the rehearsal
          </Button>
          {stage.steps.length > 0 && <Button onClick={() => stage.play([])}>Start without the recorded steps</Button>}
        </div>
      )}
    </>
  );
}
