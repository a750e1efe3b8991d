import { asNumber } from '../results';
import { allValid, define, type CallContext, type FunctionDefinition, type Memory } from './definition';
import { onWallClock } from './time';

/** A function with a memory. An Invalid argument gives Invalid and, unless `keepsMemory`, starts it afresh. */
function stateful(
  name: string,
  parameters: string,
  run: (args: number[], context: CallContext) => number,
  keepsMemory = false,
): FunctionDefinition {
  return define(name, parameters, (args, context) => {
    const numbers = allValid(args.map(asNumber));
    if (!numbers && !keepsMemory)
      Object.assign(context.memory, { value: undefined, input: undefined, time: undefined });
    return numbers && run(numbers, context);
  });
}

/** Remembers the input as on or off, and gives 1 if it rose since last time, -1 if it fell, else 0. */
function edgeOf(memory: Memory, input: number | undefined): number {
  const now = Number(input !== 0);
  const edge = now - (memory.input ?? now);
  memory.input = now;
  return edge;
}

/** Gives 1 once no time is left. The margin is for fractions that binary numbers cannot hold. */
function isDue(left: number, wakeIn: CallContext['wakeIn']): number {
  if (left > 1e-6) wakeIn(left);
  return Number(left <= 1e-6);
}

export const STATEFUL = [
  stateful('TimeOut', 'on, seconds', ([on, seconds = 0], { memory, elapsed, wakeIn }) => {
    memory.time = on ? (memory.time ?? elapsed) : undefined;
    return memory.time === undefined ? 0 : isDue(memory.time + seconds - elapsed, wakeIn);
  }),
  stateful('RTimeOut', 'on, seconds', ([on, seconds = 0], { memory, elapsed, wakeIn }) => {
    memory.value = (memory.value ?? 0) + elapsed - (memory.time ?? elapsed);
    memory.time = on ? elapsed : undefined;
    return isDue(seconds - memory.value, on ? wakeIn : () => undefined);
  }),
  stateful('AbsTime', 'on, interval, offset', ([on, interval = 0, offset = 0], { memory, now, wakeIn }) => {
    // Nothing resets it in a tag expression, so once the time has come it stays true.
    memory.time =
      on && interval > 0 ? (memory.time ?? Math.ceil((now - offset) / interval) * interval + offset) : undefined;
    return memory.time === undefined ? 0 : isDue(memory.time - now, (left) => wakeIn(onWallClock(left, now)));
  }),
  stateful('DeadBand', 'value, band', ([value = 0, band = 0], { memory }) => {
    if (memory.value === undefined || Math.abs(value - memory.value) >= band) memory.value = value;
    return memory.value;
  }),
  define('Change', 'value, band', (args, { memory }) => {
    const [value, band] = args.map(asNumber);
    if (band === undefined) return undefined;
    // A move to or from Invalid does not count, so it only gives a new starting point.
    if (value === undefined || memory.input === undefined) memory.input = value;
    else if (Math.abs(value - memory.input) > band) memory.value = 1;
    return memory.value ?? 0;
  }),
  stateful('Edge', 'value, rising', ([value, rising], { memory, wakeIn }) => {
    const isEdge = edgeOf(memory, value) === (rising ? 1 : -1);
    if (isEdge) wakeIn(0);
    return Number(isEdge);
  }),
  stateful(
    'Toggle',
    'value',
    ([value], { memory }) => (memory.value = (memory.value ?? 0) ^ Number(edgeOf(memory, value) === 1)),
    true,
  ),
  stateful(
    'Latch',
    'set, reset',
    ([set, reset], { memory }) => (memory.value = reset ? 0 : set ? 1 : (memory.value ?? 0)),
    true,
  ),
];
