import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';

export interface Page {
  readonly id: string;
  readonly title: string;
  readonly content: ReactNode;
}

interface Props {
  readonly label: string;
  readonly pages: readonly Page[];
  readonly first?: string;
  /** Where the parent decides which is on show. */
  readonly shown?: string;
  onShow?(id: string): void;
}

/** Tabs that fill the room they are given. */
export function Pages({ label, pages, first, shown, onShow }: Props): ReactNode {
  return (
    <Tabs
      className="tabs pages"
      defaultSelectedKey={first}
      selectedKey={shown}
      onSelectionChange={(id) => onShow?.(String(id))}
    >
      <TabList aria-label={label} className="tab-list">
        {pages.map(({ id, title }) => (
          <Tab key={id} id={id} className="tab">
            {title}
          </Tab>
        ))}
      </TabList>
      {pages.map(({ id, content }) => (
        <TabPanel key={id} id={id} className="page">
          {content}
        </TabPanel>
      ))}
    </Tabs>
  );
}
