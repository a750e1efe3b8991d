import { useEffect, useRef, type ReactNode } from 'react';
import { isPlaceholder } from '../../shared/model/records';
import { quoted } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
import { ProjectFields } from '../controls/Editing';
import { findField } from '../controls/find-field';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { TagEditor } from './TagEditor';
import { MultiEditor } from './MultiEditor';

export function EditorPane(): ReactNode {
  const {
    browsing: { selection },
    layout,
  } = useSession();
  useObserved(selection);
  const version = useObserved(layout);
  const tab = layout.editorTab;
  const setTab = (editorTab: string): void => layout.show({ editorTab });
  const pane = useRef<HTMLElement>(null);
  useEffect(() => {
    const [key, row] = layout.wantedField?.split('.') ?? [];
    if (key === undefined) return;
    // The tab's panel is drawn a moment after the tab is chosen.
    const frame = requestAnimationFrame(() => {
      (findField(pane.current, key) ?? pane.current?.querySelector<HTMLElement>('.tab-panel .rows'))?.focus();
      if (row) pane.current?.querySelector<HTMLElement>(`.row-list .row:nth-child(${Number(row) + 1 || 2})`)?.click();
      layout.show({ wantedField: undefined });
    });
    return () => cancelAnimationFrame(frame);
  }, [layout, version]);
  const node = selection.single;
  return (
    <section ref={pane} className="pane editor" aria-label="Properties" data-pane>
      <ProjectFields>
        {node && !isPlaceholder(node.tag) ? (
          <TagEditor key={node.id} node={node} wantedTab={tab} onTab={setTab} />
        ) : node ? (
          <div className="empty">
            <h2>{quoted(node.fullName)} is a placeholder</h2>
            <p>
              The source has tags beneath it, but not the tag itself, which usually belongs to a VTScada layer. It
              cannot be edited here.
            </p>
            <CommandButton id="addTag" />
          </div>
        ) : selection.nodes.size > 1 ? (
          <MultiEditor key={selection.getVersion()} selected={selection.nodes} wantedTab={tab} onTab={setTab} />
        ) : (
          <p className="empty">Select a tag to see its properties.</p>
        )}
      </ProjectFields>
    </section>
  );
}
