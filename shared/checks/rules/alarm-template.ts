import { templateError } from '../../rehearsal/call-out/templates';
import { eachSetting } from '../application-findings';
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
  checkProject: eachSetting(({ name, value }) => found(name, errorIn(name, value))),
};
