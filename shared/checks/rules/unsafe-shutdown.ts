import { typedValue } from '../../rehearsal/steps';
import { isShutdown, specificationOf } from '../../items/specification';
import { isConstant, plainText, rowsOf } from '../../model/values';
import { targetOf } from '../../tag-types/write-list';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';

export const unsafeShutdown: Rule = {
  id: 'unsafe-shutdown',
  title: 'A shutdown list that contradicts a safe state',
  why: 'The shutdown would leave the output in a state that is not its safe one.',
  grade: 'error',
  types: ['MultiWrite'],
  check: (node, survey) =>
    (isShutdown(survey.project, node) ? rowsOf(node.tag.params.WriteList) : []).flatMap((row, index) => {
      const target = survey.uses(targetOf(survey.project.tree, row));
      const stated = target ? plainText(specificationOf(survey.project, target).params.SafeState).trim() : '';
      const safe = stated === '' ? undefined : typedValue(target, stated);
      // “Hold” and other words state no value to compare with.
      const differs = typeof safe === 'number' && isConstant(row.Value) && Number(row.Value) !== safe;
      return found(
        `WriteList.${index + 1}.Value`,
        differs &&
          `Row ${index + 1} writes ${plainText(row.Value)} to ${quoted(target?.fullName ?? '')}, whose safe state is ${stated}.`,
      );
    }),
};
