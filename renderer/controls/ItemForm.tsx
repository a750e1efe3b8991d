import { Fragment, type ReactNode } from 'react';
import { deepEqual } from '../../shared/collections';
import type { Field } from '../../shared/fields/field';
import { itemTypeOf, putItem, removeItem, withItemValue } from '../../shared/items';
import type { Item } from '../../shared/model/records';
import { isList, rowsOf, type Params, type Value } from '../../shared/model/values';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { ProjectFields } from './Editing';
import { FieldControl } from './FieldControl';
import { ListControl } from './ListControl';

interface Props {
  /** It need not be stored yet. */
  readonly item: Item;
  /** What stands where the item has no value. */
  readonly given?: Params;
  shows?(field: Field): boolean;
}

/** The fields of any item. */
export function ItemForm({ item, given = {}, shows = () => true }: Props): ReactNode {
  const session = useSession();
  const { project } = session;
  useObserved(session);
  const latest = (): Item => project.items.get(item.id) ?? item;
  const values = (): Params => ({ ...given, ...latest().params });
  const store = (key: string, value: Value | undefined, action: string): void => {
    const emptiesGiven = isList(value) && value.length === 0 && given[key] !== undefined;
    const after = emptiesGiven
      ? { ...latest(), params: { ...latest().params, [key]: value } }
      : withItemValue(latest(), key, deepEqual(value, given[key]) ? undefined : value);
    // One that only says which tag it is about is as good as none.
    const isEmpty = Object.keys(after.params).join() === 'Tag';
    if (!isEmpty) session.commit(putItem(project, after, action));
    else if (project.items.has(item.id)) session.commit(removeItem(project, latest(), action));
  };
  const fields = itemTypeOf(item.type).fields.filter(
    (field) => (field.when?.(values()) ?? true) && (shows(field) || latest().params[field.key] !== undefined),
  );
  return (
    <ProjectFields>
      <div className="fields" data-paired>
        {fields.map((field) => {
          const { key, label } = field;
          const revert = given[key] !== undefined && latest().params[key] !== undefined && (
            <button
              type="button"
              className="link"
              title="Follow the configuration again"
              onClick={() => store(key, undefined, `Revert ${label}`)}
            >
              Revert
            </button>
          );
          return (
            field.kind !== 'list' && (
              <FieldControl
                key={key}
                field={field}
                value={values()[key]}
                framing={{ parameter: key, actions: revert }}
                onChange={(value) => store(key, value, `Set ${label}`)}
              />
            )
          );
        })}
      </div>
      {fields.map(
        (field) =>
          field.kind === 'list' && (
            <Fragment key={field.key}>
              <h3 className="list-title">{field.label}</h3>
              <ListControl
                field={field}
                current={() => rowsOf(values()[field.key])}
                store={(rows, action) => store(field.key, rows, action)}
              />
            </Fragment>
          ),
      )}
    </ProjectFields>
  );
}
