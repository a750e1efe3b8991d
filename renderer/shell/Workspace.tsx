import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Drawer } from '../drawer';
import { EditorPane } from '../editor';
import { SettingsView } from '../settings';
import { useSession } from '../state/context';
import { usePicked } from '../state/observable';
import { FilterBar, TagList, TagTreeView } from '../tag-browser';
import { SaveFailure, StatusBar, TopBar } from './Bars';
import { Guard } from './Guard';
import { GridPane } from '../grid';
import { ApplicationView } from '../application';
import { AuditView } from '../audit';
import { RehearsalView } from '../rehearsal';
import type { View } from '../state/layout';

const VIEWS: Record<View, () => ReactNode> = {
  tags: TagsView,
  grid: TagsView,
  settings: SettingsView,
  rehearsal: RehearsalView,
  audit: AuditView,
  application: ApplicationView,
};

export function Workspace(): ReactNode {
  const { layout } = useSession();
  usePicked(layout, ({ view, drawer, hasGridEditor, isAuditing }) => [view, drawer, hasGridEditor, isAuditing].join());
  const Shown = VIEWS[layout.view];
  return (
    <div key={String(layout.isAuditing)} className="workspace">
      <TopBar />
      <SaveFailure />
      <main>
        <Guard key={layout.view}>
          <Shown />
        </Guard>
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
  const { view, hasGridEditor } = useSession().layout;
  return (
    <>
      <FilterBar />
      <Group className="panes">
        <Panel id="tree" defaultSize="19%" minSize={160}>
          <Guard>
            <TagTreeView />
          </Guard>
        </Panel>
        <Separator className="splitter" aria-label="Width of the tree" />
        <Panel id="rows" minSize={240}>
          <Guard>{view === 'grid' ? <GridPane /> : <TagList />}</Guard>
        </Panel>
        {(view === 'tags' || hasGridEditor) && (
          <>
            <Separator className="splitter" aria-label="Width of the properties" />
            <Panel id="editor" defaultSize="38%" minSize={420} collapsible>
              <Guard>
                <EditorPane />
              </Guard>
            </Panel>
          </>
        )}
      </Group>
    </>
  );
}
