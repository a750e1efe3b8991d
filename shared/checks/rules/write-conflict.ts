import { deepEqual } from '../../collections';
import { rowsOf } from '../../model/values';
import { targetOf } from '../../tag-types/write-list';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';

export const writeConflict: Rule = {
  id: 'write-conflict',
  title: 'Two values for one target',
  why: 'The first reaches the device for an instant, or not at all.',
  grade: 'error',
  types: ['MultiWrite'],
  check(node, { project: { tree } }) {
    const rows = rowsOf(node.tag.params.WriteList);
    return rows.flatMap((row, index) => {
      const first = rows.findIndex((other) => deepEqual(other.Tag, row.Tag) && !deepEqual(other.Value, row.Value));
      const target = targetOf(tree, row);
      return found(
        `WriteList.${index + 1}.Value`,
        target &&
          first >= 0 &&
          first < index &&
          `Rows ${first + 1} and ${index + 1} write different values to ${quoted(target.fullName)}.`,
      );
    });
  },
};
