import { existsSync, readFileSync } from 'node:fs';

const COUNTERS = '/proc/stat';

export const STOLEN = 'Processor time withheld by the host (%)';

/** The share of the wanted processor time that was withheld between two readings of Linux's counters. */
export function stolenBetween(before: string, after: string) {
  const ticksOf = (counters: string) => counters.split(/\s+/, 9).slice(1).map(Number);
  const earlier = ticksOf(before);
  const [user, nice, system, , , irq, softIrq, steal] = ticksOf(after).map((ticks, at) => ticks - earlier[at]!);
  return (100 * steal!) / (user! + nice! + system! + irq! + softIrq! + steal!);
}

/**
 * A virtual machine waits while its host runs others, and that wait is in every time that is measured on it.
 * The function that this gives reads the share since now. Only Linux tells it.
 */
export function watchStolenTime(): () => number | undefined {
  if (!existsSync(COUNTERS)) return () => undefined;
  const before = readFileSync(COUNTERS, 'utf8');
  return () => stolenBetween(before, readFileSync(COUNTERS, 'utf8'));
}
