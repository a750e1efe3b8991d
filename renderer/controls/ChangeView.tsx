import { useMemo, useState, type ReactNode } from 'react';
import { DIFFERENCE_KINDS, countsOf, type Comparison, type Difference } from '../../shared/compare/comparison';
import { grouped } from '../../shared/text';
import { RadioGroup } from './Choices';
import { DetailList } from './DetailList';

const ALL = 'all';
const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const inWords = (text: string | undefined): string => (text === '' ? '(blank)' : (text ?? '(not set)'));

/** Any comparison, tag by tag and field by field. */
export function ChangeView({
  comparison,
  whenEmpty,
  actions,
}: {
  comparison: Comparison;
  whenEmpty: string;
  actions?(difference: Difference): ReactNode;
}): ReactNode {
  const [kind, setKind] = useState<string | number>(ALL);
  const counts = useMemo(() => countsOf(comparison), [comparison]);
  const items = useMemo(
    () => comparison.differences.filter((it) => kind === ALL || it.kind === kind),
    [comparison, kind],
  );
  const summary = (difference: Difference): string =>
    comparison
      .fieldsOf(difference)
      .map(
        ({ label, before, after }) =>
          `${label}: ${difference.before && difference.after ? `${inWords(before)} → ${inWords(after)}` : inWords(after ?? before)}`,
      )
      .join(' · ');
  const options = [
    { value: ALL, label: 'All' },
    ...DIFFERENCE_KINDS.map((value) => ({ value, label: `${grouped(counts[value])} ${value}` })),
  ];
  return (
    <>
      <RadioGroup
        compact
        control={{ 'aria-label': 'Kind of change' }}
        options={options}
        value={kind}
        onChange={setKind}
      />
      <DetailList
        label="Changes"
        items={items}
        columns={{ Change: '76px', Tag: '2fr', Fields: '3fr' }}
        whenEmpty={kind === ALL ? whenEmpty : `No tag is ${kind}.`}
        cells={(difference) => [
          difference.kind === 'moved' && difference.before?.parent === difference.after?.parent
            ? 'Renamed'
            : capitalised(difference.kind),
          difference.name,
          summary(difference),
        ]}
        detail={(difference) => (
          <table className="plain-table">
            <caption>
              {difference.name} {actions?.(difference)}
            </caption>
            <thead>
              <tr>
                <th>Tab</th>
                <th>Field</th>
                <th>Old value</th>
                <th>New value</th>
              </tr>
            </thead>
            <tbody>
              {comparison.fieldsOf(difference).map(({ tab, label, before, after }, index) => (
                <tr key={index}>
                  <td>{tab}</td>
                  <td>{label}</td>
                  <td>{difference.before && inWords(before)}</td>
                  <td>{difference.after && inWords(after)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      />
    </>
  );
}
