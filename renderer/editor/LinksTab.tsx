import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { cellLabel } from '../../shared/links/cells';
import type { Link } from '../../shared/links/links';
import { usedBy, usesOf } from '../../shared/links/uses';
import type { TagNode } from '../../shared/model/tag-node';
import { grouped } from '../../shared/text';
import { TagLabel } from '../controls/TagLabel';
import { useSession } from '../state/context';

/** More than a screen holds. Drawing all that a driver has would double the time to open the tab. */
const FIRST_LISTED = 20;
const MORE_LISTED = 200;
const HOW = { reference: '', expression: '', nearest: 'nearest match', query: 'matches' };

export function LinksTab({ node }: { node: TagNode }): ReactNode {
  const { project } = useSession();
  return (
    <>
      <Links
        title="Uses"
        links={usesOf(project, node)}
        other={(link) => link.binding?.node}
        whenNone="This tag uses no other."
      />
      <Links
        title="Used by"
        links={usedBy(project, node)}
        other={(link) => link.owner}
        whenNone="No tag in the project uses this one. Pages and scripts are not searched."
      />
    </>
  );
}

interface Props {
  readonly title: string;
  readonly links: readonly Link[];
  readonly whenNone: string;
  other(link: Link): TagNode | undefined;
}

function Links({ title, links, whenNone, other }: Props): ReactNode {
  const { browsing } = useSession();
  const list = useRef<HTMLUListElement>(null);
  const [listed, setListed] = useState(FIRST_LISTED);
  const unlisted = links.length - listed;
  const listMore = (): void => {
    flushSync(() => setListed(listed + MORE_LISTED));
    list.current?.children[listed]?.querySelector('button')?.focus();
  };
  return (
    <fieldset>
      <legend>
        {title} ({grouped(links.length)})
      </legend>
      {links.length === 0 && <p className="help">{whenNone}</p>}
      <ul ref={list} className="links" aria-label={title}>
        {links.slice(0, listed).map((link, index) => {
          const tag = other(link);
          return (
            <li key={index}>
              {tag ? (
                <button type="button" onClick={() => browsing.reveal([tag.id])}>
                  <TagLabel node={tag} />
                </button>
              ) : (
                <span className="warning-icon">Leads nowhere</span>
              )}
              <span className="secondary">
                {[cellLabel(link.owner.tag, link.place), link.mention?.text ?? HOW[link.via]]
                  .filter(Boolean)
                  .join(': ')}
              </span>
            </li>
          );
        })}
      </ul>
      {unlisted > 0 && (
        <div className="button-row">
          <button type="button" className="button" onClick={listMore}>
            Show {Math.min(unlisted, MORE_LISTED)} more
          </button>
        </div>
      )}
    </fieldset>
  );
}
