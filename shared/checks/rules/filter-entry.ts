import { areaEntryError } from '../../application/filters';
import { isFilterSection } from '../../application/known-properties';
import { fold, quoted } from '../../text';
import { eachSetting } from '../application-findings';
import { found, type Rule } from '../rule';

export const filterEntry: Rule = {
  id: 'filter-entry',
  title: 'A filter entry that VTScada does not take',
  why: 'The filter shows or loads other tags than were meant.',
  grade: 'warning',
  checkProject: eachSetting(({ name, value, section }) => {
    if (fold(section?.name ?? '') === 'areas') return found(name, areaEntryError(name));
    const isBranch = isFilterSection(section?.name ?? '') && fold(name) === 'name' && value !== '';
    return found(
      name,
      isBranch && !value.endsWith('*') && `${quoted(value)} should end with \\* to take in the tags beneath it.`,
    );
  }),
};
