import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { OWNER, itemNameIn, ownedBy, putItem, removeItem } from '../../shared/items';
import type { ItemType } from '../../shared/items/item-type';
import { randomId, type Item } from '../../shared/model/records';
import type { Params } from '../../shared/model/values';
import { fold } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { Editing } from '../controls/Editing';
import { ItemForm } from '../controls/ItemForm';
import { Select } from '../controls/Select';
import { useSession } from '../state/context';

/** A provider's grants or a service's operations, one at a time. */
export function OwnedItems({ owner, type, initial }: { owner: Item; type: ItemType; initial?: Params }): ReactNode {
  const session = useSession();
  const { project, layout } = session;
  const [chosen, setChosen] = useState(layout.item);
  const items = ownedBy(project, owner, type);
  const item = items.find(({ id }) => id === chosen) ?? items[0];
  const add = (): void => {
    let number = items.length + 1;
    while (items.some((it) => itemNameIn(project, it) === `${type.label}${number}`)) number++;
    const added = {
      id: randomId(),
      type: type.name,
      params: { ...initial, [OWNER]: owner.id, [type.namedBy]: `${type.label}${number}` },
    };
    session.commit(putItem(project, added, 'Add'));
    setChosen(added.id);
  };
  return (
    <section className="owned-items" aria-label={`${type.label}s`}>
      <div className="button-row">
        <h3 className="list-title">
          {type.label}s ({items.length})
        </h3>
        {item && (
          <Select
            label={`${type.label} on show`}
            hideLabel
            options={items.map((it) => ({ value: it.id, label: itemNameIn(project, it) }))}
            value={item.id}
            onChange={setChosen}
          />
        )}
        <Editing>
          <Button icon={Plus} onClick={add}>
            Add {fold(type.label)}
          </Button>
          {item && (
            <Button icon={Trash2} onClick={() => session.commit(removeItem(project, item))}>
              Delete {fold(type.label)}
            </Button>
          )}
        </Editing>
      </div>
      {item && <ItemForm key={item.id} item={item} />}
    </section>
  );
}
