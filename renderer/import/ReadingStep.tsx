import type { ReactNode } from 'react';
import { DEFAULT_CODE_PAGE, LIST_CODE_PAGES, describeCodePage } from '../../shared/formats/code-pages';
import { NO_HEADER, type Mapping } from '../../shared/import/layout';
import { describeDelimiter, type Doubt, type Reading, type ReadingChoices } from '../../shared/import/reading';
import { DELIMITERS } from '../../shared/tables/delimited';
import { rowText, type TableRow } from '../../shared/tables/table';
import { CheckBox } from '../controls/Choices';
import { Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { ColumnMapping } from './ColumnMapping';

const ANSWERS: Partial<Record<Doubt['about'], string>> = {
  delimiter: 'Choose the separator.',
  decimalMark: 'Choose the decimal mark.',
  nameColumn: 'Choose the column that gives the Name, or another header row, or None if the first row is a tag.',
};
export const DECIMAL_MARKS = [
  { value: '.', label: 'Point: 1.5' },
  { value: ',', label: 'Comma: 1,5' },
] as const;

const ROW_LABEL_LENGTH = 24;

function rowLabel(row: TableRow): string {
  const text = rowText(row).trim().replaceAll('\t', ', ');
  return `${row.line}: ${text.slice(0, ROW_LABEL_LENGTH)}${text.length > ROW_LABEL_LENGTH ? '…' : ''}`;
}

interface Props {
  readonly reading: Reading;
  readonly choices: ReadingChoices;
  readonly mapping: Mapping;
  onChoose(parts: ReadingChoices): void;
  onMap(mapping: Mapping): void;
}

/** How the file was understood, with a control for each thing that was guessed. */
export function ReadingStep({ reading, choices, mapping, onChoose, onMap }: Props): ReactNode {
  const { file, layouts, doubts, formatLabel } = reading;
  const [first] = layouts;
  const unlessInDoubt = <Value,>(about: Doubt['about'], value: Value): Value | undefined =>
    doubts.some((doubt) => doubt.about === about) ? undefined : value;
  const sheets = file.tables.filter(({ rows }) => rows.length > 0);
  const read = layouts.map(({ table }) => table.name);
  const delimiter = first?.table.delimiter;
  const headerRows = (first?.table.rows ?? []).filter((row, index) => index < 20 || row === first?.header);
  return (
    <>
      <div className="button-row choices">
        <span>
          Recognised as <strong>{formatLabel}</strong>
        </span>
        {delimiter !== undefined && (
          <Select
            label="Separator"
            options={[...new Set([...DELIMITERS, delimiter])].map((value) => ({
              value,
              label: describeDelimiter(value),
            }))}
            value={unlessInDoubt('delimiter', delimiter)}
            onChange={(delimiter) => onChoose({ delimiter })}
          />
        )}
        {first && (
          <Select
            label="Decimal mark"
            options={DECIMAL_MARKS}
            value={unlessInDoubt('decimalMark', first.decimalMark)}
            onChange={(decimalMark) => onChoose({ decimalMark })}
          />
        )}
        {layouts.length === 1 && (
          <Select
            label="Header row"
            options={[
              { value: NO_HEADER, label: 'None' },
              ...headerRows.map((row) => ({ value: row.line, label: rowLabel(row) })),
            ]}
            value={first?.header.line}
            onChange={(headerLine) => onChoose({ headerLine })}
          />
        )}
      </div>
      {sheets.length > 1 && (
        <div className="button-row choices" role="group" aria-label="Sheets to read">
          Sheets to read
          {sheets.map(({ name, hidden }) => (
            <CheckBox
              key={name}
              label={hidden ? `${name} (hidden)` : name}
              checked={read.includes(name)}
              onChange={(isOn) =>
                (isOn || read.length > 1) &&
                onChoose({ headerLine: undefined, sheets: isOn ? [...read, name] : read.filter((it) => it !== name) })
              }
            />
          ))}
        </div>
      )}
      {file.encoding && (
        <div className="button-row choices">
          <Select
            label="Code page"
            options={LIST_CODE_PAGES.map((value) => ({ value, label: describeCodePage(value) }))}
            value={choices.codePage ?? DEFAULT_CODE_PAGE}
            onChange={(codePage) => onChoose({ codePage })}
          />
          <Note kind="warning">
            The file is not Unicode. Check that line {file.encoding.line} reads right:{' '}
            <code>{file.encoding.sample}</code>
          </Note>
        </div>
      )}
      {doubts.map((doubt, index) => (
        <Note key={index} kind="error">
          {doubt.message} {ANSWERS[doubt.about]}
        </Note>
      ))}
      {first ? (
        <ColumnMapping layouts={layouts} mapping={mapping} onChange={onMap} />
      ) : (
        <p className="empty">
          Folders become Contexts, UDTs become user-defined types, and each alarm becomes an Alarm tag. Scripts,
          expressions and all else are kept as text properties.
        </p>
      )}
    </>
  );
}
