import { asBits } from '../results';
import { allValid, define, numeric, type FunctionDefinition } from './definition';

function bitwise(name: string, parameters: string, run: (args: bigint[]) => bigint): FunctionDefinition {
  return define(name, parameters, (args) => {
    const operands = allValid(args.map(asBits));
    return operands && Number(run(operands));
  });
}

const isBitNumber = (bit: number): boolean => bit >= 0 && bit < 32;

export const MATHS = [
  numeric('Min', 'a, b, …', Math.min),
  numeric('Max', 'a, b, …', Math.max),
  numeric('Limit', 'x, low, high', (x, low, high) => Math.min(Math.max(x, low), high)),
  numeric(
    'Scale',
    'x, in1, in2, out1, out2',
    (x, in1, in2, out1, out2) => out1 + ((x - in1) * (out2 - out1)) / (in2 - in1),
  ),
  numeric('Int', 'x', Math.floor),
  numeric('Ceil', 'x', Math.ceil),
  numeric('Step', 'x, size, increment', (x, size, increment) => Math.floor(x / size) * increment),
  numeric('Abs', 'x', Math.abs),
  numeric('Sqrt', 'x', Math.sqrt),
  numeric('Ln', 'x', Math.log),
  numeric('Log', 'x', Math.log10),
  numeric('Pow', 'x, y', Math.pow),
  numeric('Exp', 'x', Math.exp),
  numeric('Sin', 'radians', Math.sin),
  numeric('Cos', 'radians', Math.cos),
  numeric('Tan', 'radians', Math.tan),
  numeric('ASin', 'x', Math.asin),
  numeric('ACos', 'x', Math.acos),
  numeric('ATan', 'x', Math.atan),
  define('Mean', 'element, count'),
  define('Sum', 'element, count'),
  numeric('Bit', 'value, bit', (value, bit) => (isBitNumber(bit) ? (value >>> bit) & 1 : 0)),
  numeric('SetBit', 'value, bit, on', (value, bit, on) =>
    !isBitNumber(bit) ? NaN : on === 0 ? value & ~(1 << bit) : value | (1 << bit),
  ),
  bitwise('And', 'a, b, …', (args) => args.reduce((a, b) => a & b)),
  bitwise('Or', 'a, b, …', (args) => args.reduce((a, b) => a | b)),
  bitwise('XOr', 'a, b', (args) => args.reduce((a, b) => a ^ b)),
  bitwise('Not', 'a', ([a = 0n]) => ~a),
];
