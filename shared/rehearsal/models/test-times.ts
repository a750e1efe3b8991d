import { DAY, HOUR, MINUTE, SECOND } from '../../time/zones';

export interface DeviceTimes {
  readonly format: string;
  readonly startTime: number | undefined;
  readonly startDate: number | undefined;
  readonly endTime: number | undefined;
  readonly endDate: number | undefined;
}

function hhmm(value: number | undefined): number | undefined {
  if (value === undefined || !Number.isInteger(value) || value < 0 || value > 2400 || value % 100 > 59)
    return undefined;
  return Math.floor(value / 100) * HOUR + (value % 100) * MINUTE;
}

/** The latest such moment that is not after `limit`. MMDD has no year, and without it the day is open too. */
function latest(time: number | undefined, mmdd: number | undefined, limit: number): number | undefined {
  if (time === undefined) return undefined;
  if (mmdd === undefined) return Math.floor((limit - time) / DAY) * DAY + time;
  const [month, day] = [Math.floor(mmdd / 100) - 1, mmdd % 100];
  // 29 February can be eight years back.
  for (let year = new Date(limit).getUTCFullYear(), tries = 0; tries <= 8; year--, tries++) {
    const date = new Date(Date.UTC(year, month, day));
    if (date.getUTCMonth() === month && date.getUTCDate() === day && date.getTime() + time <= limit)
      return date.getTime() + time;
  }
  return undefined;
}

/** A test's start and end in UTC. `offset` is that of the device's standard time, and `now` is when it is recorded. */
export function testTimes(
  { format, startTime, startDate, endTime, endDate }: DeviceTimes,
  offset: number,
  now: number,
): { start: number | undefined; end: number | undefined } {
  const toUtc = (wall: number | undefined): number | undefined =>
    wall === undefined || Math.abs(wall) > 1e14 ? undefined : Math.round(wall) - offset;
  if (format === 'HHMM') {
    // A device's clock may run a little ahead of the server's.
    const end = latest(hhmm(endTime), endDate, now + offset + (endDate === undefined ? HOUR : DAY));
    return { start: toUtc(latest(hhmm(startTime), startDate, end ?? now + offset)), end: toUtc(end) };
  }
  const hasDates = startDate !== undefined && endDate !== undefined;
  const wall = (seconds: number | undefined, days = 0): number | undefined =>
    seconds === undefined ? undefined : seconds * SECOND + (hasDates ? days * DAY : 0);
  return { start: toUtc(wall(startTime, startDate)), end: toUtc(wall(endTime, endDate)) };
}
