import type { ReactNode } from 'react';
import { provider } from '../../shared/items/oauth';
import { webService } from '../../shared/items/web-service';
import { PagedView, type ViewPage } from '../controls/PagedView';
import { AreaFiltersPage } from './AreaFiltersPage';
import { FolderPage } from './FolderPage';
import { OAuthPage } from './OAuthPage';
import { PhrasesPage } from './PhrasesPage';
import { PrivilegesPage } from './PrivilegesPage';
import { PropertiesPage } from './PropertiesPage';
import { RealmFiltersPage } from './RealmFiltersPage';
import { TemplatesPage } from './TemplatesPage';
import { WebServicesPage } from './WebServicesPage';

const PAGES: readonly ViewPage[] = [
  { id: 'properties', title: 'Properties', Content: PropertiesPage },
  { id: 'areas', title: 'Area filters', Content: AreaFiltersPage },
  { id: 'realms', title: 'Realm filters', Content: RealmFiltersPage },
  { id: 'privileges', title: 'Privileges', Content: PrivilegesPage },
  { id: 'templates', title: 'Alarm templates', Content: TemplatesPage },
  { id: 'phrases', title: 'Phrases', Content: PhrasesPage },
  { id: provider.name, title: 'OAuth 2.0', Content: OAuthPage },
  { id: webService.name, title: 'Web services', Content: WebServicesPage },
  { id: 'folder', title: 'Folder', Content: FolderPage },
];

export function ApplicationView(): ReactNode {
  return <PagedView label="Application" pages={PAGES} />;
}
