import { Link } from 'lucide-react';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { restAddress } from '../../shared/application/wsdl-writer';
import { messageOf } from '../../shared/errors';
import { Button } from '../controls/Buttons';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { useStudio } from '../state/context';
import { usePreference } from '../state/preferences';

function RestDialog({ sql, close }: { sql: string; close(): void }): ReactNode {
  const { feedback } = useStudio();
  const [server, setServer] = usePreference('rest-server', z.string(), '');
  const [realm, setRealm] = usePreference('rest-realm', z.string(), '');
  let [address, fault] = ['', ''];
  try {
    address = restAddress(server, realm, sql);
  } catch (error) {
    fault = messageOf(error);
  }
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(address);
    feedback.say('Copied the REST address.');
    close();
  };
  return (
    <FormDialog
      wide
      title="The view’s REST address"
      action="Copy"
      cancelLabel="Close"
      disabled={address === ''}
      onSubmit={copy}
      onCancel={close}
    >
      <div className="fields" data-paired>
        <TextInput label="Server" value={server} autoFocus onChange={setServer} />
        <TextInput label="Realm" value={realm} onChange={setRealm} />
      </div>
      {fault ? (
        <Note kind="note">{fault}</Note>
      ) : (
        <TextInput
          label="Address"
          help="Paste it into the reporting tool, which signs in as a user with the Remote Data Access privilege."
          value={address}
        />
      )}
    </FormDialog>
  );
}

export function RestAddressButton({ sql, disabled }: { sql(): string; disabled: boolean }): ReactNode {
  const { dialogs } = useStudio();
  return (
    <Button
      icon={Link}
      disabled={disabled}
      onClick={() => dialogs.ask((close) => <RestDialog sql={sql()} close={() => close()} />)}
    >
      REST address…
    </Button>
  );
}
