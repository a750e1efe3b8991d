import { countsOf, type Comparison } from '../../shared/compare/comparison';
import { grouped } from '../../shared/text';
import { print, printable } from './output';

export function printDifferences(comparison: Comparison, asJson: boolean | undefined): void {
  const all = [...comparison.differences, ...comparison.others].map((difference) => ({
    kind: difference.kind,
    name: difference.name,
    fields: comparison.describe(difference).map(({ field, before = null, after = null }) => ({ field, before, after })),
  }));
  if (asJson) return print(JSON.stringify(all, null, 2));
  for (const { kind, name, fields } of all) {
    const lines = (kind === 'added' || kind === 'removed' ? [] : fields).map(
      ({ field, before, after }) => `\n  ${printable(`${field}: ${before ?? '(not set)'} -> ${after ?? '(not set)'}`)}`,
    );
    print(`${kind.padEnd(8)}${printable(name)}${lines.join('')}`);
  }
  print(
    Object.entries(countsOf(comparison))
      .map(([kind, count]) => `${grouped(count)} ${kind}`)
      .join(', '),
  );
}
