import { knownProperty, propertyValueError } from '../../application/known-properties';
import { valueWarning } from '../../formats/settings-edits';
import { isSecret } from '../../secrets';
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
    // The reason quotes the value, and goes into the report.
    const reason = isSecret(name, value, section?.name) ? 'Its masked value is not one that it takes.' : error;
    return found(name, error && `${name}: ${reason}`);
  }),
};
