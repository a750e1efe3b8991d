import { Download, FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { readWsdl } from '../../shared/application/wsdl-reader';
import { writeWsdl } from '../../shared/application/wsdl-writer';
import { utf8 } from '../../shared/formats/encoding';
import { operation, webService } from '../../shared/items/web-service';
import { additions } from '../../shared/model/change';
import type { Item } from '../../shared/model/records';
import { plainText } from '../../shared/model/values';
import { Button } from '../controls/Buttons';
import { ItemForm } from '../controls/ItemForm';
import { ItemsPage } from '../controls/ItemsPage';
import { useSession, useStudio } from '../state/context';
import { commitDrafts } from '../state/drafts';
import { OwnedItems } from './OwnedItems';

export function WebServicesPage(): ReactNode {
  const { host, feedback } = useStudio();
  const session = useSession();
  const { project } = session;
  const open = async (choose: (id: string) => void): Promise<void> => {
    const source = await host.pickSource('file');
    if (source?.kind !== 'file') return;
    const { items, warnings } = readWsdl(source.name, source.bytes);
    session.commit(additions(`Open ${source.name}`, { item: [...items] }));
    choose(items[0]?.id ?? '');
    feedback.warn(warnings.join(' '));
  };
  const save = async ({ id }: Item): Promise<void> => {
    commitDrafts();
    const service = project.items.get(id);
    const outcome =
      service &&
      (await host.saveFile({
        bytes: utf8(writeWsdl(project, service)),
        path: `${plainText(service.params.Module)}.wsdl`,
      }));
    if (outcome) feedback.say(outcome);
  };
  return (
    <ItemsPage
      type={webService}
      whenEmpty={
        session.layout.isAuditing
          ? 'The project has no web service. Those in VTScada are not read from its folder, so look there too.'
          : 'A web service lets other programs call a VTScada module by SOAP 1.1. Add one, or open its WSDL. For REST, see an SQL View’s editor.'
      }
      buttons={(_, choose) => (
        <Button icon={FileUp} onClick={() => open(choose)}>
          Open a WSDL…
        </Button>
      )}
    >
      {(item) => (
        <div className="two-forms">
          <div>
            <ItemForm item={item} />
            <div className="button-row">
              <Button primary icon={Download} onClick={() => save(item)}>
                Save the WSDL
              </Button>
            </div>
          </div>
          <OwnedItems owner={item} type={operation} />
        </div>
      )}
    </ItemsPage>
  );
}
