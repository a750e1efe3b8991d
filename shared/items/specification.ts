import { optionsOf, type EditField, type ListField } from '../fields/field';
import { displayValue } from '../model/display';
import type { Project } from '../model/project';
import type { Item } from '../model/records';
import type { TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import { plainText, type Row } from '../model/values';
import { choice, secondsField, text } from '../tag-types/common';
import type { ItemType } from './item-type';

export const CONDITION_KINDS = ['Permissive', 'Interlock', 'Trip'];

const shown =
  (key: string) =>
  (row: Row, tree: TagTree): string =>
    displayValue(tree, row[key]);
const summaryOf = (...keys: string[]): NonNullable<ListField['rows']>['summary'] =>
  Object.fromEntries(keys.map((key) => [key, shown(key)]));
const passage = (key: string, label: string, help?: string): EditField => ({
  ...text(key, label),
  help,
  multiline: true,
  wide: true,
});

export const tagSpecification: ItemType = {
  name: 'Specification',
  label: 'Control specification',
  namedBy: 'Tag',
  fields: [
    { ...text('SafeState', 'Safe state'), help: 'The value at which an output does no harm, such as 0, or “Hold”.' },
    { ...text('NormalMeaning', 'Normal meaning'), help: 'What its value means while all is well.' },
    {
      ...choice('Purpose', 'Purpose of this list', optionsOf('Shutdown', 'Other')),
      help: 'A shutdown must agree with each safe state. Unset, its name decides.',
    },
    passage(
      'SafetyFunction',
      'Safety function',
      'Only a pointer to its own specification. It is no part of the control logic.',
    ),
    {
      kind: 'list',
      key: 'Conditions',
      label: 'Permissives, interlocks and trips',
      columns: [
        {
          ...choice('Kind', 'Kind', optionsOf(...CONDITION_KINDS)),
          help: 'A permissive allows a start, an interlock blocks, and a trip forces a stop.',
        },
        text('Condition', 'Condition'),
        { kind: 'tag', key: 'Tag', label: 'On the tag', wide: true },
      ],
      rows: {
        noun: 'condition',
        max: 100,
        initial: { Kind: 'Permissive' },
        summary: { Tag: shown('Tag'), ...summaryOf('Kind', 'Condition') },
      },
    },
  ],
};

/** It is not a parameter of the tag, so that it never reaches VTScada. */
export function specificationOf({ items }: Project, { id }: TagNode): Item {
  return items.get(`spec:${id}`) ?? { id: `spec:${id}`, type: tagSpecification.name, params: { Tag: { ref: id } } };
}

export function isShutdown(project: Project, list: TagNode): boolean {
  const purpose = plainText(specificationOf(project, list).params.Purpose);
  return purpose === ''
    ? /\b(shut ?(down|in)|emergency|esd|e-?stop|trip)\b/i.test(list.tag.name)
    : purpose === 'Shutdown';
}

export const MATRIX_COLUMNS: readonly EditField[] = [
  text('Cause', 'Cause ID'),
  text('Condition', 'Initiating condition'),
  text('Threshold', 'Threshold'),
  text('Delay', 'Delay'),
  passage('Equipment', 'Affected equipment'),
  passage('Action', 'Action'),
  text('Latch', 'Latch'),
  text('Reset', 'Reset condition'),
  text('Response', 'Alarm or HMI response'),
  text('Notes', 'Notes'),
];

export const cause: ItemType = {
  name: 'Cause',
  label: 'Matrix row',
  namedBy: 'Cause',
  fields: [
    ...MATRIX_COLUMNS,
    { kind: 'tag', key: 'TestTag', label: 'To verify, set this tag' },
    text('TestValue', 'To this value'),
    secondsField('TestWait', 'And wait'),
    {
      kind: 'list',
      key: 'Expected',
      label: 'Then expect',
      columns: [{ kind: 'tag', key: 'Tag', label: 'Tag' }, text('Value', 'Value')],
      rows: { noun: 'expected value', max: 200, summary: summaryOf('Tag', 'Value') },
    },
  ],
};

export const stateTable: ItemType = {
  name: 'StateTable',
  label: 'State table',
  namedBy: 'Name',
  fields: [
    text('Name', 'Name'),
    text('Initial', 'Starting state'),
    { kind: 'tag', key: 'Subsystem', label: 'Subsystem', wide: true },
    {
      kind: 'list',
      key: 'Transitions',
      label: 'Transitions',
      columns: [
        text('From', 'From state'),
        text('To', 'To state'),
        { ...text('When', 'When'), wide: true },
        secondsField('Timeout', 'Or after'),
        choice('Kind', 'Kind', optionsOf('Normal', 'Abnormal', 'Reset')),
      ],
      rows: { noun: 'transition', max: 500, initial: { Kind: 'Normal' }, summary: summaryOf('When', 'From', 'To') },
    },
  ],
};
