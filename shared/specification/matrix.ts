import { Refusal } from '../errors';
import { parse } from '../expression/parse';
import { withoutGroups } from '../expression/syntax';
import { itemsOf } from '../items';
import { MATRIX_COLUMNS, cause } from '../items/specification';
import { Resolver } from '../links/resolver';
import { displayValue } from '../model/display';
import type { Project } from '../model/project';
import type { Item } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { isConstant, isExpression, isReference, plainText, rowsOf, type Params, type Value } from '../model/values';
import { PRIORITY_NAMES, alarmName, alarmsOf, type AlarmDefinition } from '../rehearsal/alarms/definitions';
import { describeReading } from '../rehearsal/events';
import { DEFAULT_SETUP, type Scenario, type ScenarioStep } from '../rehearsal/scenario';
import { typedValue } from '../rehearsal/steps';
import { targetOf } from '../tag-types/write-list';
import { forEach, type Task } from '../task';
import { compareNatural } from '../text';

/** A row that a tag gives follows that tag. What the user has typed into it is kept apart, and stands before the rest. */
export interface MatrixRow {
  /** Of the item that holds what was typed. */
  readonly id: string;
  readonly node?: TagNode;
  readonly alarm?: AlarmDefinition;
}

export function* matrixRows(project: Project): Task<MatrixRow[]> {
  const own = itemsOf(project, cause).filter(({ params }) => params.Tag === undefined);
  own.sort((a, b) => compareNatural(plainText(a.params.Cause), plainText(b.params.Cause)));
  const [actions, alarms]: [MatrixRow[], MatrixRow[]] = [[], []];
  yield* forEach(project.tree.root.descendants(), (node) => {
    if (!node.enabled) return;
    if (node.tag.type === 'MultiWrite' || node.tag.type === 'Trigger') actions.push({ id: `cause:${node.id}`, node });
    for (const alarm of alarmsOf(node)) alarms.push({ id: `cause${alarm.level}:${node.id}`, node, alarm });
  });
  return [...own.map(({ id }) => ({ id })), ...actions, ...alarms];
}

export function itemOfRow({ items }: Project, { id, node }: MatrixRow): Item {
  return items.get(id) ?? { id, type: cause.name, params: node ? { Tag: { ref: node.id } } : {} };
}

const seconds = (value: Value | undefined): string | undefined =>
  value === undefined ? undefined : `${plainText(value)} s`;
const defined = (params: Record<string, Value | undefined>): Params =>
  Object.fromEntries(
    Object.entries(params).filter((entry): entry is [string, Value] => entry[1] !== undefined && entry[1] !== ''),
  );

/** A value on the true side of a comparison. */
function passing(operator: string, limit: number): number | undefined {
  const margin = Math.max(Math.abs(limit) / 100, 0.01);
  const value = {
    '<': limit - margin,
    '<=': limit,
    '==': limit,
    '>=': limit,
    '>': limit + margin,
    '!=': Number(limit === 0),
  }[operator];
  return value === undefined ? undefined : Number(value.toPrecision(12));
}

/** How to make a condition true, where it is a tag or compares one with a number. */
function stimulusOf(project: Project, node: TagNode, condition: Value | undefined): Params {
  if (isReference(condition)) return { TestTag: condition, TestValue: '1' };
  const whole = isExpression(condition) ? parse(condition.expr).syntax : undefined;
  const syntax = whole && withoutGroups(whole);
  const [subject, limit, more] = syntax?.kind === 'chain' ? syntax.operands : [syntax];
  const tag = subject && new Resolver(project).locate(subject, node);
  const value =
    syntax?.kind !== 'chain'
      ? 1
      : !more && limit?.kind === 'constant' && typeof limit.value === 'number'
        ? passing(syntax.operators[0] ?? '', limit.value)
        : undefined;
  return tag?.node && !tag.property && value !== undefined
    ? { TestTag: { ref: tag.node.id }, TestValue: String(value) }
    : {};
}

function fromAlarm({ tree }: Project, alarm: AlarmDefinition): Params {
  const { node, keys, level } = alarm;
  const { params } = node.tag;
  const operator = alarm.operator ?? plainText(params.Function);
  const [setpoint, priority] = [params[keys.setpoint], PRIORITY_NAMES[Number(params[keys.priority])]];
  const watched = level === '' ? params.TriggeredBy : { ref: node.id };
  const value = typeof setpoint === 'number' ? passing(operator, setpoint) : undefined;
  const isTrip = params[keys.trip] === true;
  return defined({
    Cause: alarmName(alarm),
    Condition: plainText(params.Description) || displayValue(tree, watched),
    Threshold:
      `${operator} ${typeof setpoint === 'number' ? describeReading(node, setpoint) : displayValue(tree, setpoint)}`.trim(),
    Delay: seconds(params.OnDelay),
    Equipment: node.parent?.fullName,
    Action: 'Alarm',
    Latch: isTrip ? 'Until acknowledged' : 'No',
    Reset: isTrip
      ? 'Acknowledgement'
      : `Back to normal${params[keys.deadband] ? `, by ${plainText(params[keys.deadband])}` : ''}`,
    Response: params[keys.disable] === true ? 'Disabled' : priority && `${priority} priority`,
    ...(isReference(watched) &&
      value !== undefined && { TestTag: watched, TestValue: String(value), TestWait: params.OnDelay }),
  });
}

/** Without the part of the path that it shares with the list. */
function nameFrom({ path }: TagNode, target: TagNode): string {
  return (
    target.path
      .filter((step) => !path.includes(step))
      .map(({ tag }) => tag.name)
      .join('\\') || target.tag.name
  );
}

