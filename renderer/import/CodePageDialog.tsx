import { useState, type ReactNode } from 'react';
import { place } from '../../shared/errors';
import { DEFAULT_CODE_PAGE, describeCodePage, fromCodePage, toCodePage } from '../../shared/formats/code-pages';
import type { CodePageDoubt } from '../../shared/formats/source';
import { CODE_PAGES, type CodePage } from '../../shared/model/records';
import { RadioGroup } from '../controls/Choices';
import { FormDialog } from '../controls/FormDialog';

export function CodePageDialog({
  doubt,
  close,
}: {
  doubt: CodePageDoubt;
  close(codePage?: CodePage): void;
}): ReactNode {
  const [codePage, setCodePage] = useState(DEFAULT_CODE_PAGE);
  const bytes = toCodePage(doubt.sample, DEFAULT_CODE_PAGE);
  return (
    <FormDialog
      title="Which code page is this?"
      action="Open"
      wide
      focusAction
      onSubmit={() => close(codePage)}
      onCancel={() => close()}
    >
      <p>
        {place(doubt.file, doubt.line)} is not Unicode, and the file does not say what it is. Choose the reading that
        looks right.
      </p>
      <RadioGroup
        control={{ 'aria-label': 'Code page' }}
        options={CODE_PAGES.map((value) => ({
          value,
          label: `${describeCodePage(value)}: ${fromCodePage(bytes, value)}`,
        }))}
        value={codePage}
        onChange={(value) => setCodePage(value as CodePage)}
      />
    </FormDialog>
  );
}
