import { asNumber, finite, type Result } from '../results';
import { define, numeric, type FunctionDefinition } from './definition';

const DAY_SECONDS = 86_400;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const dateOf = (day: number): Date => new Date(Math.floor(day) * DAY_SECONDS * 1000);
const padded = (value: number, width: number): string => String(value).padStart(width, '0');

function dayNumber(day: number, month: number, year: number, check = 0): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const isReal = date.getUTCDate() === day && date.getUTCMonth() === month - 1;
  return check !== 0 && !isReal ? NaN : date.getTime() / 1000 / DAY_SECONDS;
}

export function writeTime(seconds: number, pattern: string): Result {
  const time = new Date(Math.round(seconds * 1000));
  if (Number.isNaN(time.getTime())) return undefined;
  const hours = time.getUTCHours();
  const numbers: Record<string, number> = {
    h: hours % 12 || 12,
    H: hours,
    m: time.getUTCMinutes(),
    s: time.getUTCSeconds(),
  };
  return pattern.replace(/hh?|HH?|mm?|ss?|f{1,3}|tt?/g, (letters) => {
    if (letters.startsWith('t')) return (hours < 12 ? 'AM' : 'PM').slice(0, letters.length);
    if (letters.startsWith('f')) return padded(time.getUTCMilliseconds(), 3).slice(0, letters.length);
    return padded(numbers[letters.charAt(0)] ?? 0, letters.length);
  });
}

export function writeDate(day: number, pattern: string): Result {
  const date = dateOf(day);
  if (Number.isNaN(date.getTime())) return undefined;
  return pattern.replace(/d{1,4}|M{1,4}|yyyy|yy?/g, (letters) => {
    const { length } = letters;
    if (letters.startsWith('y')) return padded(date.getUTCFullYear() % (length === 4 ? Infinity : 100), length);
    const isDay = letters.startsWith('d');
    if (length <= 2) return padded(isDay ? date.getUTCDate() : date.getUTCMonth() + 1, length);
    return (
      (isDay ? WEEKDAYS[date.getUTCDay()] : MONTHS[date.getUTCMonth()])?.slice(0, length === 3 ? 3 : undefined) ?? ''
    );
  });
}

/** Each takes a pattern, or the one numeric code whose meaning is known. */
function formatter(
  name: string,
  parameters: string,
  code: number,
  codePattern: string,
  write: (value: number, pattern: string) => Result,
): FunctionDefinition {
  return define(name, parameters, ([value, format], { giveUp }) => {
    const number = asNumber(value);
    if (number === undefined || format === undefined) return undefined;
    if (typeof format === 'number' && format !== code)
      return giveUp(
        `${name} with format ${format} is not evaluated: only code ${code} is known. A text pattern works.`,
      );
    return write(number, typeof format === 'number' ? codePattern : format);
  });
}

/** A wait on the wall clock, cut at the next hour, because that clock may be put forward or back meanwhile. */
export function onWallClock(seconds: number, now: number): number {
  return Math.min(seconds, 3600 - (now % 3600));
}

export const TIME = [
  define('Now', 'interval', ([interval], { now, wakeIn }) => {
    const step = asNumber(interval) ?? NaN;
    if (!(step > 0)) return undefined;
    const sinceMidnight = Math.round((now % DAY_SECONDS) * 1000) / 1000;
    const floored = Math.floor(sinceMidnight / step + 1e-9) * step;
    wakeIn(onWallClock(floored + step - sinceMidnight, now));
    return finite(floored);
  }),
  define('Today', '', (_, { now, wakeIn }) => {
    wakeIn(onWallClock(DAY_SECONDS, now));
    return Math.floor(now / DAY_SECONDS);
  }),
  numeric('Day', 'date', (day) => dateOf(day).getUTCDate()),
  numeric('Month', 'date', (day) => dateOf(day).getUTCMonth() + 1),
  numeric('Year', 'date', (day) => dateOf(day).getUTCFullYear()),
  numeric('DateNum', 'day, month, year, check?', dayNumber),
  formatter('Time', 'seconds, format', 2, 'HH:mm:ss', writeTime),
  formatter('Date', 'date, format', 4, 'MMM dd, yyyy', writeDate),
];
