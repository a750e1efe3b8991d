import { allValid } from '../expression/functions/definition';
import { applyBinary } from '../expression/operators';
import { parse } from '../expression/parse';
import { asNumber, type Result } from '../expression/results';
import { withoutGroups, type ReferenceSyntax } from '../expression/syntax';
import type { Field, TagContext } from '../fields/field';
import { displayValue } from '../model/display';
import { isExpression, isList, isReference, plainText, type Scalar } from '../model/values';
import { fold } from '../text';
import { QUESTIONABLE, choice, flag, missing, number, ofText, source, tab, text } from './common';
import type { TagType } from './tag-type';

const INPUTS = [1, 2, 3, 4].map((n) => `Parameter${n}`);
const OPCODES = {
  '+': '+ Add',
  '-': '− Subtract',
  '*': '* Multiply',
  '/': '/ Divide',
  '&': '& Logical AND',
  '|': '| Logical OR',
  Average: 'Average',
  Max: 'Max',
  Min: 'Min',
  Integrate: 'Integrate: parameter 1 × 2, every parameter 3 seconds',
};

/** `inputs` are those that are set. An integral needs time to pass, so the configuration alone gives it no value. */
function functionValue(opCode: string, inputs: readonly (number | undefined)[]): Result {
  if (inputs.length === 0) return undefined;
  const combine = (operator: string, operands: readonly Result[]): Result =>
    operands.reduce((a, b) => applyBinary(operator, a, b, () => undefined));
  if (['+', '-', '*', '/'].includes(opCode)) return combine(opCode, inputs);
  if (opCode === '&' || opCode === '|') return combine(opCode + opCode, [Number(opCode === '&'), ...inputs]);
  const numbers = allValid(inputs);
  if (opCode === 'Average') return combine('/', [combine('+', inputs), inputs.length]);
  return opCode === 'Max'
    ? numbers && Math.max(...numbers)
    : opCode === 'Min'
      ? numbers && Math.min(...numbers)
      : undefined;
}

/** The links module needs the tag types, so this goes by the text: the tag's own name, Self or Value. */
function selfReferenceError(value: Scalar, { node }: TagContext): string | undefined {
  const namesSelf = (reference: ReferenceSyntax): boolean => {
    const isValueOf =
      reference.kind === 'member' && reference.names.length === 1 && fold(reference.names[0]?.text ?? '') === 'value';
    const target = isValueOf ? withoutGroups(reference.object) : reference;
    if (target.kind !== 'path' && target.kind !== 'name') return false;
    if (target.kind === 'path' && target.names.length === 0)
      return target.ups === 0 && target.ancestorKind === undefined;
    const path = fold(target.names.map(({ text }) => text).join('\\'));
    return (
      path === 'value' ||
      (target.kind === 'path' && target.absolute
        ? fold(node.fullName) === path
        : `\\${fold(node.fullName)}`.endsWith(`\\${path}`))
    );
  };
  const isSelf = isReference(value)
    ? value.ref === node.id
    : isExpression(value) && parse(value.expr).references.some(namesSelf);
  return isSelf ? 'A Function cannot be one of its own inputs.' : undefined;
}

export const functionTag: TagType = {
  name: 'Function',
  label: 'Function',
  summary: 'Combines up to four inputs by one operation. An older type than a calculation.',
  kinds: ['Numeric'],
  value: (params, read) =>
    functionValue(
      plainText(params.OpCode),
      INPUTS.filter((key) => params[key] !== undefined).map((key) => asNumber(read(key))),
    ),
  tabs: [
    tab('Operator', {
      ...choice(
        'OpCode',
        'OpCode',
        Object.entries(OPCODES).map(([value, label]) => ({ value, label })),
      ),
      help: 'An input that is not set is ignored. One that is Invalid usually makes the result Invalid.',
    }),
    tab(
      'Inputs',
      ...INPUTS.map((key, index): Field => ({
        ...source(key, `Function parameter ${index + 1}`),
        constant: { type: 'double' },
        refuse: selfReferenceError,
        when: (params) => index < 3 || params.OpCode !== 'Integrate',
      })),
    ),
    tab(
      'Manual',
      {
        ...number('ManualValue', 'Manual data'),
        help: 'Any number, 0 too, replaces the result. Empty the field to calculate again.',
      },
      QUESTIONABLE,
    ),
    tab(
      'Owner',
      { kind: 'tag', key: 'Owner', label: 'Owner', help: 'A tag of a custom type, to which this one contributes.' },
      ...[
        {
          ...text('OwnerData', "Set the owner's data elements"),
          placeholder: '1, 2',
          refuse: ofText((list) =>
            /^\d+( *, *\d+)*$/.test(list) ? undefined : 'List the numbers of the elements, with commas between.',
          ),
        },
        flag('OwnerAlarms', 'Set active and unacknowledged priority', false),
        flag('OwnerManual', 'Record use of manual data', false),
        flag('OwnerValidity', 'Record tag validity', false),
      ].map((field): Field => ({ ...field, when: (params) => params.Owner !== undefined })),
    ),
    tab('Script', {
      kind: 'list',
      key: 'Scripts',
      label: 'Scripts',
      columns: [{ kind: 'tag', key: 'Tag', label: 'Script tag', of: 'Script' }],
      rows: {
        noun: 'script',
        max: 100,
        summary: { 'Script tag': (row, tree) => displayValue(tree, row.Tag) },
        warning: (row) => (row.Tag === undefined ? 'Choose a Script tag.' : undefined),
      },
    }),
    tab('Logger', {
      kind: 'tag',
      key: 'Logger',
      label: 'Logger',
      of: 'Logger',
      help: 'Add the Logger as a child of this tag, then choose it here.',
    }),
  ],
  warnings(context) {
    const { params } = context.node.tag;
    const inputs = INPUTS.flatMap((key) => (params[key] === undefined || isList(params[key]) ? [] : [params[key]]));
    return [
      ...missing(params, {
        OpCode: 'Choose an operation.',
        ...(params.OpCode === 'Integrate' && { Parameter1: 'Integrate needs parameter 1.' }),
      }),
      ...(inputs.length === 0 ? ['With no input, the value of a Function is undefined.'] : []),
      ...new Set(inputs.flatMap((input) => selfReferenceError(input, context) ?? [])),
    ];
  },
};
