import { getOrAdd } from '../collections';

// An instant is milliseconds since 1970 in UTC. A wall time is the same count as a local clock would have it.

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const formats = new Map<string, Intl.DateTimeFormat>();
const offsets = new Map<string, number>();

/** How far the zone's clocks are ahead of UTC at an instant. It throws for a zone that is not known. */
export function zoneOffset(zone: string, instant: number): number {
  if (zone === 'UTC') return 0;
  // Clocks change only on a quarter of an hour, and asking is slow.
  return getOrAdd(offsets, `${zone} ${Math.floor(instant / (15 * MINUTE))}`, () => {
    const format = getOrAdd(
      formats,
      zone,
      () => new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' }),
    );
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  });
}

export function isKnownZone(zone: string): boolean {
  try {
    return Number.isFinite(zoneOffset(zone, 0));
  } catch {
    return false;
  }
}

export function toWallTime(zone: string, instant: number): number {
  return instant + zoneOffset(zone, instant);
}

/** Of an hour that comes twice, the first. An hour that is skipped is read as if it were not. */
export function fromWallTime(zone: string, wall: number): number {
  const [earlier, later] = [wall - DAY, wall + DAY].map((near) => wall - zoneOffset(zone, near)) as [number, number];
  return toWallTime(zone, earlier) === wall || toWallTime(zone, later) !== wall ? earlier : later;
}

/** "2026-03-02 08:00:00", with milliseconds only where there are any. */
export function clockText(time: number): string {
  return new Date(time)
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '');
}

/** "1 h 30 min". */
export function durationText(seconds: number): string {
  const parts = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [Number((seconds % 60).toFixed(3)), 's'],
  ];
  return parts.flatMap(([count, unit]) => (count ? [`${count} ${unit}`] : [])).join(' ') || '0 s';
}

/** The seconds in "90", "5 min" or "1h 30m". */
export function parseDuration(text: string): number | undefined {
  const units: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };
  let total = 0;
  const rest = text
    .toLowerCase()
    .replace(
      /(\d+(?:\.\d+)?)\s*(s(?:ec(?:onds?)?)?|m(?:in(?:utes?)?)?|h(?:ours?)?|d(?:ays?)?)?/g,
      (_, count: string, unit: string = '') => {
        total += Number(count) * (units[unit.charAt(0)] ?? 1);
        return '';
      },
    );
  return rest.trim() === '' && text.trim() !== '' ? total : undefined;
}
