import { ArrowDown, ArrowUp, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  GUARDED_KINDS,
  addPrivilege,
  guardedKindOf,
  guardedTags,
  renamePrivilege,
  swapPrivileges,
} from '../../shared/application/privileges';
import { groupBy } from '../../shared/collections';
import { privilegesOf, type Privilege } from '../../shared/fields/privileges';
import type { TagNode } from '../../shared/model/tag-node';
import type { Project } from '../../shared/model/project';
import { grouped } from '../../shared/text';
import { Button, IconButton } from '../controls/Buttons';
import { DetailList } from '../controls/DetailList';
import { Editing } from '../controls/Editing';
import { askForText } from '../controls/FormDialog';
import { useSession, useStudio } from '../state/context';
import { useDerived } from '../state/derived';

interface Row {
  readonly id: string;
  readonly name: string;
  readonly privilege?: Privilege;
  readonly nodes: readonly TagNode[];
  readonly byKind: ReadonlyMap<string | undefined, readonly TagNode[]>;
}

function rowsOf(project: Project): Row[] {
  const guarded = guardedTags(project);
  const privileges = new Map(privilegesOf(project).map((it) => [String(it.number), it]));
  return [...new Set([...privileges.keys(), ...[...guarded.keys()].filter(Boolean), ''])].map((id) => {
    const [privilege, nodes] = [privileges.get(id), guarded.get(id) ?? []];
    const name = privilege?.name ?? (id === '' ? 'No custom privilege' : 'Not defined');
    return { id, name, privilege, nodes, byKind: groupBy(nodes, guardedKindOf) };
  });
}

export function PrivilegesPage(): ReactNode {
  const { dialogs } = useStudio();
  const session = useSession();
  const { project } = session;
  const rows = useDerived(rowsOf);
  const add = (): unknown =>
    askForText(dialogs, {
      title: 'Add a privilege',
      label: 'Name',
      action: 'Add',
      accept: (name) => session.commit(addPrivilege(project, name)),
    });
  return (
    <>
      <div className="button-row">
        <Editing>
          <Button icon={Plus} onClick={add}>
            Add privilege…
          </Button>
        </Editing>
        <span className="help">
          Accounts hold a privilege by its number, so a number never changes and is never reused. To retire one, rename
          it.
        </span>
      </div>
      <div className="page detail-beside">
        <DetailList
          label="Privileges"
          items={rows}
          idOf={({ id }) => id}
          columns={{
            Number: '70px',
            Privilege: '3fr',
            ...Object.fromEntries(GUARDED_KINDS.map((kind) => [kind, '1fr'])),
          }}
          whenEmpty=""
          cells={({ id, name, byKind }) => [
            id,
            name,
            ...GUARDED_KINDS.map((kind) => grouped(byKind.get(kind)?.length ?? 0)),
          ]}
          detail={(row) => (
            <Guarded
              key={row.id}
              row={row}
              neighbours={[-1, 1].map((step) => rows[rows.indexOf(row) + step]?.privilege)}
            />
          )}
        />
      </div>
    </>
  );
}

function Guarded({
  row: { name, privilege, nodes, id },
  neighbours,
}: {
  row: Row;
  neighbours: readonly (Privilege | undefined)[];
}): ReactNode {
  const { dialogs } = useStudio();
  const session = useSession();
  const { project } = session;
  return (
    <div className="page guarded">
      <div className="button-row">
        <strong>{name}</strong>
        {privilege && (
          <Editing>
            <Button
              onClick={() =>
                askForText(dialogs, {
                  title: `Rename privilege ${id}`,
                  label: 'Name',
                  action: 'Rename',
                  initial: name,
                  accept: (typed) => session.commit(renamePrivilege(project, privilege, typed)),
                })
              }
            >
              Rename…
            </Button>
            {neighbours.map((other, at) => (
              <IconButton
                key={at}
                icon={at === 0 ? ArrowUp : ArrowDown}
                label={at === 0 ? 'Move up' : 'Move down'}
                disabled={!other}
                onClick={() => other && session.commit(swapPrivileges(project, privilege, other))}
              />
            ))}
          </Editing>
        )}
      </div>
      {id === '' && <p className="help">Anyone with the Control Outputs privilege can write to these outputs.</p>}
      <DetailList
        label="Guarded tags"
        items={nodes}
        columns={{ Tag: '3fr', Kind: '90px' }}
        whenEmpty="No tag has it."
        cells={(node) => [node, guardedKindOf(node) ?? '']}
        detail={(node) => (
          <button type="button" className="link padded" onClick={() => session.openEditor(node, 'Privilege')}>
            Show {node.tag.name}
          </button>
        )}
      />
    </div>
  );
}
