import { Refusal } from '../errors';
import { quoted } from '../text';

const NUMBERS = /\d+/g;
const DECIMAL_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

function arithmetic(seeds: readonly string[]): (index: number) => string {
  const places = Math.max(...seeds.map((seed) => seed.split('.')[1]?.length ?? 0));
  const [first = 0, second = first + 10 ** places] = seeds.map((seed) => Math.round(Number(seed) * 10 ** places));
  return (index) => String((first + (second - first) * index) / 10 ** places);
}

/**
 * The series that one or two cells begin. With one, its last number counts up by 1. With two, each number
 * that differs goes on by its own step. Leading zeros stay. In a field of text, 4.9 is an address, and 4.10 follows it.
 */
export function seriesFrom(seeds: readonly string[], isQuantity: boolean): (index: number) => string {
  if (isQuantity && seeds.every((seed) => DECIMAL_NUMBER.test(seed))) return arithmetic(seeds);
  const [first = '', second] = seeds;
  if (seeds.every((seed) => /^0x[\da-f]{1,12}$/i.test(seed))) {
    const next = seriesFrom(
      seeds.map((seed) => String(Number(seed))),
      false,
    );
    return (index) =>
      `0x${Number(next(index))
        .toString(16)
        .toUpperCase()
        .padStart(first.length - 2, '0')}`;
  }
  const [starts, nexts] = [first, second].map((seed) => seed?.match(NUMBERS) ?? undefined);
  if (!starts) throw new Refusal(`${quoted(first)} has no number to count on from.`);
  if (second !== undefined && second.replace(NUMBERS, '0') !== first.replace(NUMBERS, '0'))
    throw new Refusal(`${quoted(first)} and ${quoted(second)} differ in more than their numbers.`);
  const steps = starts.map((start, at) =>
    nexts ? BigInt(nexts[at] ?? 0) - BigInt(start) : BigInt(at === starts.length - 1),
  );
  return (index) => {
    let at = 0;
    return first.replace(NUMBERS, (start) => {
      const number = BigInt(start) + (steps[at++] ?? 0n) * BigInt(index);
      if (number < 0) throw new Refusal(`The series from ${quoted(first)} would go below 0.`);
      return String(number).padStart(start.startsWith('0') ? start.length : 0, '0');
    });
  };
}
