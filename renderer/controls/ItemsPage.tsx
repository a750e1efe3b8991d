import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { plainText } from '../../shared/model/values';
import { OWNER, itemNameIn, itemsOf, putItem, removeItem } from '../../shared/items';
import type { ItemType } from '../../shared/items/item-type';
import { randomId, type Item } from '../../shared/model/records';
import { compareFolded, fold, freeName } from '../../shared/text';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { Button } from './Buttons';
import { ChoiceList } from './ChoiceList';
import { Editing } from './Editing';
import { ItemForm } from './ItemForm';
import { Note } from './Note';

interface Props {
  readonly type: ItemType;
  readonly whenEmpty: string;
  /** Beside the button that adds. `add` makes an item with these values. */
  buttons?(add: (params: Item['params']) => void, choose: (id: string) => void): ReactNode;
  /** In place of the plain form. */
  children?(item: Item): ReactNode;
}

/** The items of one type, with the chosen one's form and problems. */
export function ItemsPage({ type, whenEmpty, buttons, children }: Props): ReactNode {
  const session = useSession();
  const { project, checks, layout } = session;
  useObserved(session);
  useObserved(checks);
  const [chosen, setChosen] = useState(plainText(project.items.get(layout.item ?? '')?.params[OWNER]) || layout.item);
  const nameOf = (it: Item): string => itemNameIn(project, it);
  const items = itemsOf(project, type).sort((a, b) => compareFolded(nameOf(a), nameOf(b)));
  const item = items.find(({ id }) => id === chosen) ?? items[0];
  const add = (params: Item['params']): void => {
    const name = freeName(String(params[type.namedBy] ?? type.label), (it) =>
      items.some((other) => fold(nameOf(other)) === fold(it)),
    );
    const added = { id: randomId(), type: type.name, params: { ...type.initial, ...params, [type.namedBy]: name } };
    session.commit(putItem(project, added, 'Add'));
    setChosen(added.id);
  };
  return (
    <div className="side-by-side">
      <div className="side-form">
        <Editing>
          <div className="button-row">
            <Button icon={Plus} onClick={() => add({})}>
              Add {type.label.replace(/^[A-Z][a-z]/, fold)}
            </Button>
            {buttons?.(add, setChosen)}
            <Button icon={Trash2} disabled={!item} onClick={() => item && session.commit(removeItem(project, item))}>
              Delete
            </Button>
          </div>
        </Editing>
        <ChoiceList
          label={`${type.label} list`}
          items={items}
          chosen={item}
          text={nameOf}
          onChoose={({ id }) => setChosen(id)}
        />
      </div>
      {item ? (
        <div className="page">
          <div key={item.id} className="item-form" tabIndex={0} role="group" aria-label={nameOf(item)}>
            {children?.(item) ?? <ItemForm item={item} />}
          </div>
          <div className="item-problems" role="status" aria-label="Its problems">
            {checks.findings.open
              .filter((it) => it.item === item.id || project.items.get(it.item ?? '')?.params[OWNER] === item.id)
              .map(({ message, severity }, index) => (
                <Note key={index} kind={severity} isQuiet>
                  {message}
                </Note>
              ))}
          </div>
        </div>
      ) : (
        <p className="empty">{whenEmpty}</p>
      )}
    </div>
  );
}
