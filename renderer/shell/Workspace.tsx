import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Drawer } from '../drawer';
import { EditorPane } from '../editor';
import { SettingsView } from '../settings';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { FilterBar, TagList, TagTreeView } from '../tag-browser';
import { SaveFailure, StatusBar, TopBar } from './Bars';
import { Guard } from './Guard';

export function Workspace(): ReactNode {
  const { layout } = useSession();
  useObserved(layout);
  return (
    <div className="workspace">
      <TopBar />
      <SaveFailure />
      <main>
        <Guard key={layout.view}>{layout.view === 'tags' ? <TagsView /> : <SettingsView />}</Guard>
        {layout.drawer && (
          <Guard>
            <Drawer showing={layout.drawer} />
          </Guard>
        )}
      </main>
      <StatusBar />
    </div>
  );
}

function TagsView(): ReactNode {
  return (
    <>
      <FilterBar />
      <Group className="panes">
        <Panel defaultSize="19%" minSize={160}>
          <TagTreeView />
        </Panel>
        <Separator className="splitter" aria-label="Width of the tree" />
        <Panel minSize={240}>
          <TagList />
        </Panel>
        <Separator className="splitter" aria-label="Width of the properties" />
        <Panel defaultSize="38%" minSize={420} collapsible>
          <Guard>
            <EditorPane />
          </Guard>
        </Panel>
      </Group>
    </>
  );
}
