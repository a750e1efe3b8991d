import { rowsOf } from '../model/values';
import { multiWrite } from '../tag-types/multi-write';
import { targetOf, writeRowFaults, type RowFault } from '../tag-types/write-list';
import type { Rule } from './rule';

/** The part that the rules about one row of a Write List share with its editor. */
export function rowFaults(kind: RowFault['kind'], column: string): Pick<Rule, 'types' | 'check'> {
  return {
    types: [multiWrite.name],
    check: (node, survey) =>
      rowsOf(node.tag.params.WriteList).flatMap((row, index) => {
        const target = survey.uses(targetOf(survey.project.tree, row));
        return writeRowFaults({ project: survey.project, node }, row)
          .filter((fault) => fault.kind === kind)
          .map(({ message }) => ({
            field: `WriteList.${index + 1}.${column}`,
            message: `Row ${index + 1}${target ? `, ${target.tag.name}` : ''}: ${message}`,
          }));
      }),
  };
}
