import { privilegesOf, FIRST_CUSTOM_PRIVILEGE } from '../../fields/privileges';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

const numbersIn = ({ project }: Survey): Set<number> => new Set(privilegesOf(project).map(({ number }) => number));

export const privilegeUndefined: Rule = {
  id: 'privilege-undefined',
  title: 'A privilege that the application does not define',
  why: 'No account can be given it, so nobody can use the tag.',
  grade: 'warning',
  check({ tag: { params } }, survey) {
    const number = params.Privilege;
    const isCustom = typeof number === 'number' && number >= FIRST_CUSTOM_PRIVILEGE;
    return found(
      'Privilege',
      isCustom && !survey.memo(numbersIn).has(number) && `Privilege ${number} is not in Settings.Dynamic.`,
    );
  },
};
