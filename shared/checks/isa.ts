const FIRST: Record<string, string> = {
  A: 'Analysis',
  B: 'Burner',
  C: 'User’s choice',
  D: 'User’s choice',
  E: 'Voltage',
  F: 'Flow',
  G: 'User’s choice',
  H: 'Hand',
  I: 'Current',
  J: 'Power',
  K: 'Time',
  L: 'Level',
  M: 'User’s choice',
  N: 'User’s choice',
  O: 'User’s choice',
  P: 'Pressure',
  Q: 'Quantity',
  R: 'Radiation',
  S: 'Speed',
  T: 'Temperature',
  U: 'Multivariable',
  V: 'Vibration',
  W: 'Weight',
  X: 'Unclassified',
  Y: 'Event',
  Z: 'Position',
};
const MODIFIER: Record<string, string> = { D: 'Differential', F: 'Ratio', J: 'Scan', K: 'Rate of change', Q: 'Total' };
const FUNCTION: Record<string, string> = {
  A: 'Alarm',
  B: 'User’s choice',
  C: 'Control',
  E: 'Element',
  G: 'Gauge',
  I: 'Indicate',
  K: 'Control station',
  L: 'Light',
  N: 'User’s choice',
  O: 'Orifice',
  P: 'Test point',
  Q: 'Total',
  R: 'Record',
  S: 'Switch',
  T: 'Transmit',
  U: 'Multifunction',
  V: 'Valve',
  W: 'Well',
  X: 'Unclassified',
  Y: 'Relay',
  Z: 'Actuator',
};
const STATE: Record<string, string> = {
  C: 'Closed',
  D: 'Deviation',
  H: 'High',
  L: 'Low',
  M: 'Middle',
  O: 'Open',
  R: 'Run',
  S: 'Stop',
};

/** The meanings of the letters of an ISA-5.1 name such as 10-LSHH-101A, or why it is not one. */
export function decodeIsa(name: string): { words: string[]; error?: string } {
  const letters = /^(?:\d+[-_ ]?)?([A-Z]{2,5})[-_ ]?\d+(?:[-_ ]?[A-Z\d]+)*$/.exec(name)?.[1];
  if (!letters) return { words: [], error: 'It is not capital letters and a loop number, as in FIT-101.' };
  const [first = '', ...rest] = letters;
  const words = [FIRST[first] ?? ''];
  const modifier = rest.length > 1 ? MODIFIER[rest[0] ?? ''] : undefined;
  if (modifier) words.push(modifier);
  let hasFunction = false;
  let isState = false;
  for (const [at, letter] of rest.entries()) {
    if (modifier && at === 0) continue;
    // After a switch or an alarm, or last of all, C is Closed and L is Low.
    isState ||=
      hasFunction &&
      letter in STATE &&
      ('SA'.includes(rest[at - 1] ?? '') || !(letter in FUNCTION) || 'LO'.includes(letter));
    const word = (isState ? STATE : FUNCTION)[letter];
    if (!word) return { words, error: `${letter} means nothing after ${words.join(', ')}.` };
    words.push(word);
    hasFunction = true;
  }
  return { words };
}
