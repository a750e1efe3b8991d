import { setFileText } from '../../edits/files';
import { commentOf, valueWarning, withComment, withValue } from '../../formats/settings-edits';
import { isSecret } from '../../secrets';
import { eachSetting } from '../application-findings';
import { found, type Rule } from '../rule';

export const settingComment: Rule = {
  id: 'setting-comment',
  title: 'A comment after a value',
  why: 'VTScada takes it as part of the value, which breaks the property.',
  grade: 'error',
  checkProject: eachSetting((property, file) => {
    const { name, value, section } = property;
    const [, kept = '', comment = ''] = /^(.*?)\s;(.*)$/s.exec(value) ?? [];
    const move = (): string =>
      withValue(
        withComment(file.text, property, `${comment.trim()} ${commentOf(property)}`.trim()),
        property,
        kept.trim(),
      );
    // Part of a password must not become a comment, which nothing masks.
    const fix = isSecret(name, value, section?.name)
      ? undefined
      : { label: 'Move it to the line below', change: () => setFileText(file, move(), `Move the comment of ${name}`) };
    return found(name, valueWarning(value) && `${name} has a comment after its value.`, fix);
  }),
};
