import { knownProperty, propertyValueError } from '../../application/known-properties';
import { valueWarning } from '../../formats/settings-edits';
import { eachSetting } from '../application-findings';
import { found, type Rule } from '../rule';

export const settingRange: Rule = {
  id: 'setting-range',
  title: 'A value that its property does not take',
  why: 'VTScada may ignore it, or act on it as nobody meant.',
  grade: 'error',
  checkProject: eachSetting(({ name, value, section }) => {
    const known = valueWarning(value) ? undefined : knownProperty(name, section?.name);
    const error = known && propertyValueError(known, value);
    return found(name, error && `${name}: ${error}`);
  }),
};
