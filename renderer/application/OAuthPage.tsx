import { useState, type ReactNode } from 'react';
import { MIN_PASSPHRASE, seal, unseal } from '../../shared/application/sealing';
import { Refusal } from '../../shared/errors';
import { OWNER, itemNameIn, itemsOf, putItem, withItemValue } from '../../shared/items';
import { PRESETS, SEALED_SECRET, grant, provider } from '../../shared/items/oauth';
import { makeChange } from '../../shared/model/change';
import type { Item } from '../../shared/model/records';
import { plainText } from '../../shared/model/values';
import { MASK } from '../../shared/secrets';
import { Button } from '../controls/Buttons';
import { Editing } from '../controls/Editing';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { ItemForm } from '../controls/ItemForm';
import { ItemsPage } from '../controls/ItemsPage';
import { Select } from '../controls/Select';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { OwnedItems } from './OwnedItems';

export function OAuthPage(): ReactNode {
  const { isAuditing } = useSession().layout;
  return (
    <>
      <div className="button-row choices">
        <MailGrant direction="Outgoing" />
        <MailGrant direction="Incoming" />
        <span className="help">
          All of this goes on the change sheet. Consent is given in VTScada: Tagwright contacts nobody.
        </span>
      </div>
      <ItemsPage
        type={provider}
        whenEmpty={
          isAuditing
            ? 'The project has no OAuth provider. Those in VTScada are not read from its folder, so look there too.'
            : 'Add the provider of the mailbox that VTScada sends its alarms from.'
        }
        buttons={(add) =>
          Object.entries(PRESETS).map(([Name, params]) => (
            <Button key={Name} onClick={() => add({ ...params, Name })}>
              Add {Name}
            </Button>
          ))
        }
      >
        {(item) => (
          <div className="two-forms">
            <div>
              <ItemForm item={item} />
            </div>
            <div>
              <ClientSecret item={item} />
              <OwnedItems
                owner={item}
                type={grant}
                initial={item.params.Scopes === undefined ? {} : { Scopes: item.params.Scopes }}
              />
            </div>
          </div>
        )}
      </ItemsPage>
    </>
  );
}

function MailGrant({ direction }: { direction: 'Outgoing' | 'Incoming' }): ReactNode {
  const session = useSession();
  const { project, layout } = session;
  useObserved(session);
  const grants = itemsOf(project, grant);
  const labelOf = (it: Item): string =>
    `${plainText(project.items.get(plainText(it.params[OWNER]))?.params.Name)}: ${itemNameIn(project, it)}`;
  const current = grants.find(({ params }) => params[direction] === true);
  const choose = (id: string): void =>
    session.commit(
      makeChange(
        `Select the grant for ${direction.toLowerCase()} mail`,
        grants.map((before) => ({
          kind: 'item',
          before,
          after: withItemValue(before, direction, before.id === id || undefined),
        })),
      ),
    );
  return layout.isAuditing ? (
    <span>
      {direction} mail: {current ? labelOf(current) : 'no grant'}
    </span>
  ) : (
    <Select
      label={`${direction} mail`}
      options={[{ value: '', label: 'No grant' }, ...grants.map((it) => ({ value: it.id, label: labelOf(it) }))]}
      value={current?.id ?? ''}
      onChange={choose}
    />
  );
}

function ClientSecret({ item }: { item: Item }): ReactNode {
  const { dialogs } = useStudio();
  const session = useSession();
  const sealed = plainText(item.params[SEALED_SECRET]);
  const store = (value: string | undefined): void =>
    session.commit(
      putItem(
        session.project,
        withItemValue(session.project.items.get(item.id) ?? item, SEALED_SECRET, value),
        `${value ? 'Set' : 'Remove'} the client secret`,
      ),
    );
  return (
    <div className="button-row">
      <h3 className="list-title">Client secret</h3>
      <span>{sealed ? MASK : 'Not set'}</span>
      <Editing>
        <Button onClick={() => dialogs.ask((close) => <SealDialog store={store} close={() => close()} />)}>
          Enter…
        </Button>
      </Editing>
      {sealed && (
        <Button onClick={() => dialogs.ask((close) => <RevealDialog sealed={sealed} close={() => close()} />)}>
          Reveal…
        </Button>
      )}
      <Editing>{sealed && <Button onClick={() => store(undefined)}>Remove</Button>}</Editing>
    </div>
  );
}

function SealDialog({ store, close }: { store(sealed: string): void; close(): void }): ReactNode {
  const [secret, setSecret] = useState('');
  const [passphrase, setPassphrase] = useState('');
  const [again, setAgain] = useState('');
  const submit = async (): Promise<void> => {
    if (secret.trim() === '') throw new Refusal('Enter the secret.');
    if (passphrase !== again) throw new Refusal('The two passphrases differ.');
    store(await seal(secret.trim(), passphrase));
    close();
  };
  return (
    <FormDialog title="Enter the client secret" action="Encrypt and store" onSubmit={submit} onCancel={close}>
      <TextInput masked label="Client secret" value={secret} autoFocus onChange={setSecret} />
      <TextInput
        masked
        label="Passphrase"
        help={`At least ${MIN_PASSPHRASE} characters. It is not stored, and without it the secret cannot be read again.`}
        value={passphrase}
        onChange={setPassphrase}
      />
      <TextInput masked label="Passphrase again" value={again} onChange={setAgain} />
    </FormDialog>
  );
}

function RevealDialog({ sealed, close }: { sealed: string; close(): void }): ReactNode {
  const [passphrase, setPassphrase] = useState('');
  const [secret, setSecret] = useState<string>();
  return (
    <FormDialog
      title="Reveal the client secret"
      action={secret === undefined ? 'Reveal' : undefined}
      onSubmit={async () => setSecret(secret ?? (await unseal(sealed, passphrase)))}
      onCancel={close}
    >
      {secret === undefined ? (
        <TextInput masked label="Passphrase" value={passphrase} autoFocus onChange={setPassphrase} />
      ) : (
        <TextInput key="secret" label="Client secret" help="Copy it into VTScada." value={secret} autoFocus />
      )}
    </FormDialog>
  );
}
