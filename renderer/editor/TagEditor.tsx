import { CopyPlus, FolderInput, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { own } from '../../shared/collections';
import type { Field } from '../../shared/fields/field';
import type { TagNode } from '../../shared/model/tag-node';
import { propertyKeys, typeOf } from '../../shared/tag-types';
import type { BuilderName, Tab as TabSpec } from '../../shared/tag-types/tag-type';
import { CommandButton } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { TypeIcon } from '../controls/TagLabel';
import { SqlColumns, TagSelector } from '../sql-view';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';
import { WellTestTable } from '../well-test';
import { WriteList } from '../write-list';
import { IdTab } from './IdTab';
import { ParameterField, type Editing } from './ParameterField';
import { PropertiesTab } from './PropertiesTab';

const BUILDERS: Record<BuilderName, (props: { node: TagNode }) => ReactNode> = {
  writeList: WriteList,
  tagSelector: TagSelector,
  wellTestTable: WellTestTable,
  sqlColumns: SqlColumns,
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
  const editing = { node, opened };
  const { tag } = node;
  const type = typeOf(tag.type);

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
  const propertiesTitle = type.propertiesTab ?? (propertyKeys(tag).length > 0 ? 'Other' : undefined);
  const titles = ['ID', ...tabs.map((tab) => tab.title), ...(propertiesTitle ? [propertiesTitle] : [])];
  const current = titles.includes(wantedTab) ? wantedTab : 'ID';
  const spec = tabs.find((tab) => tab.title === current);
  const Preview = type.preview && spec && BUILDERS[type.preview];
  const warnings = type.warnings?.({ tree: session.tree, node }) ?? [];

  return (
    <>
      <header className="editor-head">
        <TypeIcon type={tag.type} />
        <h2 title={node.fullName}>{tag.name}</h2>
        <span className="secondary">{type.label}</span>
        <CommandButton id="duplicate" icon={CopyPlus} iconOnly />
        <CommandButton id="move" icon={FolderInput} iconOnly />
        <CommandButton id="delete" icon={Trash2} iconOnly />
      </header>
      <Tabs className="tabs" selectedKey={current} onSelectionChange={(key) => onTab(String(key))}>
        <TabList aria-label="Property tabs" className="tab-list">
          {titles.map((title) => (
            <Tab key={title} id={title} className="tab">
              {title}
            </Tab>
          ))}
        </TabList>
        <TabPanel key={current} id={current} className="tab-panel">
          {spec ? (
            <FieldsTab tab={spec} editing={editing} />
          ) : current === 'ID' ? (
            <IdTab {...editing} />
          ) : (
            <PropertiesTab {...editing} />
          )}
        </TabPanel>
      </Tabs>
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
    </>
  );
}

function FieldsTab({ tab, editing }: { tab: TabSpec; editing: Editing }): ReactNode {
  const Builder = tab.builder && BUILDERS[tab.builder];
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
      {Builder && <Builder node={editing.node} />}
    </>
  );
}
