import { optionsOf, type ChoiceField, type EditField, type Field, type Option } from '../fields/field';
import { plainText, type Params } from '../model/values';
import { HISTORIAN, labelsOf, mayBeService, privilegeField, secondsField } from './common';
import type { TagType } from './tag-type';

const DEFAULT_DATA_TYPE = 'Analog';
const VALUE_TYPES = ['Analog', 'Discrete', 'Digital', 'String'];

export function dataTypeOf(params: Params): string {
  return params.DataType === undefined ? DEFAULT_DATA_TYPE : plainText(params.DataType);
}

/** The type of the tag's value, which a calculation chooses apart from its data type. */
function valueTypeOf(params: Params): string {
  return dataTypeOf(params) === 'Calculation' ? plainText(params.ResultType ?? DEFAULT_DATA_TYPE) : dataTypeOf(params);
}

type Condition = (params: Params) => boolean;
const isCalculation: Condition = (params) => dataTypeOf(params) === 'Calculation';
const isHardware: Condition = (params) => !isCalculation(params);
const isTwoBit: Condition = (params) => dataTypeOf(params) === '2-bit Digital';
const isDigital: Condition = (params) => valueTypeOf(params) === 'Digital';
const hasStates: Condition = (params) => isDigital(params) || isTwoBit(params);
const isNumeric: Condition = (params) => ['Analog', 'Discrete'].includes(valueTypeOf(params));
const isScaled: Condition = (params) => isNumeric(params) && isHardware(params);

const PRIORITIES: Option[] = ['Event', 'Critical', 'High', 'Warning', 'Notice'].map((label, value) => ({
  value,
  label: `${value} ${label}`,
}));

const text = (key: string, label: string, when?: Condition): EditField => ({
  kind: 'edit',
  key,
  label,
  when,
  type: 'text',
});
const number = (key: string, label: string, when: Condition): EditField => ({
  ...text(key, label, when),
  type: 'double',
  align: 'right',
});
const priority = (key: string, label: string, when: Condition): ChoiceField => ({
  kind: 'choice',
  form: 'droplist',
  key,
  label,
  when,
  options: PRIORITIES,
});

/** Lowest setpoint first. */
const LEVELS = [
  ['LoLo', 'Low-low'],
  ['Lo', 'Low'],
  ['Hi', 'High'],
  ['HiHi', 'High-high'],
] as const;

const levelFields = [...LEVELS]
  .reverse()
  .flatMap(([suffix, label]): Field[] => [
    number(`Alarm${suffix}`, `${label} setpoint`, isNumeric),
    priority(`Priority${suffix}`, `${label} priority`, isNumeric),
  ]);

function warnings(params: Params): string[] {
  const found: string[] = [];
  if (isScaled(params) && params.UnscaledMin !== undefined && params.UnscaledMin === params.UnscaledMax) {
    found.push('The unscaled range is empty, so the value cannot be scaled.');
  }
  const setpoints = LEVELS.map(([suffix]) => params[`Alarm${suffix}`]).filter((value) => typeof value === 'number');
  if (isNumeric(params) && setpoints.some((value, index) => value <= (setpoints[index - 1] ?? -Infinity))) {
    found.push('The alarm setpoints do not rise from low-low to high-high.');
  }
  if (isCalculation(params) && params.Calculation === undefined) found.push('This calculation has no expression.');
  return found;
}

export const DATA_TYPE: ChoiceField = {
  kind: 'choice',
  form: 'droplist',
  key: 'DataType',
  label: 'Data type',
  default: DEFAULT_DATA_TYPE,
  options: optionsOf('Analog', 'Discrete', 'Digital', '2-bit Digital', 'String', 'Calculation'),
  help: 'Decides which fields apply. A tag without one is treated as Analog.',
};

