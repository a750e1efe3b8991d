import { compareCodeUnits } from '../text';
import { asBits, asNumber, asTruth, finite, foldBytes, type Result } from './results';

/** Called where the answer rests on something that VTScada's help leaves open. */
export type Doubt = (message: string) => void;

export function applyUnary(operator: string, operand: Result): Result {
  const number = asNumber(operand);
  if (number === undefined) return undefined;
  return operator === '-' ? finite(-number) : operator === '+' ? number : Number(number === 0);
}

export function applyBinary(operator: string, left: Result, right: Result, doubt: Doubt): Result {
  if (operator === '&&' || operator === '||') return logic(operator === '||', asTruth(left), asTruth(right));
  if (left === undefined || right === undefined) return undefined;
  if (operator === '==' || operator === '!=') {
    const [a, b] = [String(left), String(right)];
    if (a !== b && foldBytes(a) === foldBytes(b))
      doubt('These texts differ only in case, which VTScada may ignore. StrCmp or StrICmp leaves no doubt.');
    return Number((a === b) === (operator === '=='));
  }
  if (['<', '<=', '>', '>='].includes(operator)) return order(operator, left, right, doubt);
  if (['^', '<<', '>>'].includes(operator)) return bits(operator, asBits(left), asBits(right), doubt);
  const [a, b] = [asNumber(left), asNumber(right)];
  if (a === undefined || b === undefined) {
    if (operator === '+') doubt('It is not known whether + joins texts in VTScada. Use Concat.');
    return undefined;
  }
  if (operator === '%' && (a < 0 || b < 0))
    doubt("The sign of % with a negative number is not documented. Here it is the left operand's.");
  return finite(
    operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : operator === '/' ? a / b : a % b,
  );
}

/** `deciding` is the operand that settles the answer even beside Invalid: true for OR, false for AND. */
function logic(deciding: boolean, a: boolean | undefined, b: boolean | undefined): Result {
  if (a === deciding || b === deciding) return Number(deciding);
  return a === undefined || b === undefined ? undefined : Number(!deciding);
}

function order(operator: string, left: number | string, right: number | string, doubt: Doubt): Result {
  const [a, b] = [asNumber(left), asNumber(right)];
  let difference: number;
  if (a !== undefined && b !== undefined) difference = a - b;
  else if (typeof left === 'string' && typeof right === 'string') {
    doubt('The order of texts is not documented for this operator. StrCmp or StrICmp leaves no doubt.');
    difference = compareCodeUnits(left, right);
  } else return undefined;
  return Number(difference === 0 ? operator.endsWith('=') : difference < 0 === operator.startsWith('<'));
}

function bits(operator: string, a: bigint | undefined, b: bigint | undefined, doubt: Doubt): Result {
  if (a === undefined || b === undefined) return undefined;
  if (operator === '^') {
    if ((a | b) >> 1n !== 0n) doubt('^ is exclusive or, taken bit by bit here. For a power, use Pow.');
    return Number(a ^ b);
  }
  return b < 0n || b > 63n ? undefined : Number(BigInt.asIntN(64, operator === '<<' ? a << b : a >> b));
}
