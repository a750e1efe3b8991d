import type { TagNode } from '../../model/tag-node';
import { plainText, rowsOf } from '../../model/values';
import { targetOf } from '../../tag-types/write-list';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

/** Writing 0 to a list does not start it. */
function started(node: TagNode, survey: Survey): { row: number; list: TagNode }[] {
  return rowsOf(node.tag.params.WriteList).flatMap((row, index) => {
    const list = survey.uses(targetOf(survey.project.tree, row));
    return list?.tag.type === 'MultiWrite' && list !== node && row.Value !== undefined && plainText(row.Value) !== '0'
      ? [{ row: index + 1, list }]
      : [];
  });
}

export const writeChainLoop: Rule = {
  id: 'write-chain-loop',
  title: 'Lists that start one another',
  why: 'They would write without end.',
  grade: 'error',
  types: ['MultiWrite'],
  edges: (node, survey) => started(node, survey).map(({ list }) => list),
  check(node, survey) {
    const loop = survey.loopThrough(writeChainLoop, node);
    const next = loop && started(node, survey).find(({ list }) => loop.includes(list));
    return next
      ? found(
          `WriteList.${next.row}.Tag`,
          `Row ${next.row} starts ${quoted(next.list.fullName)}, which leads back to this list.`,
        )
      : [];
  },
};
