import type { ReactNode } from 'react';
import { cellLabel } from '../../shared/links/cells';
import type { Link } from '../../shared/links/links';
import { usedBy, usesOf } from '../../shared/links/uses';
import type { TagNode } from '../../shared/model/tag-node';
import { grouped } from '../../shared/text';
import { TagLabel } from '../controls/TagLabel';
import { useSession } from '../state/context';

const MAX_LISTED = 100;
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
  return (
    <fieldset>
      <legend>
        {title} ({grouped(links.length)})
      </legend>
      {links.length === 0 && <p className="help">{whenNone}</p>}
      <ul className="links" aria-label={title}>
        {links.slice(0, MAX_LISTED).map((link, index) => {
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
      {links.length > MAX_LISTED && (
        <p className="help">
          The first {MAX_LISTED} are shown. The command “tagwright uses” lists every user of a tag.
        </p>
      )}
    </fieldset>
  );
}
