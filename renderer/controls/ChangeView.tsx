import { useMemo, useState, type ReactNode } from 'react';
import {
  DIFFERENCE_KINDS,
  countsOf,
  type Comparison,
  type Difference,
  type FieldDifference,
} from '../../shared/compare/comparison';
import type { RecordDifference } from '../../shared/compare/record-differences';
import { grouped } from '../../shared/text';
import { RadioGroup } from './Choices';
import { DetailList } from './DetailList';
import { Headings } from './Headings';

const ALL = 'all';
const INDENT = '\u2003\u2002';
const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const inWords = (text: string | undefined): string => (text === '' ? '(blank)' : (text ?? '(not set)'));

type AnyDifference = Difference | RecordDifference;

/** One without a difference is an unchanged parent. */
interface Line {
  readonly text: string;
  readonly difference?: AnyDifference;
}

/** The differences come in the order of their names, so a parent is listed as its first one is met. */
function treeOf(differences: readonly AnyDifference[]): Line[] {
  let open: string[] = [];
  return differences.flatMap((difference): Line[] => {
    if ('fields' in difference) return [{ text: difference.name, difference }];
    const path = difference.name.split('\\');
    const shared = path.findIndex((name, depth) => name !== open[depth] || depth === path.length - 1);
    open = path;
    return path.slice(shared).map((name, at) => ({
      text: INDENT.repeat(shared + at) + name,
      difference: shared + at === path.length - 1 ? difference : undefined,
    }));
  });
}

interface Props {
  readonly comparison: Comparison;
  readonly whenEmpty: string;
  readonly asTree?: boolean;
  /** For a whole difference, and for each of its fields. */
  actions?(difference: AnyDifference, field?: FieldDifference): ReactNode;
}

/** Any comparison, tag by tag and field by field. */
export function ChangeView({ comparison, whenEmpty, asTree, actions }: Props): ReactNode {
  const [kind, setKind] = useState<string | number>(ALL);
  const counts = useMemo(() => countsOf(comparison), [comparison]);
  const lines = useMemo(() => {
    const differences = [...comparison.differences, ...comparison.others].filter(
      (it) => kind === ALL || it.kind === kind,
    );
    return asTree
      ? treeOf(differences)
      : differences.map((difference): Line => ({ text: difference.name, difference }));
  }, [comparison, kind, asTree]);
  const cells = ({ text, difference }: Line): string[] => {
    if (!difference) return ['', text, ''];
    const isOnBoth = difference.kind === 'changed' || difference.kind === 'moved';
    const isRename = difference.kind === 'moved' && difference.before?.parent === difference.after?.parent;
    const fields = comparison
      .describe(difference)
      .map(
        ({ label, before, after }) =>
          `${label}: ${isOnBoth ? `${inWords(before)} → ${inWords(after)}` : inWords(after ?? before)}`,
      );
    return [isRename ? 'Renamed' : capitalised(difference.kind), text, fields.join(' · ')];
  };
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
        items={lines}
        columns={{ Change: '76px', Name: '2fr', Fields: '3fr' }}
        whenEmpty={kind === ALL ? whenEmpty : `Nothing is ${kind}.`}
        cells={cells}
        detail={({ difference }) =>
          difference ? (
            <FieldsTable difference={difference} fields={comparison.describe(difference)} actions={actions} />
          ) : (
            <p className="padded secondary">This tag is unchanged. Choose one beneath it.</p>
          )
        }
      />
    </>
  );
}

function FieldsTable({
  difference,
  fields,
  actions,
}: Pick<Props, 'actions'> & { difference: AnyDifference; fields: readonly FieldDifference[] }): ReactNode {
  const hasTabs = fields.some(({ tab }) => tab);
  return (
    <table className="plain-table">
      <caption>
        {difference.name} {actions?.(difference)}
      </caption>
      <Headings
        of={[...(hasTabs ? ['Tab'] : []), 'Field', 'Old value', 'New value', ...(actions ? ['Into this project'] : [])]}
      />
      <tbody>
        {fields.map((field, index) => (
          <tr key={index}>
            {hasTabs && <td>{field.tab}</td>}
            <td>{field.label}</td>
            <td>{difference.kind !== 'added' && inWords(field.before)}</td>
            <td>{difference.kind !== 'removed' && inWords(field.after)}</td>
            {actions && <td>{actions(difference, field)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