function fromList(project: Project, node: TagNode): Params {
  const { Trigger, WriteList, LogAutomatic } = node.tag.params;
  const writes = rowsOf(WriteList).map((row) => ({ row, target: targetOf(project.tree, row) }));
  const valueText = ({ row: { Value }, target }: (typeof writes)[number]): string =>
    target && typeof Value === 'number'
      ? describeReading(target, Value)
      : displayValue(project.tree, Value) || 'nothing';
  const expected = writes.filter(
    ({ row, target }) => isConstant(row.Value) && target && target.tag.type !== 'MultiWrite',
  );
  return defined({
    Cause: node.fullName,
    Condition: displayValue(project.tree, Trigger) || 'An operator, or another list',
    Threshold: Trigger === undefined ? undefined : 'False to true',
    Equipment: [...new Set(writes.map(({ target }) => target?.parent?.fullName))].filter(Boolean).join('\n'),
    Action: writes
      .map((write) => `${write.target ? nameFrom(node, write.target) : 'A deleted tag'}: ${valueText(write)}`)
      .join('\n'),
    Latch: 'Until written again',
    Response: LogAutomatic === true ? 'An event is logged' : undefined,
    ...(Trigger === undefined ? { TestTag: { ref: node.id }, TestValue: '1' } : stimulusOf(project, node, Trigger)),
    Expected: expected.map(({ row }) => ({ ...row, Value: plainText(row.Value) })),
  });
}

function fromTrigger(project: Project, node: TagNode): Params {
  const { params } = node.tag;
  const side = (name: 'On' | 'Off'): string[] => [
    displayValue(project.tree, params[`${name}Condition`]),
    params[`${name}Time`] === undefined ? '' : `At ${plainText(params[`${name}Time`])}`,
  ];
  const users = [...project.links.holding(node.id)].map(({ fullName }) => fullName).sort();
  return defined({
    Cause: node.fullName,
    Condition: side('On').filter(Boolean).join(', or ') || 'An operator',
    Equipment: users.join('\n'),
    Action: 'Goes to 1',
    Latch: 'Until reset',
    Reset: [...side('Off'), params.OffDelay === undefined ? '' : `After ${seconds(params.OffDelay)}`]
      .filter(Boolean)
      .join(', or '),
    Notes: plainText(params.Description),
    ...stimulusOf(project, node, params.OnCondition),
    Expected: [{ Tag: { ref: node.id }, Value: '1' }],
  });
}

/** What the configuration says of a row. */
export function givenCells(project: Project, { node, alarm }: MatrixRow): Params {
  if (alarm) return fromAlarm(project, alarm);
  return !node ? {} : node.tag.type === 'MultiWrite' ? fromList(project, node) : fromTrigger(project, node);
}

export function cellsOfRow(project: Project, row: MatrixRow): Params {
  return { ...givenCells(project, row), ...project.items.get(row.id)?.params };
}

export function rowTexts(project: Project, row: MatrixRow): string[] {
  const cells = cellsOfRow(project, row);
  return MATRIX_COLUMNS.map(({ key }) => plainText(cells[key]));
}

/** The cells that state a behaviour in the user's own words, which no rehearsal can read. */
export function untestedCells({ items }: Project, { id }: MatrixRow): string[] {
  const typed = items.get(id)?.params ?? {};
  return MATRIX_COLUMNS.flatMap(({ key, label }) =>
    ['Condition', 'Threshold', 'Delay', 'Equipment', 'Action'].includes(key) && typed[key] !== undefined ? label : [],
  );
}

/** The rehearsal that would show the row to be true. Manual data stands in for the cause, so that any tag can be one. */
export function scenarioOfRow(project: Project, row: MatrixRow): Scenario {
  const { Cause, Condition, TestTag, TestValue, TestWait, Expected } = cellsOfRow(project, row);
  const subject = isReference(TestTag) ? project.tree.get(TestTag.ref) : undefined;
  if (!subject || plainText(TestValue) === '')
    throw new Refusal(
      'At the foot of the form, say how to bring the cause about: the tag to set, and its value. For a cause that is a time of day, record a scenario in Rehearsal.',
    );
  const value = typedValue(subject, plainText(TestValue));
  const expectations = rowsOf(Expected).flatMap((it): ScenarioStep[] =>
    isReference(it.Tag)
      ? [
          {
            do: 'expect',
            tag: it.Tag.ref,
            of: 'value',
            value: typedValue(project.tree.get(it.Tag.ref), plainText(it.Value)),
          },
        ]
      : [],
  );
  if (row.alarm)
    expectations.push({ do: 'expect', tag: row.alarm.node.id, of: 'raised', value: row.alarm.level || 'Alarm' });
  if (expectations.length === 0) throw new Refusal('Say what should follow: add an expected value.');
  const isList = subject.tag.type === 'MultiWrite';
  // A memory tag starts Invalid, and only false to true is an edge.
  const before: ScenarioStep[] =
    !isList && !row.alarm && value === 1 ? [{ do: 'manual', tag: subject.id, value: 0 }] : [];
  const wait: ScenarioStep[] = Number(TestWait) > 0 ? [{ do: 'wait', seconds: Number(TestWait) }] : [];
  return {
    ...DEFAULT_SETUP,
    id: `Matrix: ${plainText(Cause)}`,
    description: plainText(Condition) || undefined,
    steps: [...before, { do: isList ? 'write' : 'manual', tag: subject.id, value }, ...wait, ...expectations],
  };
}
