import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Keyboard, MenuItem, Separator, Text } from 'react-aria-components';
import { COMMANDS, shortcutFor, type CommandId } from '../../shared/commands';
import { useCommands, useStudio } from '../state/context';

export const IS_MAC = navigator.userAgent.includes('Mac');

function shortcutText(id: CommandId): string | undefined {
  return shortcutFor(id, IS_MAC)?.replace('Mod', IS_MAC ? '⌘' : 'Ctrl');
}

interface IconButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly hint?: string;
  readonly disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon: Icon, label, hint, disabled, onClick }: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      title={hint ? `${label} (${hint})` : label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon aria-hidden />
    </button>
  );
}

interface ButtonProps {
  readonly icon?: LucideIcon;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  readonly hint?: string;
  readonly children: ReactNode;
  /** If it throws or rejects, the window shows why. */
  onClick(): unknown;
}

export function Button({ icon: Icon, primary, disabled, hint, children, onClick }: ButtonProps): ReactNode {
  const { feedback } = useStudio();
  return (
    <button
      type="button"
      className={primary ? 'button primary' : 'button'}
      title={hint}
      disabled={disabled}
      onClick={() => feedback.attempt(onClick)}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

/** The parent must render again when the command's state may have changed. */
export function CommandButton({
  id,
  icon: Icon,
  iconOnly,
  primary,
}: {
  id: CommandId;
  icon?: LucideIcon;
  iconOnly?: boolean;
  primary?: boolean;
}): ReactNode {
  const commands = useCommands();
  const label = COMMANDS[id].label.replace('…', '');
  const behaviour = { disabled: !commands.isEnabled(id), onClick: () => commands.run(id) };
  if (!commands.isOffered(id)) return null;
  if (Icon && iconOnly) return <IconButton icon={Icon} label={label} hint={shortcutText(id)} {...behaviour} />;
  return (
    <Button icon={Icon} primary={primary} hint={shortcutText(id)} {...behaviour}>
      {label}
    </Button>
  );
}

export function CommandItem({ id, separated }: { id: CommandId; separated?: boolean }): ReactNode {
  const commands = useCommands();
  // The menu hands the focus back as it closes; a command that moves the focus has to come after that.
  const run = (): void => void requestAnimationFrame(() => setTimeout(() => commands.run(id)));
  return (
    <>
      {separated && <Separator />}
      <MenuItem
        id={id}
        className="option"
        textValue={COMMANDS[id].label}
        isDisabled={!commands.isEnabled(id)}
        onAction={run}
      >
        <Text slot="label">{COMMANDS[id].label}</Text>
        <Keyboard>{shortcutText(id)}</Keyboard>
      </MenuItem>
    </>
  );
}
