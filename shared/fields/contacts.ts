import { quoted } from '../text';

export const MAX_EMAIL_LENGTH = 255;

const ADDRESS = String.raw`[^\s@<>",;:]+@[^\s@<>",;:.]+(?:\.[^\s@<>",;:.]+)+`;
const MAILBOX = new RegExp(String.raw`^(?:${ADDRESS}|(?:"[^"]*"\s*|[^"<>@]*)<${ADDRESS}>)$`);

/** Splits at the separators that stand outside double quotes. */
function splitOutsideQuotes(text: string, separators: string): string[] {
  const parts = [''];
  let isQuoted = false;
  for (const character of text) {
    if (character === '"') isQuoted = !isQuoted;
    if (!isQuoted && separators.includes(character)) parts.push('');
    else parts.push(`${parts.pop()}${character}`);
  }
  return parts;
}

/** Checks "to; to : alias; alias", where each is an address, or a name and an address in angle brackets. */
export function emailListError(text: string): string | undefined {
  if (text.length > MAX_EMAIL_LENGTH)
    return `The addresses have at most ${MAX_EMAIL_LENGTH} characters together; these have ${text.length}.`;
  const lists = splitOutsideQuotes(text, ':');
  if (lists.length > 2) return 'Use one colon only, between the addresses and their aliases.';
  const bad = lists.flatMap((list) => splitOutsideQuotes(list, ';,')).find((mailbox) => !MAILBOX.test(mailbox.trim()));
  if (bad === undefined) return undefined;
  return bad.trim() === ''
    ? 'An address is missing beside a separator.'
    : `${quoted(bad.trim())} is not of the form name@example.com or Name <name@example.com>.`;
}

/** Digits, or the canonical form that modems in several regions need. */
export function phoneError(text: string): string | undefined {
  return /^\d+$|^\+\d{1,3} (\(\d+\) )?\d[\d -]*$/.test(text)
    ? undefined
    : 'Write digits only, or the canonical form: +1 (403) 5550100.';
}

export function userNameError(text: string): string | undefined {
  const parts = text.split(':');
  return parts.length <= 2 && parts.every((part) => part !== '' && part === part.trim())
    ? undefined
    : 'Write the user name, or Realm:User with no spaces around the colon.';
}
