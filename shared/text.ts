/** The form in which names compare. It does not depend on the computer's locale. */
export function fold(text: string): string {
  return text.toLowerCase();
}

export function compareCodeUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const ZERO = 48;
const NINE = 57;

function digitsFrom(text: string, start: number): number {
  let end = start;
  while (text.charCodeAt(end) >= ZERO && text.charCodeAt(end) <= NINE) end++;
  return end - start;
}

/**
 * Puts "pump 2" before "pump 10". Unlike Intl.Collator it gives the same order on every computer
 * and calls only identical texts equal, which sorted lookups and exported files rely on.
 */
export function compareNatural(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let index = 0;
  while (index < shared && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  const digitsA = digitsFrom(a, index);
  const digitsB = digitsFrom(b, index);
  const inNumber = (digitsA > 0 && digitsB > 0) || (index > 0 && digitsFrom(a, index - 1) > 0);
  if (inNumber && digitsA !== digitsB) return digitsA - digitsB;
  return index === shared ? a.length - b.length : a.charCodeAt(index) - b.charCodeAt(index);
}

/** The same order without regard to case. */
export function compareFolded(a: string, b: string): number {
  return compareNatural(fold(a), fold(b));
}

const thousands = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 17 });

export function grouped(value: number): string {
  return thousands.format(value);
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** At most this long, with an ellipsis where it is cut. */
export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Quotes a user's text inside a message, cut to a length that leaves the message readable. */
export function quoted(text: string): string {
  return `“${shortened(text, 120)}”`;
}

/** The first of "name", "name (2)", "name (3)" … that is free, cut to fit a length limit. */
export function freeName(
  name: string,
  isTaken: (name: string) => boolean,
  maxLength = Infinity,
  firstCopy = 2,
): string {
  const stem = name.replace(/ \(\d+\)$/, '');
  let candidate = name;
  for (let copy = firstCopy; isTaken(candidate); copy++) {
    const suffix = ` (${copy})`;
    candidate = stem.slice(0, maxLength - suffix.length) + suffix;
  }
  return candidate;
}

let lastDetached = '';

/**
 * The same text, for keeping. The engine holds a part of a file's text as a view of the whole, which
 * would keep the file in memory for as long as the project. A repeat of the last text is shared.
 */
export function detached(part: string): string {
  return part === lastDetached ? lastDetached : (lastDetached = ` ${part}`.slice(1));
}
