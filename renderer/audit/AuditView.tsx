import type { ReactNode } from 'react';
import { stateTable } from '../../shared/items/specification';
import { ItemsPage } from '../controls/ItemsPage';
import { PagedView, type ViewPage } from '../controls/PagedView';
import { useSession } from '../state/context';
import { ComparePage } from './ComparePage';
import { DictionaryPage } from './DictionaryPage';
import { LogPage } from './LogPage';
import { MatrixPage } from './MatrixPage';
import { MergePage } from './MergePage';
import { ReportPage } from './ReportPage';
import { RulesPage } from './RulesPage';

function StatesPage(): ReactNode {
  const { isAuditing } = useSession().layout;
  return (
    <ItemsPage
      type={stateTable}
      whenEmpty={
        isAuditing
          ? 'The project has no state table.'
          : 'Add a state table for each subsystem that has modes, such as a filter or a pump.'
      }
    />
  );
}

const PAGES: readonly ViewPage[] = [
  { id: 'report', title: 'Report', Content: ReportPage },
  { id: 'compare', title: 'Compare', Content: ComparePage },
  { id: 'merge', title: 'Merge', Content: MergePage },
  { id: 'log', title: 'Change log', Content: LogPage },
  { id: 'dictionary', title: 'Dictionary', Content: DictionaryPage },
  { id: 'Cause', title: 'Cause and effect', Content: MatrixPage },
  { id: stateTable.name, title: 'States', Content: StatesPage },
  { id: 'rules', title: 'Rules', Content: RulesPage },
];

export function AuditView(): ReactNode {
  const { layout } = useSession();
  return <PagedView label="Audit" pages={PAGES.filter(({ id }) => !layout.isAuditing || id !== 'merge')} />;
}
