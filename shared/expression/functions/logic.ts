import { asNumber, asText, asTruth, type Result } from '../results';
import { define } from './definition';

export const VALUE_TYPES = { Status: 0, Short: 1, Long: 2, Double: 3, Text: 4, TimeStamp: 43 };

function choose([condition, whenTrue, whenFalse]: readonly Result[]): Result {
  const truth = asTruth(condition);
  return truth === undefined ? undefined : truth ? whenTrue : whenFalse;
}

function integer(value: Result, bits: number): Result {
  const number = asNumber(value);
  const whole = number === undefined ? NaN : Math.trunc(number) + 0;
  return whole >= -(2 ** (bits - 1)) && whole < 2 ** (bits - 1) ? whole : undefined;
}

const CASTS = new Map<number | undefined, (value: Result) => Result>([
  [VALUE_TYPES.Status, (value) => choose([value, 1, 0])],
  [VALUE_TYPES.Short, (value) => integer(value, 16)],
  [VALUE_TYPES.Long, (value) => integer(value, 32)],
  [VALUE_TYPES.Double, asNumber],
  [VALUE_TYPES.Text, asText],
  [VALUE_TYPES.TimeStamp, asNumber],
  [undefined, () => undefined],
]);

export const LOGIC = [
  define('PickValid', 'a, …', (args) => args.find((arg) => arg !== undefined)),
  define('Valid', 'x', ([x]) => Number(x !== undefined)),
  define('Invalid', '', () => undefined),
  define('True', 'x?', (args) => Number(args.length === 0 || asTruth(args[0]) === true)),
  define('False', 'x?', (args) => Number(args.length > 0 && asTruth(args[0]) === false)),
  define('IfElse', 'condition, a, b'),
  define('Cond', 'condition, a, b', choose),
  define('Case', 'index, first, …', ([index, ...choices]) => choices[Math.floor(asNumber(index) ?? -1)]),
  define('StrictlyEqual', 'a, b', ([a, b]) => Number(a === b)),
  define('Cast', 'value, type', ([value, type], { giveUp }) => {
    const cast = CASTS.get(asNumber(type));
    return cast ? cast(value) : giveUp(`Cast to type ${type} is not evaluated: only 0 to 4 and 43 are plain values.`);
  }),
  define('Self', ''),
  define('Variable', 'name'),
  define('Scope', 'tag, name, local?'),
  define('LocalScope', 'tag, name'),
];
