import { useState, type ReactNode } from 'react';
import { z } from 'zod';
import { vtscadaExport } from '../../shared/import/formats';
import { ANY_ADDRESS, ROLES, isTarget, keyOf, type Target } from '../../shared/import/headings';
import { NO_HEADER, type Column, type Layout, type Mapping } from '../../shared/import/layout';
import { columnLetters } from '../../shared/tables/table';
import { compareNatural, counted } from '../../shared/text';
import { Select } from '../controls/Select';
import { usePreference } from '../state/preferences';

const remembered = z.record(
  z.string(),
  z.custom<Target>((text) => typeof text === 'string' && isTarget(text)),
);

/** The user's choices for columns, which hold for the next file of the same format. */
export function useMapping(): [Mapping, (mapping: Mapping) => void] {
  return usePreference<Mapping>('columnMapping', remembered, {});
}

function optionsFor({ fields, format }: Layout, { target, property }: Column): { value: Target; label: string }[] {
  const labels = new Map(fields.toReversed().map(({ key, label }) => [key, label]));
  if (format !== vtscadaExport) labels.set(ANY_ADDRESS, 'Address (written by an output, else read)');
  const uses = [...labels.values()];
  const named = [...labels].map(([key, label]) => ({
    value: `field:${key}` as const,
    label: uses.indexOf(label) === uses.lastIndexOf(label) ? label : `${label} (${key})`,
  }));
  const key = target.startsWith('property:') ? keyOf(target) : property;
  const options = [
    { value: `property:${key}` as const, label: `Keep as the property ${key}` },
    ...Object.entries(ROLES).map(([value, label]) => ({ value: value as Target, label })),
    ...named.sort((a, b) => compareNatural(a.label, b.label)),
  ];
  return options.some(({ value }) => value === target)
    ? options
    : [...options, { value: target, label: keyOf(target) }];
}

interface Props {
  readonly layouts: readonly Layout[];
  readonly mapping: Mapping;
  onChange(mapping: Mapping): void;
}

export function ColumnMapping({ layouts, mapping, onChange }: Props): ReactNode {
  const [sheet, setSheet] = useState<string>();
  const layout = layouts.find(({ table }) => table.name === sheet) ?? layouts[0];
  if (!layout) return null;
  const { columns, header, body } = layout;
  const without = (keys: readonly string[]): Mapping =>
    Object.fromEntries(Object.entries(mapping).filter(([key]) => !keys.includes(key)));
  // The column that was given this target before must let go of it.
  const choose = (column: Column, target: Target): void =>
    onChange({
      ...without(columns.flatMap((it) => (it.target === target && target !== '@ignore' ? [it.memoryKey] : []))),
      [column.memoryKey]: target,
    });
  return (
    <>
      <div className="button-row">
        {layouts.length > 1 && (
          <Select
            label="Columns of"
            options={layouts.map(({ table: { name } }) => ({ value: name, label: name }))}
            value={layout.table.name}
            onChange={setSheet}
          />
        )}
        <span className="secondary">
          {header.line === NO_HEADER
            ? `No headings, and ${counted(body.length, 'row')}.`
            : `Headings in row ${header.line}, with ${counted(body.length, 'row')} beneath.`}{' '}
          Your changes are remembered.
        </span>
        {columns.some(({ isChosen }) => isChosen) && (
          <button
            type="button"
            className="link apart-left"
            onClick={() => onChange(without(columns.map(({ memoryKey }) => memoryKey)))}
          >
            Forget my choices
          </button>
        )}
      </div>
      <div className="scrolls">
        <table className="plain-table mapping" aria-label="Column mapping">
          <thead>
            <tr>
              <th>Column</th>
              <th>Examples</th>
              <th>Gives</th>
            </tr>
          </thead>
          <tbody>
            {columns.map((column) => {
              const name = column.heading || `Column ${columnLetters(column.index)}`;
              return (
                <tr key={column.index}>
                  <th scope="row">
                    {name}
                    {column.isChosen && <span className="badge">your choice</span>}
                  </th>
                  <td className="secondary">
                    <div className="ellipsis">{column.samples.join(' · ') || '(empty)'}</div>
                  </td>
                  <td>
                    <Select
                      hideLabel
                      label={`${name} gives`}
                      options={optionsFor(layout, column)}
                      value={column.target}
                      onChange={(target) => choose(column, target)}
                    />
                    {column.note && <p className="help">{column.note}</p>}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </>
  );
}
