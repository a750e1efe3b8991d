import { compileWildcard } from '../../browse/wildcard';
import { compareCodeUnits, grouped } from '../../text';
import { MAX_TEXT_BYTES, asNumber, asText, foldBytes, type Result } from '../results';
import { allValid, define, type CallContext, type FunctionDefinition } from './definition';

type Argument<Kinds extends string> = Kinds extends `t${infer Rest}`
  ? [string, ...Argument<Rest>]
  : Kinds extends `n${infer Rest}`
    ? [number, ...Argument<Rest>]
    : Kinds extends '?'
      ? [number?]
      : [];

/** A function of texts ("t") and whole numbers ("n", or "?" if optional). Any Invalid argument gives Invalid. */
function typed<Kinds extends string>(
  name: string,
  parameters: string,
  kinds: Kinds,
  run: (args: Argument<Kinds>, context: CallContext) => Result,
): FunctionDefinition {
  const whole = (arg: Result): Result => (asNumber(arg) === undefined ? undefined : Math.trunc(Number(arg)));
  return define(name, parameters, (args, context) => {
    const valid = allValid(args.map((arg, index) => (kinds[index] === 't' ? asText(arg) : whole(arg))));
    return valid && run(valid as Argument<Kinds>, context);
  });
}

function withinCap(length: number, { giveUp }: CallContext, make: () => string): Result {
  return length <= MAX_TEXT_BYTES
    ? make()
    : giveUp(`Tagwright does not evaluate a text of more than ${grouped(MAX_TEXT_BYTES)} bytes.`);
}

function locate(text: string, offset: number, find: string, method: number): Result {
  if (offset < 0 || method < 0 || method > 3) return undefined;
  const [within, sought] = method % 2 === 1 ? [foldBytes(text), foldBytes(find)] : [text, find];
  if (method < 2) return offset > within.length ? -1 : within.indexOf(sought, offset);
  const set = new Set(sought);
  for (let at = offset; at < within.length; at++) if (set.has(within.charAt(at))) return at;
  return -1;
}

function matchesPattern(text: string, pattern: string): boolean {
  // No byte is above 255, so a literal * or ? can stand as a character from there in both texts.
  const literal = (character: string): string =>
    character === '\\' ? character : String.fromCharCode(0x100 + character.charCodeAt(0));
  return compileWildcard(pattern.replace(/\\([*?\\])/g, (_, character: string) => literal(character)))(
    text.replace(/[*?]/g, literal),
  );
}

const COMPACT_FROM = 100;
/** JavaScript formats no more digits than this. */
const MAX_DIGITS = 100;

function format([width, precision, value]: number[]): Result {
  if (
    width === undefined ||
    precision === undefined ||
    value === undefined ||
    [width, precision].some((n) => n < 0 || n > 255)
  )
    return undefined;
  const digits = Math.min(Math.trunc(precision), MAX_DIGITS);
  if (width >= COMPACT_FROM) return String(Number(value.toPrecision(Math.max(1, digits))));
  return (value.toFixed(digits).replace(/^-(?=[0.]*$)/, '') + '0'.repeat(Math.trunc(precision) - digits)).padStart(
    width,
  );
}

export const TEXT = [
  define('Concat', 'a, b, …', (args, context) => {
    const texts = allValid(args.map(asText));
    return (
      texts &&
      withinCap(
        texts.reduce((sum, text) => sum + text.length, 0),
        context,
        () => texts.join(''),
      )
    );
  }),
  typed('StrLen', 'text', 't', ([text]) => text.length),
  typed('SubStr', 'text, start, length?', 'tn?', ([text, start, length = Infinity]) =>
    start < 0 || start >= text.length || length < 0 ? undefined : text.slice(start, start + length),
  ),
  typed('StrCmp', 'a, b', 'tt', ([a, b]) => compareCodeUnits(a, b)),
  typed('StrICmp', 'a, b', 'tt', ([a, b]) => compareCodeUnits(foldBytes(a), foldBytes(b))),
  typed('Locate', 'text, offset, find, method?', 'tnt?', ([text, offset, find, method = 0]) =>
    locate(text, offset, find, method),
  ),
  typed(
    'Replace',
    'text, offset, length, find, with',
    'tnntt',
    ([text, offset, length, find, replacement], context) => {
      if (offset < 0 || length < 0) return undefined;
      const pieces =
        find === '' ? [text.slice(offset, offset + length)] : text.slice(offset, offset + length).split(find);
      const size = text.length + (pieces.length - 1) * (replacement.length - find.length);
      return withinCap(
        size,
        context,
        () => text.slice(0, offset) + pieces.join(replacement) + text.slice(offset + length),
      );
    },
  ),
  typed('PatternMatch', 'text, pattern, ignoreCase?', 'tt?', ([text, pattern, ignoreCase]) =>
    Number(ignoreCase ? matchesPattern(foldBytes(text), foldBytes(pattern)) : matchesPattern(text, pattern)),
  ),
  define('Format', 'width, precision, value', (args) => format(allValid(args.map(asNumber)) ?? [])),
  typed('MakeBuff', 'length, byte', 'nn', ([length, byte], context) =>
    length < 0 || length > 0x7fff_ffff || byte < 0 || byte > 255
      ? undefined
      : withinCap(length, context, () => String.fromCharCode(byte).repeat(length)),
  ),
];
