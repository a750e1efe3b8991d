import type { ReactNode } from 'react';
import { Autocomplete, Dialog, Input, Menu, Modal, ModalOverlay, TextField, useFilter } from 'react-aria-components';
import { COMMAND_IDS } from '../../shared/commands';
import { CommandItem } from '../controls/Buttons';
import { useCommands } from '../state/context';

export function Palette({ close }: { close(): void }): ReactNode {
  const commands = useCommands();
  const { contains } = useFilter({ sensitivity: 'base' });
  return (
    <ModalOverlay isOpen isDismissable className="overlay top" onOpenChange={close}>
      <Modal className="modal palette">
        <Dialog aria-label="Command palette">
          <Autocomplete filter={contains}>
            <TextField aria-label="Command" autoFocus className="box">
              <Input placeholder="Type a command" />
            </TextField>
            <Menu
              aria-label="Commands"
              onAction={close}
              renderEmptyState={() => <p className="help padded">No command that applies now has that name.</p>}
            >
              {COMMAND_IDS.filter((id) => id !== 'palette' && commands.isEnabled(id)).map((id) => (
                <CommandItem key={id} id={id} />
              ))}
            </Menu>
          </Autocomplete>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
