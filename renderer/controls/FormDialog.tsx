import { useState, type ReactNode } from 'react';
import { Dialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { messageOf } from '../../shared/errors';
import type { Dialogs } from '../state/dialogs';
import { FieldFrame } from './FieldFrame';
import { Note } from './Note';
import { isCancellation } from '../state/slices';

interface Props {
  readonly title: string;
  /** Without one, the dialog only shows something. */
  readonly action?: string;
  readonly disabled?: boolean;
  readonly cancelLabel?: string;
  /** The action destroys something, so the focus starts on Cancel. */
  readonly destructive?: boolean;
  /** For a dialog that has no field to start in. */
  readonly focusAction?: boolean;
  readonly wide?: boolean;
  /** It fills most of the window, for a table. */
  readonly large?: boolean;
  readonly extraButtons?: ReactNode;
  readonly children: ReactNode;
  /** If it throws, the dialog stays open and shows why. */
  onSubmit?(): unknown;
  onCancel(): void;
}

export function FormDialog({
  title,
  action,
  destructive,
  focusAction,
  wide,
  large,
  disabled,
  cancelLabel = action ? 'Cancel' : 'Close',
  extraButtons,
  children,
  onSubmit,
  onCancel,
}: Props): ReactNode {
  const [error, setError] = useState<string>();
  const [isWorking, setWorking] = useState(false);
  const submit = async (): Promise<void> => {
    setWorking(true);
    setError(undefined);
    try {
      await onSubmit?.();
    } catch (failure) {
      if (!isCancellation(failure)) setError(messageOf(failure));
    }
    setWorking(false);
  };
  return (
    <ModalOverlay isOpen className="overlay" onOpenChange={onCancel}>
      <Modal className={large ? 'modal large' : wide ? 'modal wide' : 'modal'}>
        <Dialog role={destructive ? 'alertdialog' : 'dialog'}>
          <form
            onInput={() => setError(undefined)}
            onSubmit={(event) => {
              event.preventDefault();
              if (!isWorking && !disabled) void submit();
            }}
          >
            <Heading slot="title">{title}</Heading>
            <div className="modal-body">{children}</div>
            {error && <Note kind="error">{error}</Note>}
            <footer>
              {extraButtons}
              {action && (
                <button
                  type="submit"
                  className={destructive ? 'button danger' : 'button primary'}
                  disabled={disabled}
                  autoFocus={focusAction && !destructive}
                >
                  {action}
                </button>
              )}
              <button type="button" className="button" autoFocus={destructive || !action} onClick={onCancel}>
                {cancelLabel}
              </button>
            </footer>
          </form>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}

interface TextInputProps {
  readonly label: string;
  readonly value: string;
  readonly help?: string;
  readonly notes?: ReactNode;
  readonly autoFocus?: boolean;
  readonly suggestions?: readonly string[];
  readonly masked?: boolean;
  /** Without it, the text is only for reading and copying. */
  onChange?(value: string): void;
}

/** A plain input for a dialog, whose button is what commits. */
export function TextInput({ value, autoFocus, suggestions, masked, onChange, ...framing }: TextInputProps): ReactNode {
  return (
    <FieldFrame {...framing}>
      {(control) => (
        <div className="box">
          <input
            {...control}
            type={masked ? 'password' : 'text'}
            readOnly={!onChange}
            value={value}
            autoFocus={autoFocus}
            autoComplete="off"
            spellCheck={false}
            list={suggestions && `${control.id}-list`}
            onFocus={(event) => event.target.select()}
            onChange={(event) => onChange?.(event.target.value)}
          />
          {suggestions && (
            <datalist id={`${control.id}-list`}>
              {suggestions.map((text) => (
                <option key={text} value={text} />
              ))}
            </datalist>
          )}
        </div>
      )}
    </FieldFrame>
  );
}

export async function confirm(
  dialogs: Dialogs,
  title: string,
  action: string,
  body: ReactNode,
  { destructive = true } = {},
): Promise<boolean> {
  const answer = await dialogs.ask((close) => (
    <FormDialog
      title={title}
      action={action}
      destructive={destructive}
      focusAction={!destructive}
      onSubmit={() => close(true)}
      onCancel={() => close()}
    >
      {body}
    </FormDialog>
  ));
  return answer === true;
}

interface TextQuestion {
  readonly title: string;
  readonly label: string;
  readonly action: string;
  readonly initial?: string;
  readonly help?: string;
  notes?(text: string): ReactNode;
  /** It may throw, to refuse the text. */
  accept(text: string): unknown;
}

function TextDialog({ question, close }: { question: TextQuestion; close(text?: string): void }): ReactNode {
  const { title, label, action, initial = '', help } = question;
  const [text, setText] = useState(initial);
  const submit = async (): Promise<void> => {
    await question.accept(text);
    close(text);
  };
  return (
    <FormDialog title={title} action={action} onSubmit={submit} onCancel={() => close()}>
      <TextInput label={label} help={help} value={text} notes={question.notes?.(text)} autoFocus onChange={setText} />
    </FormDialog>
  );
}

export function askForText(dialogs: Dialogs, question: TextQuestion): Promise<string | undefined> {
  return dialogs.ask<string>((close) => <TextDialog question={question} close={close} />);
}
