import { DAY, HOUR, MINUTE, SECOND, fromWallTime } from './zones';

export type DateOrder = 'dmy' | 'mdy';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
const CLOCK =
  /(?:^|[\st_,]+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt)?\s*(?:([+-])(\d\d):?(\d\d)?)?(?=\s|$)/;
const ISO = /^(\d{4})-(\d\d)-(\d\d)[ T](\d\d):(\d\d):(\d\d)$/;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

function dayOf(year: number, month: number, day: number): number | undefined {
  const time = Date.UTC(year, month - 1, day);
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || new Date(time).getUTCDate() === day) ? time : undefined;
}

function readDate(text: string, order: DateOrder): number | undefined {
  const parts = (
    /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? text.replace(/(\d)(st|nd|rd|th)\b/, '$1').split(/[\s,./\-年月日]+/)
  ).filter(Boolean);
  const named = parts.findIndex((part) => MONTHS.includes(part.slice(0, 3)));
  const numbers = parts.filter((_, index) => index !== named);
  if (parts.length !== 3 || !numbers.every((part) => /^\d{1,4}$/.test(part))) return undefined;
  const [a = 0, b = 0, c = 0] = numbers.map(Number);
  const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 70 ? 2000 : 1900));
  const isYearFirst = numbers[0]?.length === 4;
  if (named >= 0) {
    const month = MONTHS.indexOf(parts[named]?.slice(0, 3) ?? '') + 1;
    return isYearFirst ? dayOf(a, month, b) : dayOf(fullYear(b), month, a);
  }
  if (isYearFirst) return dayOf(a, b, c);
  return order === 'dmy' ? dayOf(fullYear(c), b, a) : dayOf(fullYear(c), a, b);
}

/** Seconds or milliseconds since 1970, or a spreadsheet's days, told apart by their size. */
function readCount(count: number, zone: string): number | undefined {
  if (count >= 20_000 && count < 80_000)
    return fromWallTime(zone, EXCEL_EPOCH + Math.round((count * DAY) / SECOND) * SECOND);
  if (count >= 1e8 && count < 1e10) return Math.round(count * SECOND);
  return count >= 1e11 && count < 1e13 ? Math.round(count) : undefined;
}

/** The instant that a text names. `zone` is for one that does not say its own. */
export function parseInstant(written: string, zone = 'UTC', order: DateOrder = 'dmy'): number | undefined {
  const [, year, month, day, ...iso] = ISO.exec(written) ?? [];
  const isoDay = year === undefined ? undefined : dayOf(Number(year), Number(month), Number(day));
  if (isoDay !== undefined && Number(iso[0]) < 24 && Number(iso[1]) < 60 && Number(iso[2]) < 60)
    return fromWallTime(zone, isoDay + Number(iso[0]) * HOUR + Number(iso[1]) * MINUTE + Number(iso[2]) * SECOND);
  if (written.length > 80) return undefined;
  const text = written
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(WEEKDAY, '')
    .replace(/^(\d{8})[t _]?(\d\d)(\d\d)(\d\d)/, '$1 $2:$3:$4');
  if (/^\d+(\.\d+)?$/.test(text) && !/^(19|20)\d{6}$/.test(text)) return readCount(Number(text), zone);
  const [
    clock = '',
    hours = '0',
    minutes = '0',
    seconds = '0',
    fraction = '0',
    half,
    utc,
    sign,
    offsetHours,
    offsetMinutes = '0',
  ] = CLOCK.exec(text) ?? [];
  const date = readDate(
    text
      .replace(clock, ' ')
      .replace(/\bat\b/, '')
      .trim(),
    order,
  );
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const sinceMidnight = hour * HOUR + Number(minutes) * MINUTE + Math.round(Number(`${seconds}.${fraction}`) * SECOND);
  if (
    date === undefined ||
    sinceMidnight > DAY ||
    Number(minutes) > 59 ||
    Number(seconds) > 59 ||
    (half && Number(hours) > 12)
  )
    return undefined;
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHours ?? 0) * HOUR + Number(offsetMinutes) * MINUTE);
  return utc || sign ? date + sinceMidnight - offset : fromWallTime(zone, date + sinceMidnight);
}