export const io: TagType = {
  name: 'IO',
  label: 'I/O and Calculations',
  summary: 'Reads or writes a device, holds a value in memory, or calculates one.',
  idFields: [
    DATA_TYPE,
    {
      kind: 'suggest',
      key: 'EquipmentType',
      label: 'Equipment type',
      sorted: true,
      suggestions: (tree) => labelsOf(tree.equipmentTypes),
      help: 'Reports and styles pick tags by it, as with “Pump”.',
    },
  ],
  tabs: [
    {
      title: 'I/O',
      groups: [
        {
          help: 'A write address makes this an output. Without any address it is a memory tag.',
          fields: [
            {
              kind: 'tag',
              key: 'DeviceTag',
              label: 'I/O device',
              placeholder: 'Nearest driver',
              accepts: mayBeService,
            },
          ],
        },
        {
          paired: true,
          fields: [
            text('ReadAddress', 'Read address', isHardware),
            text('ReadAddressBit1', 'Read address of bit 1', isTwoBit),
            text('WriteAddress', 'Write address'),
            text('HistoryAddress', 'History address', isHardware),
            { ...secondsField('ScanRate', 'Scan interval'), when: isHardware },
            { ...secondsField('PulseDuration', 'Pulse duration'), when: isDigital },
          ],
        },
        {
          fields: [
            { kind: 'flag', key: 'Invert', label: 'Invert the value', when: isDigital },
            { kind: 'flag', key: 'OPCPublish', label: 'Publish' },
            privilegeField('Write privilege', 'Without one, the Control Outputs privilege guards this output.'),
          ],
        },
      ],
    },
    {
      title: 'Calculations',
      groups: [
        {
          fields: [
            {
              kind: 'expression',
              key: 'Calculation',
              label: 'Calculation',
              when: isCalculation,
              help: 'With a write address, every new result is written to the device.',
            },
            {
              kind: 'choice',
              form: 'radio',
              key: 'ResultType',
              label: 'Result type',
              when: isCalculation,
              default: DEFAULT_DATA_TYPE,
              options: optionsOf(...VALUE_TYPES),
            },
          ],
        },
      ],
    },
    {
      title: 'Quality',
      groups: [
        {
          fields: [
            {
              kind: 'source',
              key: 'Quality',
              label: 'Quality based on',
              startAs: 'tag',
              help: 'Zero or Invalid is good quality; any other value is bad.',
            },
            { kind: 'flag', key: 'Questionable', label: 'Questionable data' },
            { ...text('ManualValue', 'Manual data'), help: 'While set, this replaces the value from the device.' },
          ],
        },
      ],
    },
    {
      title: 'Scaling',
      groups: [
        {
          paired: true,
          fields: [
            number('UnscaledMin', 'Unscaled minimum', isScaled),
            number('UnscaledMax', 'Unscaled maximum', isScaled),
            number('ScaledMin', 'Scaled minimum', isNumeric),
            number('ScaledMax', 'Scaled maximum', isNumeric),
            {
              kind: 'suggest',
              key: 'Units',
              label: 'Units',
              when: isNumeric,
              suggestions: () => [
                '%',
                'm',
                'L/s',
                'm³',
                'm³/h',
                'm³/d',
                'kPa',
                'psi',
                '°C',
                '°F',
                'mg/L',
                'NTU',
                'A',
                'V',
                'Hz',
                'h',
              ],
            },
          ],
        },
      ],
    },
    {
      title: 'Logging',
      groups: [
        {
          fields: [
            { kind: 'flag', key: 'EnableLogging', label: 'Log this tag' },
            HISTORIAN,
            {
              ...number('LogDeadband', 'Logging deadband', isNumeric),
              low: 0,
              help: 'Without one, the setting DefaultAnalogDeadbandFractionOfFullScale applies.',
            },
          ],
        },
      ],
    },
    {
      title: 'Alarms',
      groups: [
        {
          paired: true,
          fields: [
            ...levelFields,
            {
              kind: 'edit',
              key: 'AlarmState',
              label: 'Alarm in state',
              type: 'byte',
              high: 3,
              align: 'right',
              when: hasStates,
              refuse: (value, { node }) =>
                isDigital(node.tag.params) && Number(value) > 1
                  ? 'A Digital tag has only the states 0 and 1.'
                  : undefined,
            },
            priority('AlarmPriority', 'Alarm priority', hasStates),
          ],
        },
        {
          title: 'Advanced',
          paired: true,
          fields: [
            { ...number('AlarmDeadband', 'Alarm deadband', isNumeric), low: 0 },
            secondsField('OnDelay', 'On delay'),
            secondsField('OffDelay', 'Off delay'),
            secondsField('RearmDelay', 'Rearm delay'),
            { kind: 'flag', key: 'AlarmTrip', label: 'Trip alarm', default: false },
            { kind: 'flag', key: 'AlarmDisable', label: 'Disable alarms', default: false },
          ],
        },
      ],
    },
    {
      title: 'Display',
      groups: [
        {
          paired: true,
          fields: [
            text('Label0', 'Label of state 0', hasStates),
            text('Label1', 'Label of state 1', hasStates),
            text('Label2', 'Label of state 2', isTwoBit),
            text('Label3', 'Label of state 3', isTwoBit),
            {
              kind: 'edit',
              key: 'Decimals',
              label: 'Digits after the decimal point',
              type: 'byte',
              align: 'right',
              when: isNumeric,
            },
            { kind: 'edit', key: 'DisplayOrder', label: 'Display order', type: 'long', align: 'right' },
          ],
        },
      ],
    },
  ],
  warnings: ({ node }) => warnings(node.tag.params),
};
