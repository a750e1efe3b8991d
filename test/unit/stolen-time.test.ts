import { expect, test } from 'vitest';
import { stolenBetween } from '../bench/stolen-time';

test('the withheld share leaves out idle time, waits for the disk and the single cores', () => {
  const before = 'cpu  100 10 50 9000 70 1 2 30 0 0\ncpu0 1 1 1 1 1 1 1 1 0 0\n';
  const after = 'cpu  150 15 65 9999 99 3 5 55 0 0\ncpu0 9 9 9 9 9 9 9 9 0 0\n';
  // 50 + 5 + 15 + 2 + 3 ticks were given, and 25 were not.
  expect(stolenBetween(before, after)).toBe(25);
});
