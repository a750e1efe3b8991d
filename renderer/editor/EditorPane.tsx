import { useState, type ReactNode } from 'react';
import { isPlaceholder } from '../../shared/model/records';
import { quoted } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { TagEditor } from './TagEditor';
import { MultiEditor } from './MultiEditor';

export function EditorPane(): ReactNode {
  const { selection } = useSession().browsing;
  useObserved(selection);
  // Going from tag to tag stays on the same tab, which suits checking one field down a list.
  const [tab, setTab] = useState('ID');
  const node = selection.single;
  return (
    <section className="pane editor" aria-label="Properties" data-pane>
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
