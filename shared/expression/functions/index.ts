import { counted, fold, quoted } from '../../text';
import type { Diagnostic } from '../syntax';
import type { FunctionDefinition } from './definition';
import { LOGIC, VALUE_TYPES } from './logic';
import { MATHS } from './maths';
import { STATEFUL } from './stateful';
import { TEXT } from './text';
import { TIME } from './time';

export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  [...LOGIC, ...MATHS, ...TEXT, ...TIME, ...STATEFUL].map((definition) => [fold(definition.name), definition]),
);

/** The words that stand for a value, folded. */
export const CONSTANTS = new Map<string, number | undefined>([
  ['true', 1],
  ['false', 0],
  ['invalid', undefined],
  ['pi', Math.PI],
  ...Object.entries(VALUE_TYPES).map(([name, type]) => [fold(`#VType${name}`), type] as const),
]);

const SCRIPT_ONLY = ['rand', 'seconds', 'currenttime'];
const ADVICE = new Map([
  ['round', ' VTScada lists no Round: use Int(x + 0.5).'],
  ['floor', ' VTScada lists no Floor: use Int.'],
  ['if', ' There is no IF: write “condition ? a : b”.'],
]);

export function callDiagnostic(name: string, count: number): Pick<Diagnostic, 'severity' | 'message'> | undefined {
  const key = fold(name);
  if (SCRIPT_ONLY.includes(key))
    return { severity: 'error', message: `${name} works only in a script, not in a tag's expression.` };
  const definition = FUNCTIONS.get(key);
  if (!definition)
    return {
      severity: 'warning',
      message: `${quoted(name)} is not a function that Tagwright knows. It is kept, but not evaluated.${ADVICE.get(key) ?? ''}`,
    };
  const parameters = definition.parameters.split(', ').filter((parameter) => parameter !== '');
  const fewest = parameters.filter((parameter) => !/[?…]$/.test(parameter)).length;
  if (count >= fewest && (count <= parameters.length || parameters.includes('…'))) return undefined;
  return {
    severity: 'error',
    message: `${definition.name}(${definition.parameters}) cannot take ${counted(count, 'argument')}.`,
  };
}
