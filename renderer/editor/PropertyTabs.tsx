import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';

interface Props {
  readonly titles: readonly string[];
  readonly current: string;
  /** The current tab's content. */
  readonly children: ReactNode;
  onTab(title: string): void;
}

export function PropertyTabs({ titles, current, children, onTab }: Props): ReactNode {
  return (
    <Tabs className="tabs" selectedKey={current} onSelectionChange={(key) => onTab(String(key))}>
      <TabList aria-label="Property tabs" className="tab-list">
        {titles.map((title) => (
          <Tab key={title} id={title} className="tab">
            {title}
          </Tab>
        ))}
      </TabList>
      <TabPanel key={current} id={current} className="tab-panel">
        {children}
      </TabPanel>
    </Tabs>
  );
}
