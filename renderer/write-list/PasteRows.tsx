import { useState, type ReactNode } from 'react';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog } from '../controls/FormDialog';

interface Props {
  /** Gives whether the rows were taken. */
  onPaste(text: string): Promise<boolean | undefined>;
  close(): void;
}

export function PasteRows({ onPaste, close }: Props): ReactNode {
  const [text, setText] = useState('');
  return (
    <FormDialog
      title="Paste rows into the Write List"
      action="Add rows"
      wide
      onSubmit={async () => (await onPaste(text)) && close()}
      onCancel={close}
    >
      <FieldFrame
        label="Rows"
        help="Two columns from a spreadsheet: a tag’s full name, and its value. A value can also be “tag: FULL NAME” or “expression: TEXT”."
      >
        {(control) => (
          <div className="box">
            <textarea
              {...control}
              className="code mono"
              rows={10}
              autoFocus
              spellCheck={false}
              value={text}
              onChange={({ target }) => setText(target.value)}
            />
          </div>
        )}
      </FieldFrame>
    </FormDialog>
  );
}
