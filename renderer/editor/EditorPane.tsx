import { useEffect, useRef, type ReactNode } from 'react';
import { isPlaceholder } from '../../shared/model/records';
import { quoted } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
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
    const key = layout.wantedField;
    if (key === undefined) return;
    // The tab's panel is drawn a moment after the tab is chosen.
    const frame = requestAnimationFrame(() => {
      const field = [...(pane.current?.querySelectorAll<HTMLElement>('[data-parameter]') ?? [])].find(
        ({ dataset }) => dataset.parameter === key,
      );
      (
        field?.querySelector<HTMLElement>('[aria-labelledby]') ??
        pane.current?.querySelector<HTMLElement>('.tab-panel .rows')
      )?.focus();
      layout.show({ wantedField: undefined });
    });
    return () => cancelAnimationFrame(frame);
  }, [layout, version]);
  const node = selection.single;
  return (
    <section ref={pane} className="pane editor" aria-label="Properties" data-pane>
      {node && !isPlaceholder(node.tag) ? (
        <TagEditor key={node.id} node={node} wantedTab={tab} onTab={setTab} />
      ) : node ? (
        <div className="empty">
          <h2>{quoted(node.fullName)} is a placeholder</h2>
          <p>
            The source has tags beneath it, but not the tag itself, which usually belongs to a VTScada layer. It cannot
            be edited here.
          </p>
          <CommandButton id="addTag" />
        </div>
      ) : selection.nodes.size > 1 ? (
        <MultiEditor key={selection.getVersion()} selected={selection.nodes} wantedTab={tab} onTab={setTab} />
      ) : (
        <p className="empty">Select a tag to see and edit its properties.</p>
      )}
    </section>
  );
}
