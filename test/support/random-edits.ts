import fc from 'fast-check';
import { setParameter } from '../../shared/edits/parameters';
import { addTag, deleteTags, moveTags, renameTag, setEnabled } from '../../shared/edits/tags';
import { Refusal } from '../../shared/errors';
import type { Change } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import type { Value } from '../../shared/model/values';
import { projectOf } from './projects';
import { calculation, input, memory } from './rehearsals';

const NAMES = ['Flow', 'Fl ow', 'Level', 'Pump', 'Pump Flow', 'PLC', 'Site'];
const TYPES = [
  'ContextTag',
  'IO',
  'ModbusDriver',
  'MultiWrite',
  'Roster',
  'SQLView',
  'Modem',
  'MeterRun',
  'AlarmDatabase',
];

export const smallPlant = () =>
  projectOf({
    Site: { Area: 'Northern' },
    'Site\\PLC': { type: 'ModbusDriver', Station: 1 },
    'Site\\PLC\\Level': input({ AlarmHi: 5, PriorityHi: 1 }),
    'Site\\PLC\\Valve': memory({ WriteAddress: '1' }),
    'Site\\PLC\\Gate': memory({ WriteAddress: '2' }),
    'Site\\Flow': calculation('[Pump] + 1'),
    'Site\\Pump': calculation('[Level] + [PLC\\Level]'),
    Other: {},
    'Other\\Halt': { type: 'MultiWrite', WriteList: [{ Tag: { ref: 'Site\\PLC\\Valve' }, Value: 0 }] },
    'Other\\Go': {
      type: 'MultiWrite',
      Trigger: { ref: 'Site\\Flow' },
      WriteList: [{ Tag: { ref: 'Other\\Halt' }, Value: 1 }],
    },
    'Other\\Crew': { type: 'Roster', Area: 'Northern', Contacts: [{ Method: 'Voice', Phone: '5550100' }] },
    'Other\\Levels': { type: 'SQLView', ViewName: 'Pump', Queries: [{ Name: 'Level' }] },
  });

export const someEdits = (maxLength: number) =>
  fc.array(fc.tuple(fc.nat(999), fc.nat(999), fc.nat(999)), { maxLength, size: 'max' });

/** One of the edits that a user can make, picked by three numbers. Undefined where the project refuses it. */
export function editFor({ tree }: Project, [kind, a, b]: readonly [number, number, number]): Change | undefined {
  const nodes = tree.root.descendants();
  const [node, other] = [nodes[a % nodes.length], nodes[b % nodes.length]!];
  if (!node) return undefined;
  const name = NAMES[b % NAMES.length]!;
  const values: [string, Value | undefined][] = [
    ['Area', ['Northern', 'Northen', 'Default', undefined][b % 4]],
    ['Calculation', { expr: `[${name}] * 2` }],
    ['WriteAddress', String(b % 3)],
    ['Trigger', b % 2 ? { ref: other.id } : { expr: `[${name}]` }],
    ['WriteList', [{ Tag: { ref: other.id }, Value: kind % 2 }]],
    ['Contacts', undefined],
    ['ScaledMax', b % 9],
    ['ScaledMin', 1],
  ];
  const edits = [
    () => renameTag(tree, node, name),
    () => moveTags([node], b % 5 === 0 ? tree.root : other),
    () => deleteTags([node]),
    () => setEnabled([node], b % 2 === 0),
    () => addTag(tree, node, { name, type: TYPES[(a + b) % TYPES.length]!, params: {} }),
    ...values.map(
      ([key, value]) =>
        () =>
          setParameter(node, key, value),
    ),
  ];
  try {
    return edits[kind % edits.length]!();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export function edited(
  project: Project,
  edits: readonly (readonly [number, number, number])[],
  prepare = (change: Change) => change,
) {
  for (const edit of edits) {
    const change = editFor(project, edit);
    if (change) project.apply(prepare(change));
  }
  return project;
}
