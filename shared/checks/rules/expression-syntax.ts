import { parse } from '../../expression/parse';
import { firstError, located } from '../../expression/syntax';
import { cellName, cellsOf } from '../../links/cells';
import { isExpression } from '../../model/values';
import { found, type Rule } from '../rule';

export const expressionSyntax: Rule = {
  id: 'expression-syntax',
  title: 'An expression that does not parse',
  why: 'VTScada cannot run it.',
  grade: 'error',
  includesDisabled: true,
  check: ({ tag }) =>
    (Object.values(tag.params).some((value) => typeof value === 'object') ? cellsOf(tag) : []).flatMap((cell) => {
      const { value } = cell;
      if (!isExpression(value)) return [];
      const error = firstError(parse(value.expr));
      return found(cellName(cell), error && located(value.expr, error));
    }),
};
