import { settingsOf } from '../../formats/application-properties';
import { place } from '../../errors';
import { templateError } from '../../rehearsal/call-out/templates';
import { found, type Rule } from '../rule';

function errorIn(name: string, value: unknown): string | undefined {
  return name.length > 12 &&
    typeof value === 'string' &&
    /^Alarm(Dialer|Email|Pager|SMS|Speech)\w*Template$/i.test(name)
    ? templateError(value)
    : undefined;
}

export const alarmTemplate: Rule = {
  id: 'alarm-template',
  title: 'A bad or overlong message template',
  why: 'The message is cut short, or has a token’s letters in it.',
  grade: 'error',
  check: ({ tag }) => Object.keys(tag.params).flatMap((key) => found(key, errorIn(key, tag.params[key]))),
  checkProject: (survey) =>
    [...survey.project.files.values()].flatMap((file) =>
      settingsOf(file).properties.flatMap(({ name, value, line }) =>
        found(name, errorIn(name, value)).map((finding) => ({
          ...finding,
          subject: place(file.id, line),
          file: file.id,
          line,
        })),
      ),
    ),
};
