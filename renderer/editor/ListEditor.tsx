import type { ReactNode } from 'react';
import { own } from '../../shared/collections';
import { setParameter } from '../../shared/edits/parameters';
import type { ListField } from '../../shared/fields/field';
import type { TagNode } from '../../shared/model/tag-node';
import { rowsOf } from '../../shared/model/values';
import { ListControl } from '../controls/ListControl';
import { useSession } from '../state/context';
import { requireAllowed } from './editing';

export function ListEditor({ field, node }: { field: ListField; node: TagNode }): ReactNode {
  const session = useSession();
  return (
    <ListControl
      field={field}
      current={() => rowsOf(own(node.tag.params, field.key))}
      store={(rows, action) => session.commit(setParameter(node, field.key, rows, action))}
      allow={(column, value) => requireAllowed(column, value, { project: session.project, node })}
    />
  );
}
