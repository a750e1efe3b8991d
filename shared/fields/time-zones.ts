import { fold, quoted } from '../text';
import { refused, type Entry } from './edit';
import { MINUTE, isKnownZone, zoneOffset } from '../time/zones';

export function timeZoneNames(): string[] {
  return ['UTC', ...Intl.supportedValuesOf('timeZone').filter((zone) => zone !== 'UTC')];
}

/** The zone's offset from UTC without daylight saving, in minutes; undefined for an unknown zone. */
export function standardOffset(zone: string, year: number): number | undefined {
  if (!isKnownZone(zone)) return undefined;
  // Daylight saving puts clocks forward, in January or July according to the hemisphere.
  return Math.min(...[0, 6].map((month) => zoneOffset(zone, Date.UTC(year, month, 15)))) / MINUTE;
}

export function parseTimeZone(typed: string): Entry {
  if (typed.trim() === '') return { ok: true, value: undefined };
  const wanted = fold(typed.trim()).replaceAll(' ', '_');
  const matching = timeZoneNames().filter((name) => fold(name).includes(wanted));
  const zone = matching.length === 1 ? matching[0] : matching.find((name) => fold(name) === wanted);
  if (zone) return { ok: true, value: zone };
  return refused(
    matching.length > 1
      ? `${quoted(typed)} fits several time zones. Pick one from the list.`
      : `${quoted(typed)} is not a time zone. Each is named for its main city, as in America/Edmonton.`,
  );
}

export function describeTimeZone(zone: string, year: number): string {
  const offset = standardOffset(zone, year);
  if (offset === undefined) return 'This computer does not know that time zone.';
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return `Standard time is UTC${offset < 0 ? '−' : '+'}${twoDigits(Math.abs(offset) / 60)}:${twoDigits(Math.abs(offset) % 60)}.`;
}
