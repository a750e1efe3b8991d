import { InvalidArgumentError, Option, type Command } from 'commander';
import { Refusal } from '../../shared/errors';
import { LIST_CODE_PAGES, type ListCodePage } from '../../shared/formats/code-pages';
import type { DecimalMark } from '../../shared/import/decimals';
import { ROLES, bare, candidatesFor, isTarget, type Target } from '../../shared/import/headings';
import { Doubt, type ReadingChoices } from '../../shared/import/reading';
import { TAG_TYPES, fieldsOf } from '../../shared/tag-types';
import { parseInstant } from '../../shared/time/spellings';
import { isKnownZone, parseDuration } from '../../shared/time/zones';
import { NO_HEADER } from '../../shared/import/layout';

export interface ReadingOptions {
  encoding?: ListCodePage;
  delimiter?: string;
  decimal?: 'point' | 'comma';
  sheet?: string[];
  headerRow?: number;
  map?: [string, Target][];
}

export const another = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function ordinal(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Count from 1.');
  return Number(text);
}

function codePage(text: string): ListCodePage {
  const name = LIST_CODE_PAGES.find((known) => known === text.toLowerCase().replace(/^(cp|windows-?)?/, 'windows-'));
  if (!name) throw new InvalidArgumentError(`Use one of ${LIST_CODE_PAGES.join(', ')}. Unicode is recognised.`);
  return name;
}

function delimiter(text: string): string {
  const character = { comma: ',', semicolon: ';', tab: '\t' }[text] ?? text;
  if (!/^[^\w"\r\n]$/.test(character)) throw new InvalidArgumentError('Use comma, semicolon, tab or one mark.');
  return character;
}

function columnChoice(text: string, earlier: [string, Target][] = []): [string, Target][] {
  const [, heading = '', wanted = ''] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  const role = `@${wanted.toLowerCase()}`;
  const fields = TAG_TYPES.flatMap(({ name }) => [...fieldsOf(name).values()]);
  const target = [role, wanted].find(isTarget) ?? candidatesFor(wanted, fields, true)[0]?.target;
  const roles = Object.keys(ROLES).map((it) => it.slice(1));
  if (!target)
    throw new InvalidArgumentError(
      `Write HEADING=TARGET, where TARGET is a field, property:NAME or one of ${roles.join(', ')}.`,
    );
  return [...earlier, [bare(heading), target]];
}

export function withEncodingOption(command: Command): Command {
  return command.option('--encoding <code page>', 'of text that is not Unicode; by default windows-1252', codePage);
}

function withTextOptions(command: Command): Command {
  return withEncodingOption(command)
    .option('--delimiter <mark>', 'comma, semicolon, tab or one mark', delimiter)
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where a number such as 1,500 is in doubt').choices([
        'point',
        'comma',
      ]),
    )
    .option('--sheet <name>', 'read this sheet; may be repeated', another);
}

function parsedBy<Value>(parse: (text: string) => Value | undefined, advice: string): (text: string) => Value {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(advice);
    return value;
  };
}

export function withHistoryOptions(command: Command): Command {
  return withTextOptions(command.optionsGroup('Reading history:'))
    .option('--history <file>', 'a table of timestamps and values, or a ReadX file; may be repeated', another)
    .option(
      '--zone <zone>',
      'of times that do not say theirs; by default UTC',
      parsedBy((zone) => (isKnownZone(zone) ? zone : undefined), 'Name it as in America/Edmonton.'),
    )
    .addOption(new Option('--dates <order>', 'where 03/04/2026 is in doubt').choices(['dmy', 'mdy']))
    .option('--tag <tag>', 'the full name of the tag, for a file of one series')
    .option(
      '--start <time>',
      'of the first value of a ReadX file, in UTC unless it says',
      parsedBy((text) => (/^\d{4}-/.test(text) ? parseInstant(text) : undefined), 'Write YYYY-MM-DD HH:MM.'),
    )
    .option(
      '--interval <time>',
      'between the values of a ReadX file, as in 300 or 5m',
      parsedBy((text) => parseDuration(text) || undefined, 'Write seconds, or as in 5m.'),
    )
    .optionsGroup('Options:');
}

/** The answers to what a file leaves open. */
export function withReadingOptions(command: Command): Command {
  return withTextOptions(command.optionsGroup('Reading a tag list:'))
    .option('--header-row <n>', 'the line that holds the headings; 0 if there are none', (text) =>
      text === '0' ? NO_HEADER : ordinal(text),
    )
    .option(
      '--map <heading=target>',
      'what a column gives: name, a field, property:NAME, ignore …; may be repeated',
      columnChoice,
    )
    .optionsGroup('Options:');
}

export function readingChoices({
  encoding,
  delimiter,
  decimal,
  sheet,
  headerRow,
  map = [],
}: ReadingOptions): ReadingChoices {
  const decimalMark: DecimalMark | undefined = decimal && (decimal === 'comma' ? ',' : '.');
  return {
    codePage: encoding,
    delimiter,
    decimalMark,
    sheets: sheet,
    headerLine: headerRow,
    mapping: Object.fromEntries(map),
  };
}

const ANSWERS: Record<Doubt['about'], string> = {
  delimiter: 'Say which with --delimiter.',
  decimalMark: 'Say which with --decimal point or --decimal comma.',
  dateOrder: 'Say which with --dates dmy or --dates mdy.',
  seriesTag: 'Name its tag with --tag.',
  seriesTimes: 'Give --tag, --start and --interval.',
  nameColumn:
    'Say which holds the names with --map "HEADING=name", or where the headings are with --header-row (0 for none).',
};

/** A doubt, with the option that answers it. */
export function withAnswer(error: unknown): unknown {
  return error instanceof Doubt ? new Refusal(`${error.message} ${ANSWERS[error.about]}`) : error;
}
