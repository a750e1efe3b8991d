import { useMemo, type ReactNode } from 'react';
import { draftingIn, editCells } from '../../shared/bulk/cell-edits';
import { appliesTo, fieldColumn } from '../../shared/bulk/columns';
import { deepEqual, getOrAdd, own } from '../../shared/collections';
import type { Field } from '../../shared/fields/field';
import { isPlaceholder } from '../../shared/model/records';
import type { TagNode } from '../../shared/model/tag-node';
import type { Scalar } from '../../shared/model/values';
import { propertyKeys } from '../../shared/tag-types';
import { COMMON_FIELDS } from '../../shared/tag-types/common';
import { typeIn } from '../../shared/tag-types/in-project';
import { finish } from '../../shared/task';
import { counted, grouped } from '../../shared/text';
import { CommandButton } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { ParameterControl } from '../controls/ParameterControl';
import { commitReviewed } from '../controls/ReviewDialog';
import { EditedTagContext, useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { PropertyTabs } from './PropertyTabs';

interface Props {
  readonly selected: ReadonlySet<TagNode>;
  readonly wantedTab: string;
  onTab(title: string): void;
}

/** The tabs of every selected type. A field edits those of the tags that have it, and says how many they are. */
export function MultiEditor({ selected, wantedTab, onTab }: Props): ReactNode {
  const session = useSession();
  const { project } = session;
  useObserved(session);
  const nodes = useMemo(() => [...selected].filter(({ tag }) => !isPlaceholder(tag)), [selected]);
  const tabs = useMemo(() => {
    const byTitle = new Map([['ID', new Map(COMMON_FIELDS.map((field) => [field.key, field]))]]);
    const add = (title: string, fields: readonly Field[]): void => {
      for (const field of fields.filter(({ kind }) => kind !== 'list')) {
        const known = getOrAdd(byTitle, title, () => new Map<string, Field>());
        if (!known.has(field.key)) known.set(field.key, field);
      }
    };
    for (const name of new Set(nodes.map(({ tag }) => tag.type))) {
      const { idFields = [], tabs } = typeIn(project, name);
      add('ID', idFields);
      for (const { title, groups } of tabs)
        add(
          title,
          groups.flatMap(({ fields }) => fields),
        );
    }
    return byTitle;
  }, [project, nodes]);
  const drafting = draftingIn(project);
  const [first] = nodes;
  const shared = first
    ? propertyKeys(first.tag, drafting.fieldsOf(first.tag.type)).filter((key) =>
        nodes.every(({ tag }) => own(tag.params, key) !== undefined),
      )
    : [];
  const titles = [...tabs.keys(), ...(shared.length > 0 ? ['Properties'] : [])];
  const current = titles.includes(wantedTab) ? wantedTab : 'ID';
  const fields = [...(tabs.get(current)?.values() ?? [])];

  return (
    <EditedTagContext value={first}>
      <header className="editor-head">
        <h2>{counted(selected.size, 'tag')} selected</h2>
      </header>
      <div className="button-row multi-commands">
        {(['move', 'duplicate', 'enable', 'disable', 'delete'] as const).map((id) => (
          <CommandButton key={id} id={id} />
        ))}
      </div>
      <PropertyTabs titles={titles} current={current} onTab={onTab}>
        <div className="fields" data-paired={current !== 'ID' || undefined}>
          {tabs.has(current)
            ? fields.map((field) => <SharedField key={field.key} field={field} among={nodes} />)
            : shared.map((key) => (
                <SharedField
                  key={key}
                  field={{ kind: 'edit', type: 'text', key, label: key, high: Infinity }}
                  among={nodes}
                  isProperty
                />
              ))}
        </div>
      </PropertyTabs>
    </EditedTagContext>
  );
}

function SharedField({
  field,
  among,
  isProperty,
}: {
  field: Field;
  among: readonly TagNode[];
  isProperty?: boolean;
}): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { key, label } = field;
  const drafting = draftingIn(session.project);
  const column = isProperty ? { id: key, key, label } : fieldColumn(field);
  // Two types may give one key to fields of different kinds, whose values must not be mixed.
  const isAlike = (other: Field | undefined): boolean =>
    !other || other === field || (other.kind === field.kind && other.label === label && other.kind !== 'choice');
  const nodes = among.filter(
    ({ tag }) => appliesTo(drafting, tag, column) && isAlike(drafting.fieldsOf(tag.type).get(key)),
  );
  if (nodes.length === 0) return null;
  const value = own(nodes[0]?.tag.params, key);
  const isMixed = nodes.some(({ tag }) => !deepEqual(own(tag.params, key), value));
  const set = (next: Scalar | undefined): void => {
    const action = `${next === undefined ? 'Clear' : 'Set'} ${label} of ${counted(nodes.length, 'tag')}`;
    const writes = nodes.map((node) => ({ node, column, value: next ?? (isProperty ? '' : undefined) }));
    const change = finish(editCells(session.project, action, writes));
    studio.feedback.attempt(() => commitReviewed(studio, session, change));
  };
  const notes = [
    isMixed && 'Several values.',
    nodes.length < among.length && `For ${grouped(nodes.length)} of the tags.`,
  ].filter(Boolean);
  return (
    <ParameterControl
      // Without its default, a field whose tags differ shows no value that only some of them have.
      field={isMixed ? { ...field, default: undefined } : field}
      value={isMixed ? undefined : value}
      onChange={set}
      framing={{
        help: undefined,
        isMixed,
        notes: notes.length > 0 && <Note kind="note">{notes.join(' ')}</Note>,
        actions: isMixed && (
          <button
            type="button"
            className="link"
            aria-label={`Clear ${label} of all`}
            onClick={() => studio.feedback.attempt(() => set(undefined))}
          >
            Clear all
          </button>
        ),
      }}
    />
  );
}
