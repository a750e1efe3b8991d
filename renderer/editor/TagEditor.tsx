import { CopyPlus, FolderInput, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { own } from '../../shared/collections';
import type { Field } from '../../shared/fields/field';
import type { TagNode } from '../../shared/model/tag-node';
import { fieldsIn, propertyKeys } from '../../shared/tag-types';
import type { BuilderName, Tab as TabSpec } from '../../shared/tag-types/tag-type';
import { CommandButton } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { TypeIcon } from '../controls/TypeIcon';
import { SqlColumns, TagSelector } from '../sql-view';
import { EditedTagContext, useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { WellTestTable } from '../well-test';
import { WriteList } from '../write-list';
import { canBeInView } from '../../shared/sql/view-columns';
import { ControlTab, TagLog } from '../audit';
import { IdTab } from './IdTab';
import { framingOf, type Editing } from './editing';
import { LinksTab } from './LinksTab';
import { ListEditor } from './ListEditor';
import { ParameterField } from './ParameterField';
import { ScriptModule } from '../script-module';
import { OriginBar } from '../user-types';
import { typeIn } from '../../shared/tag-types/in-project';
import { Origins } from '../../shared/user-types/members';
import { PropertiesTab } from './PropertiesTab';
import { FieldFrame, type Framing } from '../controls/FieldFrame';
import { PropertyTabs } from './PropertyTabs';

const BUILDERS: Record<BuilderName, (props: { node: TagNode }) => ReactNode> = {
  writeList: WriteList,
  tagSelector: TagSelector,
  wellTestTable: WellTestTable,
  sqlColumns: SqlColumns,
  scriptModule: ScriptModule,
};

interface Props {
  readonly node: TagNode;
  readonly wantedTab: string;
  onTab(title: string): void;
}

export function TagEditor({ node, wantedTab, onTab }: Props): ReactNode {
  const session = useSession();
  useObserved(session);
  const [opened] = useState(node.tag);
  const { project } = session;
  const origin = new Origins(project).of(node);
  const editing = { node, opened, given: origin?.given };
  const { tag } = node;
  const type = typeIn(project, tag.type);
  // A property that an instance has removed is still listed, so that it can be reverted.
  const properties = propertyKeys({ ...tag, params: { ...origin?.given?.params, ...tag.params } }, fieldsIn(type));

  const isShown = (field: Field): boolean =>
    (field.when?.(tag.params) ?? true) || own(tag.params, field.key) !== undefined;
  const tabs = type.tabs
    .map((tab) => ({
      ...tab,
      groups: tab.groups
        .map((group) => ({ ...group, fields: group.fields.filter(isShown) }))
        .filter((group) => group.fields.length > 0),
    }))
    .filter((tab) => tab.groups.length > 0);
  const propertiesTitle = type.propertiesTab ?? (properties.length > 0 ? 'Other' : undefined);
  const titles = [
    'ID',
    ...tabs.map((tab) => tab.title),
    ...(propertiesTitle ? [propertiesTitle] : []),
    ...(canBeInView(project, node) || tag.type === 'MultiWrite' ? ['Control'] : []),
    'Links',
    'Log',
  ];
  const current = titles.includes(wantedTab) ? wantedTab : 'ID';
  const spec = tabs.find((tab) => tab.title === current);
  const Preview = type.preview && spec && BUILDERS[type.preview];
  const warnings = type.warnings?.({ project, node }) ?? [];

  return (
    <EditedTagContext value={node}>
      <header className="editor-head">
        <TypeIcon type={tag.type} />
        <h2 title={node.fullName}>{tag.name}</h2>
        <span className="secondary">{type.label}</span>
        <CommandButton id="duplicate" icon={CopyPlus} iconOnly />
        <CommandButton id="move" icon={FolderInput} iconOnly />
        <CommandButton id="delete" icon={Trash2} iconOnly />
      </header>
      {origin && <OriginBar node={node} origin={origin} />}
      <PropertyTabs titles={titles} current={current} onTab={onTab}>
        {spec ? (
          <FieldsTab tab={spec} editing={editing} />
        ) : current === 'ID' ? (
          <IdTab {...editing} />
        ) : current === 'Control' ? (
          <ControlTab node={node} />
        ) : current === 'Log' ? (
          <TagLog node={node} />
        ) : current === 'Links' ? (
          <LinksTab node={node} />
        ) : (
          <PropertiesTab keys={properties} {...editing} />
        )}
      </PropertyTabs>
      {Preview && <Preview node={node} />}
      {warnings.length > 0 && (
        <div className="editor-warnings" role="status" aria-label="Warnings">
          {warnings.map((warning) => (
            <Note key={warning} kind="warning">
              {warning}
            </Note>
          ))}
        </div>
      )}
    </EditedTagContext>
  );
}

function FieldsTab({ tab, editing }: { tab: TabSpec; editing: Editing }): ReactNode {
  const Builder = tab.builder && BUILDERS[tab.builder];
  const lists = tab.groups.flatMap(({ fields }) => fields.filter((field) => field.kind === 'list'));
  return (
    <>
      {tab.groups.map(({ title, help, paired, fields }) => (
        <fieldset key={title ?? fields[0]?.key}>
          {title && <legend>{title}</legend>}
          {help && <p className="help">{help}</p>}
          <div className="fields" data-paired={paired || undefined}>
            {fields.map((field) => (
              <ParameterField key={field.key} field={field} {...editing} />
            ))}
          </div>
        </fieldset>
      ))}
      {lists.map((field) => (
        <ListState key={field.key} label={field.label} {...framingOf(editing, field.key)} />
      ))}
      {Builder ? (
        <Builder node={editing.node} />
      ) : (
        lists.map((field) => <ListEditor key={field.key} field={field} node={editing.node} />)
      )}
    </>
  );
}

/** A list has no frame of its own to carry the mark of an override. */
function ListState({ label, actions }: Framing): ReactNode {
  return actions && <FieldFrame label={label} marks={['type-override']} actions={actions} />;
}
