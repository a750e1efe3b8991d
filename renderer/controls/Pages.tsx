import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';

export interface Page {
  readonly id: string;
  readonly title: string;
  readonly content: ReactNode;
}

/** Tabs that fill the room they are given. */
export function Pages({ label, pages, first }: { label: string; pages: readonly Page[]; first?: string }): ReactNode {
  return (
    <Tabs className="tabs pages" defaultSelectedKey={first}>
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
